import protobuf, { type Field, type Long, type Root, type Type } from "protobufjs/light.js";
import { type Messages, SCHEMA } from "./generated.ts";

/** A message to encode: any field may be left out, at any depth. */
export type Draft<T> = T extends Uint8Array | string | number | bigint | boolean | undefined
  ? T
  : T extends readonly (infer Element)[]
    ? readonly Draft<Element>[]
    : { readonly [Key in keyof T]?: Draft<T[Key]> };

/** Bytes that are not the message they should be. */
export class WireError extends Error {
  override readonly name = "WireError";
}

type Plain = Record<string, unknown>;
type Convert = (value: never) => unknown;

const NO_BYTES = new Uint8Array(0);
let root: Root | undefined;

function typeNamed(name: keyof Messages): Type {
  root ??= protobuf.Root.fromJSON(JSON.parse(SCHEMA));
  return root.lookupType(`thresher.v1.${name}`);
}

export function encode<Name extends keyof Messages>(name: Name, message: Draft<Messages[Name]>): Uint8Array {
  const type = typeNamed(name);
  return type.encode(converter(type, OUTWARD)(message as Plain)).finish();
}

/** Gives a plain object with every default filled in. Its bytes are views of `bytes`. Throws a `WireError`. */
export function decode<Name extends keyof Messages>(name: Name, bytes: Uint8Array): Messages[Name] {
  const type = typeNamed(name);
  try {
    return converter(type, INWARD)(type.decode(bytes) as unknown as Plain) as unknown as Messages[Name];
  } catch (error) {
    throw new WireError(`The message is no thresher.v1.${name}: ${(error as Error).message}.`);
  }
}

/** One way between our values and those of protobufjs, which has numbers for enums and a class for 64 bits. */
interface Direction {
  readonly made: Map<Type, (message: Plain) => Plain>;
  scalar(field: Field): Convert | undefined;
}

const isWide = ({ type }: Field) => type.endsWith("fixed64");

const OUTWARD: Direction = {
  made: new Map(),
  scalar(field) {
    const { resolvedType } = field;
    if (resolvedType instanceof protobuf.Enum) return (name: string) => resolvedType.values[name];
    if (!isWide(field)) return undefined;
    return (value: bigint) => ({ low: Number(value & 0xffffffffn), high: Number(BigInt.asUintN(64, value) >> 32n) });
  },
};

const INWARD: Direction = {
  made: new Map(),
  scalar(field) {
    const { resolvedType, type } = field;
    if (resolvedType instanceof protobuf.Enum)
      return (value: number) => resolvedType.valuesById[value] ?? resolvedType.valuesById[0];
    // A Buffer's `slice` does not copy, and code that takes a Uint8Array counts on one that does.
    if (type === "bytes")
      return ({ buffer, byteOffset, length }: Uint8Array) =>
        length === 0 ? NO_BYTES : new Uint8Array(buffer, byteOffset, length);
    if (isWide(field)) return (value: Long) => BigInt(`${value}`);
    return type.endsWith("64") ? Number : undefined;
  },
};

function converter(type: Type, direction: Direction): (message: Plain) => Plain {
  const made = direction.made.get(type);
  if (made) return made;
  const fields: { name: string; isOptional: boolean; convert: Convert | undefined }[] = [];
  const convertMessage = (message: Plain): Plain => {
    const converted: Plain = {};
    for (const { name, isOptional, convert } of fields) {
      // A decoded message inherits a default even for a choice that it did not make.
      if (isOptional && !Object.hasOwn(message, name)) continue;
      const value = message[name];
      if (value !== undefined && value !== null) converted[name] = convert ? convert(value as never) : value;
    }
    return converted;
  };
  // A message may hold one of its own kind.
  direction.made.set(type, convertMessage);
  for (const field of type.fieldsArray) {
    const { name, resolvedType, map, repeated, partOf } = field.resolve() as Field;
    const one: Convert | undefined =
      resolvedType instanceof protobuf.Type ? converter(resolvedType, direction) : direction.scalar(field);
    const entries = (values: Record<string, never>) =>
      Object.fromEntries(Object.entries(values).map(([key, value]) => [key, one ? one(value) : value]));
    fields.push({
      name,
      isOptional: partOf !== null,
      convert: map ? entries : one && repeated ? (values: never[]) => values.map(one) : one,
    });
  }
  return convertMessage;
}
