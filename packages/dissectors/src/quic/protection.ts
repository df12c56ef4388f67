import { createCipheriv } from "node:crypto";
import { NONCE_LENGTH, nonceFor, openSealed } from "../tls/keys/aead.ts";
import { expandLabel, hmac } from "../tls/keys/derive.ts";
import { type Suite, suiteOf } from "../tls/suites.ts";
import { initialSalt, labelPrefix, retryKeys } from "./versions.ts";

const SAMPLE_LENGTH = 16;
const MAX_NUMBER_LENGTH = 4;
export const RETRY_TAG_LENGTH = 16;
const INITIAL_SUITE = 0x1301;

/** A header without its protection. */
export interface OpenHeader {
  readonly firstByte: number;
  readonly numberLength: number;
  readonly number: number;
  readonly bytes: Uint8Array;
}

/** RFC 9000 appendix A.3. */
export function expandPacketNumber(truncated: number, length: number, largest: number): number {
  const window = 2 ** (8 * length);
  const expected = largest + 1;
  const candidate = expected - (expected % window) + truncated;
  if (candidate <= expected - window / 2) return candidate + window;
  return candidate > expected + window / 2 && candidate >= window ? candidate - window : candidate;
}

/** The keys that protect one side's packets at one level, RFC 9001 section 5. */
export class PacketKeys {
  private readonly suite: Suite;
  private readonly version: number;
  private readonly secret: Uint8Array;
  private readonly key: Uint8Array;
  private readonly iv: Uint8Array;
  private readonly headerKey: Uint8Array;

  constructor(suite: Suite, version: number, secret: Uint8Array, headerKey?: Uint8Array) {
    const derive = (label: string, length: number) =>
      expandLabel(suite.hash, secret, `${labelPrefix(version)} ${label}`, length);
    this.suite = suite;
    this.version = version;
    this.secret = secret;
    this.key = derive("key", suite.keyLength);
    this.iv = derive("iv", NONCE_LENGTH);
    this.headerKey = headerKey ?? derive("hp", suite.keyLength);
  }

  /** Anyone can derive these, from the first id that the client sent to. */
  static initial(version: number, destinationId: Uint8Array, fromServer: boolean): PacketKeys {
    const common = hmac("sha256", initialSalt(version), destinationId);
    const secret = expandLabel("sha256", common, fromServer ? "server in" : "client in", common.length);
    return new PacketKeys(suiteOf(INITIAL_SUITE) as Suite, version, secret);
  }

  /** The keys after a key update, which leaves the header's key alone. */
  next(): PacketKeys {
    const { suite, version, secret } = this;
    const updated = expandLabel(suite.hash, secret, `${labelPrefix(version)} ku`, secret.length);
    return new PacketKeys(suite, version, updated, this.headerKey);
  }

  /** Gives `undefined` if the packet is too short to be sampled. */
  openHeader(packet: Uint8Array, numberAt: number, largest: number): OpenHeader | undefined {
    const sample = packet.subarray(numberAt + MAX_NUMBER_LENGTH).subarray(0, SAMPLE_LENGTH);
    if (sample.length < SAMPLE_LENGTH) return undefined;
    const mask =
      this.suite.mode === "poly1305"
        ? createCipheriv("chacha20", this.headerKey, sample).update(new Uint8Array(1 + MAX_NUMBER_LENGTH))
        : createCipheriv(`aes-${8 * this.suite.keyLength}-ecb`, this.headerKey, null).update(sample);
    const firstByte = packet[0] ^ (mask[0] & (packet[0] & 0x80 ? 0x0f : 0x1f));
    const numberLength = (firstByte & 3) + 1;
    const bytes = Buffer.from(packet.subarray(0, numberAt + numberLength));
    bytes[0] = firstByte;
    for (let i = 0; i < numberLength; i++) bytes[numberAt + i] ^= mask[1 + i];
    const number = expandPacketNumber(bytes.readUIntBE(numberAt, numberLength), numberLength, largest);
    return { firstByte, numberLength, number, bytes };
  }

  openPayload(packet: Uint8Array, { bytes, number }: OpenHeader): Uint8Array | undefined {
    return openSealed(this.suite, this.key, nonceFor(this.iv, BigInt(number)), bytes, packet.subarray(bytes.length));
  }
}

/** Whether a Retry packet answers an Initial packet that was sent to `originalId`. */
export function isAuthenticRetry(packet: Uint8Array, version: number, originalId: Uint8Array): boolean {
  const { key, nonce } = retryKeys(version);
  const covered = Buffer.concat([Uint8Array.of(originalId.length), originalId, packet.subarray(0, -RETRY_TAG_LENGTH)]);
  return (
    openSealed(suiteOf(INITIAL_SUITE) as Suite, key, nonce, covered, packet.subarray(-RETRY_TAG_LENGTH)) !== undefined
  );
}
