/** `1 byte`, `2 bytes`. */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export const BYTE_UNIT = [" byte", " bytes"] as const;

/** tshark's words for a part that has no dissector. */
export function notImplemented(what: string): string {
  return `Dissector for ${what} code not implemented, Contact Wireshark developers if you want this supported`;
}
