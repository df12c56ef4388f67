import { createDecipheriv } from "node:crypto";

/** AES-128 in CCM mode, RFC 3610. `sealed` ends with the tag. Gives `undefined` if that is wrong. */
export function openCcm(
  key: Uint8Array,
  nonce: Uint8Array,
  authenticated: Uint8Array,
  sealed: Uint8Array,
  tagBytes: number,
): Uint8Array | undefined {
  const plaintextLength = sealed.length - tagBytes;
  try {
    const decipher = createDecipheriv("aes-128-ccm", key, nonce, { authTagLength: tagBytes });
    decipher.setAuthTag(sealed.subarray(plaintextLength));
    decipher.setAAD(authenticated, { plaintextLength });
    const plain = decipher.update(sealed.subarray(0, plaintextLength));
    decipher.final();
    return new Uint8Array(plain);
  } catch {
    return undefined;
  }
}
