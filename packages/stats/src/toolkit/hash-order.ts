/** The largest prime below each power of two, from 8 on. */
const PRIMES = [7, 13, 31, 61, 127, 251, 509, 1021, 2039, 4093, 8191, 16381, 32749, 65521];

/** Bernstein's string hash. */
export function textHash(text: string): number {
  let hash = 5381;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 33) + text.charCodeAt(i)) >>> 0;
  return hash;
}

/** Some of tshark's tables come out in the order of a hash table's slots. This gives that order for distinct keys. */
export function inHashOrder<T>(entries: readonly T[], hashOf: (entry: T) => number): T[] {
  const scale = PRIMES.findIndex((_, i) => 8 << i > entries.length + (entries.length >> 4));
  if (scale < 0) return [...entries];
  const slots: T[] = [];
  for (const entry of entries) {
    let slot = (Math.imul(hashOf(entry), 11) >>> 0) % PRIMES[scale];
    for (let step = 1; slot in slots; step++) slot = (slot + step) % (8 << scale);
    slots[slot] = entry;
  }
  return slots.filter(() => true);
}
