import { type CipherCCMTypes, createDecipheriv } from "node:crypto";
import type { Suite } from "../suites.ts";

export const NONCE_LENGTH = 12;

/** The nonce of one record or packet: its number, XORed into the end of the IV. */
export function nonceFor(iv: Uint8Array, number: bigint): Uint8Array {
  const nonce = Buffer.from(iv);
  nonce.writeBigUInt64BE(nonce.readBigUInt64BE(NONCE_LENGTH - 8) ^ number, NONCE_LENGTH - 8);
  return nonce;
}

/** Decrypts bytes that end in their tag. Gives `undefined` if they are not authentic. */
export function openSealed(
  { cipher, tagLength }: Suite,
  key: Uint8Array,
  nonce: Uint8Array,
  header: Uint8Array,
  sealed: Uint8Array,
): Uint8Array | undefined {
  const plaintextLength = sealed.length - tagLength;
  if (plaintextLength < 0) return undefined;
  // CCM's interface is the strictest, and the other modes accept it.
  const decipher = createDecipheriv(cipher as CipherCCMTypes, key, nonce, { authTagLength: tagLength });
  decipher.setAuthTag(sealed.subarray(plaintextLength));
  decipher.setAAD(header, { plaintextLength });
  try {
    const plain = decipher.update(sealed.subarray(0, plaintextLength));
    decipher.final();
    return plain;
  } catch {
    return undefined;
  }
}
