import { Tvb } from "../tvb.ts";
import { DecompressionError, type Sink } from "./sink.ts";

const LONGEST_SHORT_LITERAL = 60;

/** Snappy's raw format. It is written here because snappyjs never returns from some damaged lengths. */
export function decodeSnappy(bytes: Uint8Array, output: Sink): void {
  const input = Tvb.of(bytes);
  const { value: expected, size } = input.varint(0);
  let at = size;
  const number = (width: number) => {
    at += width;
    return input.uint(at - width, width, true);
  };
  while (at < bytes.length) {
    const tag = number(1);
    const [kind, rest] = [tag & 3, tag >> 2];
    if (kind === 1) output.repeat(((rest >> 3) << 8) | number(1), 4 + (rest & 7));
    else if (kind !== 0) output.repeat(number(kind === 2 ? 2 : 4), 1 + rest);
    else {
      const length = 1 + (rest < LONGEST_SHORT_LITERAL ? rest : number(1 + rest - LONGEST_SHORT_LITERAL));
      output.append(input.bytes(at, length));
      at += length;
    }
  }
  if (BigInt(output.length) !== expected)
    throw new DecompressionError("The snappy data has another length than it says");
}
