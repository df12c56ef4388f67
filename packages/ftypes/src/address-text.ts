import { DIGIT_CODES, formatHex, parseBytes } from "./hex.ts";

const OCTETS = Array.from({ length: 256 }, (_, byte) => String(byte));
const OCTETS_WITH_DOT = OCTETS.map((octet) => `${octet}.`);
const COLON = 0x3a;

export function formatIPv4(address: number): string {
  return (
    OCTETS_WITH_DOT[address >>> 24] +
    OCTETS_WITH_DOT[(address >>> 16) & 255] +
    OCTETS_WITH_DOT[(address >>> 8) & 255] +
    OCTETS[address & 255]
  );
}

export function readIPv4(bytes: Uint8Array, offset: number): number {
  return ((bytes[offset] << 24) | (bytes[offset + 1] << 16) | (bytes[offset + 2] << 8) | bytes[offset + 3]) >>> 0;
}

export function formatEther(bytes: Uint8Array, offset = 0): string {
  const codes: number[] = new Array(17);
  for (let i = 0; i < 6; i++) {
    if (i > 0) codes[3 * i - 1] = COLON;
    codes[3 * i] = DIGIT_CODES[bytes[offset + i] >> 4];
    codes[3 * i + 1] = DIGIT_CODES[bytes[offset + i] & 15];
  }
  // Joined strings would have to be flattened each time that they are printed.
  return String.fromCharCode(...codes);
}

/** The canonical form of RFC 5952, with a dotted tail for mapped and compatible IPv4 addresses. */
export function formatIPv6(bytes: Uint8Array, offset = 0): string {
  let gapStart = -1;
  let gapLength = 1;
  for (let group = 0, run = 0; group < 8; group++) {
    run = (bytes[offset + group * 2] | bytes[offset + group * 2 + 1]) === 0 ? run + 1 : 0;
    if (run > gapLength) {
      gapLength = run;
      gapStart = group - run + 1;
    }
  }
  if (gapStart === 0) {
    const isMapped = gapLength === 5 && (bytes[offset + 10] & bytes[offset + 11]) === 0xff;
    if (isMapped || gapLength === 6) return (isMapped ? "::ffff:" : "::") + formatIPv4(readIPv4(bytes, offset + 12));
  }
  const codes: number[] = [];
  for (let group = 0; group < 8; group++) {
    if (group === gapStart) {
      if (group === 0) codes.push(COLON);
      codes.push(COLON);
      group += gapLength - 1;
      continue;
    }
    const word = (bytes[offset + group * 2] << 8) | bytes[offset + group * 2 + 1];
    for (let shift = (31 - Math.clz32(word | 1)) & ~3; shift >= 0; shift -= 4)
      codes.push(DIGIT_CODES[(word >> shift) & 15]);
    if (group < 7) codes.push(COLON);
  }
  return String.fromCharCode(...codes);
}

export function formatGuid(bytes: Uint8Array): string {
  return formatHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** An OSI system ID, then its pseudonode and fragment numbers: `0102.0304.0506.00-01`. */
export function formatSystemId(bytes: Uint8Array): string {
  const digits = formatHex(bytes);
  const dotted = (digits.match(/.{1,4}/g) ?? []).join(".");
  return bytes.length === 8 ? `${dotted.slice(0, -2)}-${digits.slice(-2)}` : dotted;
}

/** A call sign and its station number: `N0CALL-7`. */
export function formatAx25(bytes: Uint8Array): string {
  const callSign = String.fromCharCode(...bytes.subarray(0, 6).map((byte) => byte >> 1));
  return `${callSign.replace(/[^ -~]/g, "?").trimEnd()}-${(bytes[6] >> 1) & 15}`;
}

export function formatVines(bytes: Uint8Array): string {
  return `${formatHex(bytes.subarray(0, 4))}.${formatHex(bytes.subarray(4))}`;
}

export function parseIPv4(text: string): number | undefined {
  if (!/^(0|[1-9]\d{0,2})(\.(0|[1-9]\d{0,2})){3}$/.test(text)) return undefined;
  const octets = text.split(".").map(Number);
  return octets.every((octet) => octet <= 255) ? octets.reduce((sum, octet) => sum * 256 + octet) : undefined;
}

export function parseIPv6(text: string): Uint8Array | undefined {
  const halves = text.split("::");
  if (halves.length > 2) return undefined;
  const head = parseGroups(halves[0], halves.length === 1);
  const tail = parseGroups(halves[1] ?? "", true);
  if (head === undefined || tail === undefined) return undefined;
  if (halves.length === 1 ? head.length !== 16 : head.length + tail.length > 14) return undefined;
  const address = new Uint8Array(16);
  address.set(head);
  address.set(tail, 16 - tail.length);
  return address;
}

function parseGroups(text: string, endsAddress: boolean): number[] | undefined {
  if (text === "") return [];
  const groups = text.split(":");
  const bytes: number[] = [];
  for (const [index, group] of groups.entries()) {
    if (/^[0-9a-f]{1,4}$/i.test(group)) {
      const value = Number.parseInt(group, 16);
      bytes.push(value >> 8, value & 255);
      continue;
    }
    const ipv4 = endsAddress && index === groups.length - 1 ? parseIPv4(group) : undefined;
    if (ipv4 === undefined) return undefined;
    bytes.push(ipv4 >>> 24, (ipv4 >>> 16) & 255, (ipv4 >>> 8) & 255, ipv4 & 255);
  }
  return bytes;
}

export function parseEther(text: string): Uint8Array | undefined {
  const bytes = parseBytes(text);
  return bytes?.length === 6 ? bytes : undefined;
}

export function parseGuid(text: string): Uint8Array | undefined {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text) ? parseBytes(text) : undefined;
}

export function parseAx25(text: string): Uint8Array | undefined {
  const match = /^([a-z0-9]{1,6})(?:-(1[0-5]|\d))?$/i.exec(text);
  if (match === null) return undefined;
  const callSign = Array.from(match[1].toUpperCase().padEnd(6), (letter) => letter.charCodeAt(0) << 1);
  return Uint8Array.of(...callSign, Number(match[2] ?? 0) << 1);
}
