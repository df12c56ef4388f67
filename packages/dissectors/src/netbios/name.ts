import type { ValueNames } from "@thresher/ftypes";

// NetBIOS names, and their encoding as domain names: RFC 1001 section 14.
import type { Tvb } from "@thresher/tvbuff";
import { readDomainName } from "../toolkit/domain-name.ts";

export const NAME_BYTES = 16;
const LETTER_A = 0x41;

const SUFFIX_NAMES: ValueNames = {
  0: "Workstation/Redirector",
  1: "Browser",
  2: "Workstation/Redirector",
  3: "Messenger service/Main name",
  5: "Forwarded name",
  6: "RAS Server service",
  27: "Domain Master Browser",
  28: "Domain Controllers",
  29: "Local Master Browser",
  30: "Browser Election Service",
  31: "Net DDE Service",
  32: "Server service",
  33: "RAS client service",
  34: "Exchange Interchange (MSMail Connector)",
  35: "Exchange Store",
  36: "Exchange Directory",
  43: "Lotus Notes Server service",
  48: "Modem sharing server service",
  49: "Modem sharing client service",
  67: "SMS Clients Remote Control",
  68: "SMS Administrators Remote Control Tool",
  69: "SMS Clients Remote Chat",
  70: "SMS Clients Remote Transfer",
  76: "DEC Pathworks TCP/IP Service on Windows NT",
  82: "DEC Pathworks TCP/IP Service on Windows NT",
  106: "Microsoft Exchange IMC",
  135: "Microsoft Exchange MTA",
  190: "Network Monitor Agent",
  191: "Network Monitor Analyzer",
};

export interface NetbiosName {
  readonly text: string;
  /** What the name's last byte says that it stands for. An illegal name has none. */
  readonly purpose?: string;
}

const escaped = (byte: number): string => `<${byte.toString(16).padStart(2, "0")}>`;

/** Fifteen characters without their padding, and the suffix in angle brackets. */
export function nameOfBytes(bytes: ArrayLike<number>, scope = ""): NetbiosName {
  let text = "";
  for (let i = 0; i < NAME_BYTES - 1; i++)
    text += bytes[i] >= 0x20 && bytes[i] < 0x7f ? String.fromCharCode(bytes[i]) : escaped(bytes[i]);
  const suffix = bytes[NAME_BYTES - 1];
  return { text: text.trimEnd() + escaped(suffix) + scope, purpose: SUFFIX_NAMES[suffix] ?? "Unknown" };
}

export function readEncodedName(tvb: Tvb, offset: number): NetbiosName {
  const domain = readDomainName(tvb, offset);
  const end = domain.includes(".") ? domain.indexOf(".") : domain.length;
  const bytes: number[] = [];
  for (let at = 0; at < end; at += 2) {
    const high = domain.charCodeAt(at) - LETTER_A;
    const low = domain.charCodeAt(at + 1) - LETTER_A;
    if (high < 0 || high > 25) return illegal("1st character not between A and Z in first-level encoding");
    if (at + 1 === end) return illegal("odd number of bytes");
    if (low < 0 || low > 25) return illegal("2nd character not between A and Z in first-level encoding");
    bytes.push(((high << 4) | low) & 0xff);
  }
  return bytes.length === NAME_BYTES ? nameOfBytes(bytes, domain.slice(end)) : illegal(`${bytes.length} bytes long`);
}

const illegal = (why: string): NetbiosName => ({ text: `Illegal NetBIOS name (${why})` });

export const withPurpose = ({ text, purpose }: NetbiosName): string =>
  purpose === undefined ? text : `${text} (${purpose})`;
