// Readers of the less common numbers. Callers have checked the bounds.

const scratchBytes = new Uint8Array(8);
const scratch = new DataView(scratchBytes.buffer);

export function readUint(buffer: Uint8Array, at: number, byteCount: number, littleEndian: boolean): number {
  let value = 0;
  if (littleEndian) for (let i = at + byteCount - 1; i >= at; i--) value = value * 256 + buffer[i];
  else for (let i = at; i < at + byteCount; i++) value = value * 256 + buffer[i];
  return value;
}

/** Puts the bytes at the low end of the big-endian scratch word. */
function load(buffer: Uint8Array, at: number, byteCount: number, littleEndian: boolean): DataView {
  for (let i = 0; i < 8; i++) {
    scratchBytes[7 - i] = i < byteCount ? buffer[littleEndian ? at + i : at + byteCount - 1 - i] : 0;
  }
  return scratch;
}

export function readBigUint(buffer: Uint8Array, at: number, byteCount: number, littleEndian: boolean): bigint {
  return load(buffer, at, byteCount, littleEndian).getBigUint64(0);
}

export function readFloat32(buffer: Uint8Array, at: number, littleEndian: boolean): number {
  return load(buffer, at, 4, littleEndian).getFloat32(4);
}

export function readFloat64(buffer: Uint8Array, at: number, littleEndian: boolean): number {
  return load(buffer, at, 8, littleEndian).getFloat64(0);
}

/** Big-endian bits are numbered from each byte's top bit; little-endian ones from its bottom bit. */
export function readBits(
  buffer: Uint8Array,
  at: number,
  skip: number,
  bitCount: number,
  littleEndian: boolean,
): number {
  let value = 0;
  let weight = 1;
  for (let left = bitCount, used = skip, i = at; left > 0; used = 0, i++) {
    const taken = Math.min(8 - used, left);
    const mask = (1 << taken) - 1;
    if (littleEndian) {
      value += ((buffer[i] >> used) & mask) * weight;
      weight *= 1 << taken;
    } else {
      value = value * (1 << taken) + ((buffer[i] >> (8 - used - taken)) & mask);
    }
    left -= taken;
  }
  return value;
}
