/** For each mask nibble and value nibble, the four characters that draw them. */
const NIBBLES = Array.from({ length: 256 }, (_, index) =>
  [8, 4, 2, 1].map((bit) => ((index >> 4) & bit ? (index & bit ? "1" : "0") : ".")).join(""),
);

/** Draws the bits of `value` that `mask` selects, in groups of four: `..0. ....`. */
export function formatBitPattern(value: number | bigint, mask: number | bigint, bits: number): string {
  if (bits > 32) {
    const [wideValue, wideMask] = [BigInt(value), BigInt(mask)];
    const half = (shift: bigint, width: number): string =>
      formatBitPattern(Number((wideValue >> shift) & 0xffffffffn), Number((wideMask >> shift) & 0xffffffffn), width);
    return `${half(BigInt(bits - 32), 32)} ${half(0n, bits - 32)}`;
  }
  // Groups count from the left, so a width that is no multiple of four leaves a short one at the end.
  const valueBits = Number(value) << (32 - bits);
  const maskBits = Number(mask) << (32 - bits);
  let text = "";
  for (let drawn = 0; drawn < bits; drawn += 4) {
    const shift = 28 - drawn;
    const nibble = NIBBLES[(((maskBits >>> shift) & 15) << 4) | ((valueBits >>> shift) & 15)];
    text += drawn === 0 ? nibble : ` ${nibble}`;
  }
  return bits % 4 === 0 ? text : text.slice(0, (bits % 4) - 4);
}

/** The number of bits from a mask's highest set bit to its lowest. */
export function maskSpan(mask: number | bigint): number {
  if (typeof mask === "number" && mask <= 0xffffffff) return Math.clz32(mask & -mask) - Math.clz32(mask) + 1;
  return mask.toString(2).replace(/0+$/, "").length;
}
