/** `1 byte`, `2 bytes`. */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** As `String`, which takes a slow path for numbers from 2^31 up. */
export function decimal(value: number): string {
  return value < 2 ** 31 ? `${value | 0}` : `${(value / 1e6) | 0}${`${1e6 + ((value % 1e6) | 0)}`.slice(1)}`;
}

/** `RP--`: a letter for each of a byte's highest bits that is set, and `blank` for the others. */
export function flagLetters(flags: number, letters: string, blank: string): string {
  return Array.from(letters, (letter, bit) => (flags & (0x80 >> bit) ? letter : blank)).join("");
}

export const BYTE_UNIT = [" byte", " bytes"] as const;

/** tshark's words for a part that has no dissector. */
export function notImplemented(what: string): string {
  return `Dissector for ${what} code not implemented, Contact Wireshark developers if you want this supported`;
}
