import { createHmac } from "node:crypto";

export const hmac = (hash: string, key: Uint8Array, ...parts: readonly (Uint8Array | string)[]): Uint8Array =>
  parts.reduce((state, part) => state.update(part), createHmac(hash, key)).digest();

/** P_hash of RFC 5246 section 5. */
function expand(hash: string, secret: Uint8Array, seed: Uint8Array, length: number): Uint8Array {
  const blocks: Uint8Array[] = [];
  for (let chain = seed; blocks.length * chain.length < length; ) {
    chain = hmac(hash, secret, chain);
    blocks.push(hmac(hash, secret, chain, seed));
  }
  return Buffer.concat(blocks, length);
}

/** The pseudorandom function of TLS 1.2 or, without a hash, that of TLS 1.0 and 1.1 (RFC 2246 section 5). */
export function prf(
  hash: string | undefined,
  secret: Uint8Array,
  label: string,
  seeds: readonly Uint8Array[],
  length: number,
): Uint8Array {
  const seed = Buffer.concat([Buffer.from(label), ...seeds]);
  if (hash !== undefined) return expand(hash, secret, seed, length);
  const half = Math.ceil(secret.length / 2);
  const second = expand("sha1", secret.subarray(secret.length - half), seed, length);
  return expand("md5", secret.subarray(0, half), seed, length).map((byte, i) => byte ^ second[i]);
}

/** HKDF-Expand-Label of RFC 8446 section 7.1, with no context and for no more bytes than the hash has. */
export function expandLabel(hash: string, secret: Uint8Array, label: string, length: number): Uint8Array {
  const full = `tls13 ${label}`;
  return hmac(hash, secret, Uint8Array.of(0, length, full.length), full, Uint8Array.of(0, 1)).subarray(0, length);
}
