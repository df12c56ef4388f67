import { MalformedError } from "./errors.ts";

/** `protobuf` is LEB128, `zigzag` its signed form, `sdnv` RFC 6256, and `quic` RFC 9000 section 16. */
export type VarintEncoding = "protobuf" | "zigzag" | "sdnv" | "quic";

const MAX_BYTES = 10;

export function readVarint(
  byteAt: (index: number) => number,
  encoding: VarintEncoding,
): { value: bigint; size: number } {
  if (encoding === "quic") {
    const size = 1 << (byteAt(0) >> 6);
    let value = BigInt(byteAt(0) & 0x3f);
    for (let i = 1; i < size; i++) value = (value << 8n) | BigInt(byteAt(i));
    return { value, size };
  }
  let value = 0n;
  for (let size = 1; size <= MAX_BYTES; size++) {
    const byte = byteAt(size - 1);
    const bits = BigInt(byte & 0x7f);
    value = BigInt.asUintN(64, encoding === "sdnv" ? (value << 7n) | bits : value | (bits << BigInt(7 * (size - 1))));
    if (byte < 0x80) return { value: encoding === "zigzag" ? (value >> 1n) ^ -(value & 1n) : value, size };
  }
  throw new MalformedError(`A variable-length integer is longer than ${MAX_BYTES} bytes`);
}
