import { createHash } from "node:crypto";
import { booleanPreference } from "@thresher/epan";
import { formatHex, type ValueNames } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { isGrease, Version } from "../names.ts";
import { Extension } from "./extensions.ts";
import { tlsOnlyFields } from "./fields.ts";
import type { Sender } from "./vectors.ts";

export const ja4Preference = booleanPreference("Whether a Client Hello shows its JA4 fingerprint", false);

/** The parts of a hello that fingerprints are made from. */
export interface Hello {
  readonly tvb: Tvb;
  readonly version: number;
  readonly suites: Uint8Array;
  /** The offset of their length. */
  readonly extensionsAt: number;
}

const NO_BYTES = new Uint8Array(0);

/** The 16-bit numbers in a list, without GREASE. */
function numbersIn(bytes: Uint8Array = NO_BYTES, offset = 0): number[] {
  const numbers: number[] = [];
  for (let at = offset; at + 1 < bytes.length; at += 2) numbers.push((bytes[at] << 8) | bytes[at + 1]);
  return numbers.filter((value) => !isGrease(value));
}

class Extensions {
  readonly types: number[] = [];
  readonly data = new Map<number, Uint8Array>();

  constructor(tvb: Tvb, offset: number) {
    for (let at = offset + 2; tvb.has(at, 4); at += 4 + tvb.uint16(at + 2)) {
      const type = tvb.uint16(at);
      if (!isGrease(type)) this.types.push(type);
      this.data.set(type, tvb.bytes(at + 4).subarray(0, tvb.uint16(at + 2)));
    }
  }
}

/** The versions that a Client Hello offers in its extension. */
export const offeredVersions = (tvb: Tvb, extensionsAt: number): number[] =>
  numbersIn(new Extensions(tvb, extensionsAt).data.get(Extension.supportedVersions), 1);

const digest = (hash: string, text: string) => createHash(hash).update(text).digest("hex");

function addJa3(
  tree: Item,
  hello: Hello,
  fields: readonly [Field<"string">, Field<"string">],
  fromServer: boolean,
): void {
  if (!fields.some((field) => tree.wants(field))) return;
  const { tvb, version, suites, extensionsAt } = hello;
  const { types, data } = new Extensions(tvb, extensionsAt);
  const curves = [
    numbersIn(data.get(Extension.supportedGroups), 2),
    [...(data.get(Extension.pointFormats) ?? [])].slice(1),
  ];
  const lists = [[version], numbersIn(suites), types, ...(fromServer ? [] : curves)];
  const text = lists.map((list) => list.join("-")).join(",");
  tree.addGenerated(fields[0], tvb, text, extensionsAt);
  tree.addGenerated(fields[1], tvb, digest("md5", text), extensionsAt);
}

const JA4_VERSIONS: ValueNames = {
  [Version.ssl2]: "s2",
  [Version.ssl3]: "s3",
  [Version.tls10]: "10",
  [Version.tls11]: "11",
  [Version.tls12]: "12",
  [Version.tls13]: "13",
  [Version.dtls10]: "d1",
  [Version.dtls12]: "d2",
  65276: "d3",
};
const JA4_CARRIERS = { tls: "t", quic: "q", dtls: "d" } as const;

/** The first and last character of the first ALPN name, or of its hexadecimal form if they are not alphanumeric. */
function alpnMark(data: Uint8Array = NO_BYTES): string {
  const name = data.subarray(3, 3 + (data[2] ?? 0));
  if (name.length === 0) return "00";
  const [ends, digits] = [String.fromCharCode(name[0], name[name.length - 1]), formatHex(name)];
  return /^[a-z\d]{2}$/i.test(ends) ? ends : digits[0] + digits[digits.length - 1];
}

/** FoxIO's JA4 fingerprint of a TLS client. */
function addJa4(tree: Item, { tvb, version, suites, extensionsAt }: Hello, { carrier }: Sender): void {
  const { types, data } = new Extensions(tvb, extensionsAt);
  const offered = offeredVersions(tvb, extensionsAt);
  // The numbers of DTLS fall as its versions rise.
  const best = offered.length === 0 ? version : offered.reduce((a, b) => (a > b === (carrier === "dtls") ? b : a));
  const count = ({ length }: number[]) => `${Math.min(length, 99)}`.padStart(2, "0");
  const digits = (list: number[]) => list.map((value) => value.toString(16).padStart(4, "0"));
  const ciphers = numbersIn(suites);
  const head = [
    JA4_CARRIERS[carrier],
    JA4_VERSIONS[best] ?? "00",
    data.has(Extension.serverName) ? "d" : "i",
    count(ciphers),
    count(types),
    alpnMark(data.get(Extension.alpn)),
  ].join("");
  const sorted = digits(types.filter((type) => type !== Extension.serverName && type !== Extension.alpn)).sort();
  const schemes = digits(numbersIn(data.get(Extension.signatureAlgorithms), 2));
  const parts = [digits(ciphers).sort().join(), schemes.length === 0 ? sorted.join() : `${sorted}_${schemes}`];
  const hashes = parts.map((part) => (part === "" ? "0".repeat(12) : digest("sha256", part).slice(0, 12)));
  tree.addGenerated(tlsOnlyFields.ja4, tvb, [head, ...hashes].join("_"), extensionsAt);
  tree.addGenerated(tlsOnlyFields.ja4_r, tvb, [head, ...parts].join("_"), extensionsAt);
}

export function addFingerprints(tree: Item, hello: Hello, sender: Sender): void {
  const { f, packet, fromServer } = sender;
  addJa3(tree, hello, fromServer ? [f.ja3s_full, f.ja3s] : [f.ja3_full, f.ja3], fromServer);
  const isAskedFor = tree.wantsHidden(tlsOnlyFields.ja4) || tree.wantsHidden(tlsOnlyFields.ja4_r) || tree.visible;
  if (!fromServer && isAskedFor && packet.preference(ja4Preference)) addJa4(tree, hello, sender);
}
