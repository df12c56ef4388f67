import { Address, calendarTime, type NameResolver, parseEther, parseIPv4, parseIPv6 } from "@thresher/ftypes";

export const left = (value: string | number, width: number): string => `${value}`.padEnd(width);
export const right = (value: string | number, width: number): string => `${value}`.padStart(width);
export const rule = (width: number): string => "=".repeat(width);

/** As C's `%.Nf`, which unlike `toFixed` rounds an exact half to the even digit. */
export function fixed(value: number, digits: number): string {
  const halves = value * 2 ** (digits + 1);
  if (!Number.isSafeInteger(halves) || halves % 2 === 0) return value.toFixed(digits);
  const cut = value.toFixed(digits + 1).slice(0, digits === 0 ? -2 : -1);
  return Number(cut.at(-1)) % 2 === 0 ? cut : value.toFixed(digits);
}

/** A size in the largest decimal unit that leaves two digits. */
export function sizeText(bytes: number): string {
  for (const [unit, size] of SIZE_UNITS) if (bytes >= size * 10) return `${Math.floor(bytes / size)} ${unit}`;
  return `${bytes} bytes`;
}

const SIZE_UNITS = [
  ["TB", 1e12],
  ["GB", 1e9],
  ["MB", 1e6],
  ["kB", 1e3],
] as const;

/** The bytes of an address, from its text. */
export function parseAddress(text: string): Address | undefined {
  if (parseIPv4(text) !== undefined) return new Address("ipv4", Uint8Array.from(text.split("."), Number));
  const ipv6 = parseIPv6(text);
  if (ipv6) return new Address("ipv6", ipv6);
  const ether = parseEther(text);
  return ether && new Address("ether", ether);
}

/** The name of an address where it has one, else its text. */
export function addressName(text: string, names: NameResolver | undefined): string {
  // Parsing is slow, and is in vain where no address of the kind has a name.
  const mayHaveName = names?.resolvesNetwork !== false || (text.length === 17 && text[2] === ":");
  return (mayHaveName && names && parseAddress(text)?.resolved(names)) || text;
}

/** A moment to the second in one of the absolute formats of `-t`: a, ad, adoy, u, ud or udoy. */
export function clockText(seconds: number, format: string): string {
  const time = calendarTime(Math.floor(seconds), format.startsWith("a"));
  if (time === undefined) return "XX:XX:XX";
  if (format.endsWith("doy")) return `${time.dayOfYear} ${time.clock}`;
  return format.endsWith("d") ? `${time.date} ${time.clock}` : time.clock;
}
