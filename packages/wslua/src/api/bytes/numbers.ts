import type { Tvb } from "@thresher/tvbuff";
import { mapEntries } from "../../binding/define.ts";
import { LuaError } from "../../vm/errors.ts";
import type { LuaValue } from "../../vm/values.ts";
import { Int64, UInt64 } from "./int64.ts";

type Read = (tvb: Tvb, offset: number, length: number, isLittleEndian: boolean) => LuaValue;

const INTEGERS: Readonly<Record<string, readonly [maxLength: number, read: Read]>> = {
  uint: [4, (tvb, offset, length, little) => tvb.uint(offset, length, little)],
  int: [4, (tvb, offset, length, little) => tvb.int(offset, length, little)],
  uint64: [8, (tvb, offset, length, little) => new UInt64(tvb.bigUint(offset, length, little))],
  int64: [8, (tvb, offset, length, little) => new Int64(tvb.bigInt(offset, length, little))],
};

/** `uint`, `le_uint` and their like, for a class that has bytes. */
export function integerReaders(title: string): Record<string, (tvb: Tvb, offset: number, length: number) => LuaValue> {
  const littleEndian = Object.fromEntries(Object.entries(INTEGERS).map(([name, kind]) => [`le_${name}`, kind]));
  return mapEntries({ ...INTEGERS, ...littleEndian }, ([maxLength, read], name) => {
    const isLittleEndian = name in littleEndian;
    return (tvb: Tvb, offset: number, length: number) => {
      if (length < 1 || length > maxLength)
        throw new LuaError(`${title}:${name}() does not handle ${length} byte integers`);
      return read(tvb, offset, length, isLittleEndian);
    };
  });
}
