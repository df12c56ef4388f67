// The key mixing of TKIP. IEEE 802.11-2020, clause 12.5.2.5.

const double = (byte: number): number => ((byte << 1) ^ (byte & 0x80 ? 0x1b : 0)) & 0xff;
let table: Uint16Array | undefined;

/** Each entry is twice and three times that of the S-box of AES. */
function buildTable(): Uint16Array {
  const powers = [1];
  while (powers.length < 255) powers.push(powers[powers.length - 1] ^ double(powers[powers.length - 1]));
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    const inverse = byte === 0 ? 0 : powers[(255 - powers.indexOf(byte)) % 255];
    const spread = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
    const entry = (spread ^ (spread >> 8) ^ 0x63) & 0xff;
    return (double(entry) << 8) | (double(entry) ^ entry);
  });
}

function substitute(word: number): number {
  table ??= buildTable();
  const high = table[(word >> 8) & 0xff];
  return table[word & 0xff] ^ (((high << 8) | (high >> 8)) & 0xffff);
}

const rotate = (word: number): number => ((word >> 1) | (word << 15)) & 0xffff;
const wordAt = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8);

/** The RC4 key of one frame, from the temporal key, the transmitter's address and the frame's eight bytes of IV. */
export function mixKey(key: Uint8Array, transmitter: Uint8Array, iv: Uint8Array): Uint8Array {
  const mixed = Uint16Array.of(
    wordAt(iv, 4),
    wordAt(iv, 6),
    wordAt(transmitter, 0),
    wordAt(transmitter, 2),
    wordAt(transmitter, 4),
    0,
  );
  for (let round = 0; round < 8; round++) {
    for (let i = 0; i < 5; i++)
      mixed[i] += substitute(mixed[(i + 4) % 5] ^ wordAt(key, ((4 * i) & 15) + 2 * (round & 1)));
    mixed[4] += round;
  }
  mixed[5] = mixed[4] + ((iv[0] << 8) | iv[2]);
  for (let i = 0; i < 6; i++) mixed[i] += substitute(mixed[(i + 5) % 6] ^ wordAt(key, 2 * i));
  for (let i = 0; i < 6; i++) mixed[i] += rotate(mixed[(i + 5) % 6] ^ (i < 2 ? wordAt(key, 12 + 2 * i) : 0));
  const start = [iv[0], (iv[0] | 0x20) & 0x7f, iv[2], (mixed[5] ^ wordAt(key, 0)) >> 1];
  return Uint8Array.from([...start, ...Array.from(mixed, (word) => [word, word >> 8]).flat()]);
}
