const EDGES = [0, 1, 2, 0x7f, 0x80, 0xfe, 0xff];

/** The same seed and index always give the same case. */
export class Random {
  constructor(seed, index) {
    this.state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(index, 0x85ebca6b);
  }

  below(limit) {
    this.state = (this.state + 0x9e3779b9) | 0;
    let word = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
    return limit <= 0 ? 0 : ((word ^ (word >>> 15)) >>> 0) % limit;
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  /** A copy with a few bytes changed, and now and then a stretch cut out or repeated. It mostly spares the first bytes. */
  mutate(original, spared = 0) {
    let bytes = new Uint8Array(original);
    for (let changes = 1 + this.below(this.pick([1, 3, 8])); changes > 0; changes--) {
      const first = this.below(8) === 0 || spared >= bytes.length ? 0 : spared;
      const at = first + this.below(Math.min(bytes.length - first, this.pick([16, 128, bytes.length])));
      const end = at + 1 + this.below(this.pick([4, 64]));
      const kind = this.below(12);
      if (kind < 3) bytes[at] = this.below(256);
      else if (kind < 5) bytes[at] ^= 1 << this.below(8);
      else if (kind < 7) bytes[at] += this.below(9) - 4;
      else if (kind < 10) bytes.fill(this.pick(EDGES), at, at + this.pick([1, 2, 4, 8]));
      else {
        const repeats = kind === 10 ? [] : Array(this.pick([2, 3, 600])).fill(bytes.subarray(at, end));
        bytes = new Uint8Array(Buffer.concat([bytes.subarray(0, at), ...repeats, bytes.subarray(end)]));
      }
    }
    return this.below(12) === 0 ? bytes.subarray(0, this.below(bytes.length)) : bytes;
  }
}
