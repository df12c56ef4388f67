/** The part of an `Address` that identifies it. */
export interface AddressBytes {
  readonly buffer: Uint8Array;
  readonly offset: number;
  readonly length: number;
}

/**
 * An address as a flow keeps it. Four bytes make a small integer, which needs no allocation; others make a string of
 * one byte a character, a fifth of a typed array's size. `undefined` is a wildcard.
 */
export type PackedAddress = number | string | undefined;

function word({ buffer, offset }: AddressBytes): number {
  return (buffer[offset] << 24) | (buffer[offset + 1] << 16) | (buffer[offset + 2] << 8) | buffer[offset + 3];
}

export function packAddress(address: AddressBytes | undefined): PackedAddress {
  if (address === undefined) return undefined;
  if (address.length === 4) return word(address);
  const { buffer, offset, length } = address;
  // A plain array spreads several times faster than a typed one.
  const codes: number[] = new Array(length);
  for (let i = 0; i < length; i++) codes[i] = buffer[offset + i];
  return String.fromCharCode(...codes);
}

/** Whether `packAddress(address)` would give `packed`. */
export function isPackedAs(packed: PackedAddress, address: AddressBytes | undefined): boolean {
  if (packed === undefined || address === undefined) return packed === address;
  if (typeof packed === "number") return address.length === 4 && packed === word(address);
  const { buffer, offset, length } = address;
  if (packed.length !== length) return false;
  // Addresses of one network differ at the end.
  for (let i = length - 1; i >= 0; i--) if (packed.charCodeAt(i) !== buffer[offset + i]) return false;
  return true;
}
