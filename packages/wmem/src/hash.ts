/** A seed that a capture's author cannot know, so that no capture can be made to collide. */
export function randomSeed(): number {
  return crypto.getRandomValues(new Int32Array(1))[0];
}

/** Folds a 32-bit word into a hash. Start from a seed. */
export function hashWord(hash: number, word: number): number {
  let mixed = Math.imul(hash ^ word, 0x7feb352d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
  return mixed ^ (mixed >>> 16);
}

/** Folds a run of bytes into a hash. */
export function hashBytes(hash: number, bytes: Uint8Array, offset = 0, length = bytes.length - offset): number {
  const end = offset + length;
  let result = hash ^ length;
  let at = offset;
  for (; at + 4 <= end; at += 4) {
    result = hashWord(result, (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]);
  }
  for (; at < end; at++) result = hashWord(result, bytes[at]);
  return result;
}
