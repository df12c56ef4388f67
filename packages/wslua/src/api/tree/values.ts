import { Address, type FieldType, formatValue, type Time, typeInfo, type Value } from "@thresher/ftypes";
import type { Field } from "@thresher/proto-tree";
import { type Arguments, type ObjectType, toNumber, toText } from "../../binding/arguments.ts";
import { LuaError } from "../../vm/errors.ts";
import { bytesOf, decodeToNul, encode } from "../../vm/text.ts";
import { LuaObject, type LuaValue, typeName } from "../../vm/values.ts";
import { ByteArray } from "../bytes/byte-array.ts";
import { Int64, UInt64 } from "../bytes/int64.ts";
import { ipv4Bytes, LuaAddress } from "../packet/address.ts";
import { NSTime } from "../packet/nstime.ts";

// A field's value, between Lua and the tree.

export function toLua(field: Field, value: Value): LuaValue {
  const { type } = field;
  if (value === null) return undefined;
  if (type === "ipv4") return new LuaAddress(new Address(type, ipv4Bytes(value as number)));
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (typeof value === "string") return encode(value);
  if (typeof value === "bigint") return typeInfo(type).signed ? new Int64(value) : new UInt64(value);
  if (!(value instanceof Uint8Array)) return NSTime.of(value as Time);
  if (type === "ipv6" || type === "ether" || type === "eui64") return new LuaAddress(new Address(type, value));
  return type === "guid" ? formatValue(field, value) : new ByteArray(value);
}

/** Wireshark drops the arguments that it has used, so its message blames the first. */
function refuse(args: Arguments, position: number, expected: string): never {
  return args.refuse(
    0,
    `${expected} expected, got ${position > args.count ? "no value" : typeName(args.at(position))}`,
  );
}

function objectAt<T extends LuaObject>(args: Arguments, position: number, type: ObjectType<T>): T {
  return (
    args.objectIf(position, type) ??
    refuse(args, position, args.at(position) instanceof LuaObject ? type.title : "userdata")
  );
}

export function numberAt(args: Arguments, position: number): number {
  return toNumber(args.at(position)) ?? refuse(args, position, "number");
}

const stringAt = (args: Arguments, position: number) => toText(args.at(position)) ?? refuse(args, position, "string");

function addressAt(args: Arguments, position: number, type: FieldType): Uint8Array {
  const { address } = objectAt(args, position, LuaAddress);
  if (address?.type !== type)
    throw new LuaError(`Expected ${typeInfo(type).description} for ${typeInfo(type).name} field`);
  return address.bytes();
}

function masked({ mask, shift }: Field, word: bigint, isSigned: boolean): bigint {
  if (mask === undefined) return word;
  const value = (word & BigInt(mask)) >> BigInt(shift);
  return isSigned ? BigInt.asIntN(mask.toString(2).length - shift, value) : value;
}

function integerAt(args: Arguments, position: number, field: Field): number | bigint {
  const { signed, width = 4 } = typeInfo(field.type);
  if (width > 4) return masked(field, objectAt<Int64 | UInt64>(args, position, signed ? Int64 : UInt64).value, signed);
  const given = Math.trunc(numberAt(args, position));
  // What does not fit becomes the lowest integer, as C's conversion has it.
  const word = signed ? ((given | 0) === given ? given : -(2 ** 31)) : given >>> 0;
  return field.mask === undefined ? word : Number(masked(field, BigInt(word), signed));
}

/** The value that a script gives a field. Bytes are cut or padded to the item's `length`. */
export function fromLua(args: Arguments, position: number, field: Field, length: number): Value {
  const { type, mask = -1 } = field;
  switch (type) {
    case "boolean": {
      const value = args.at(position) ?? false;
      if (typeof value !== "boolean" && toNumber(value) === undefined)
        args.refuse(0, "must be a integer, boolean or nil");
      return (Number(toNumber(value) ?? value) & Number(mask)) !== 0;
    }
    case "float":
      return Math.fround(numberAt(args, position));
    case "double":
      return numberAt(args, position);
    case "string":
    case "stringz":
      return decodeToNul(stringAt(args, position));
    case "bytes":
      return bytesOf(stringAt(args, position).slice(0, length).padEnd(length, "\0"));
    case "absoluteTime":
    case "relativeTime":
      return objectAt(args, position, NSTime).time;
    case "ipv4":
      return Buffer.from(addressAt(args, position, type)).readUInt32BE();
    case "ipv6":
    case "ether":
      return addressAt(args, position, type);
    default:
      if (typeInfo(type).kind === "integer") return integerAt(args, position, field);
      throw new LuaError("FT_ not yet supported");
  }
}
