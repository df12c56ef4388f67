/** RC4, which OpenSSL 3 no longer offers by default. The first `skip` bytes of the key stream are dropped. */
export function rc4(key: Uint8Array, data: Uint8Array, skip = 0): Uint8Array {
  const state = Uint8Array.from({ length: 256 }, (_, i) => i);
  const swap = (i: number, j: number) => {
    const held = state[i];
    state[i] = state[j];
    state[j] = held;
  };
  for (let i = 0, j = 0; i < 256; i++) {
    j = (j + state[i] + key[i % key.length]) & 0xff;
    swap(i, j);
  }
  const output = new Uint8Array(data.length);
  for (let at = -skip, i = 0, j = 0; at < data.length; at++) {
    i = (i + 1) & 0xff;
    j = (j + state[i]) & 0xff;
    swap(i, j);
    if (at >= 0) output[at] = data[at] ^ state[(state[i] + state[j]) & 0xff];
  }
  return output;
}
