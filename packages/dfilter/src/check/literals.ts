import { type FieldFormat, parseInteger, parseValue, typeInfo, type Value } from "@thresher/ftypes";
import { decodeText } from "../bytes.ts";
import { FilterError, quote } from "../errors.ts";
import { nearestNames } from "../nearest.ts";
import type { FilterOptions } from "../options.ts";
import { printExpression } from "../syntax/print.ts";
import type { Literal } from "../syntax/tree.ts";
import { byteString, classOf, keyOf } from "./keys.ts";
import type { Constant } from "./tree.ts";

export function constant(format: FieldFormat, value: Value, text: string): Constant {
  const key = keyOf(value);
  return { kind: "constant", format, value, text, low: key, high: key };
}

/** Reads a literal as the first of `formats` that can hold it. */
export function readLiteral(
  literal: Literal,
  formats: readonly FieldFormat[],
  options: FilterOptions,
): Constant | undefined {
  const text = printExpression(literal);
  for (const format of formats) {
    const found = literal.kind === "word" ? readWord(literal.text, format, options) : readQuoted(literal, format, text);
    if (found) return found;
  }
  return undefined;
}

function readQuoted(
  literal: Exclude<Literal, { kind: "word" }>,
  format: FieldFormat,
  text: string,
): Constant | undefined {
  const valueClass = classOf(format);
  if (literal.kind === "character") {
    if (valueClass === "string") return constant(format, String.fromCodePoint(literal.code), text);
    const value =
      valueClass === "bytes"
        ? parseValue(format, text)
        : valueClass === "number"
          ? parseValue(format, `${literal.code}`)
          : undefined;
    return value === undefined ? undefined : constant(format, value, text);
  }
  const content = decodeText(literal.bytes);
  if (valueClass === "string") return constant(format, content, text);
  if (valueClass === "number") return readName(content, format, text);
  if (valueClass === "bytes" && typeInfo(format.type).width === undefined && format.type !== "oid") {
    return constant(format, literal.bytes, text);
  }
  const value = valueClass === "time" ? parseValue(format, content) : undefined;
  return value === undefined ? undefined : constant(format, value, text);
}

function readName(name: string, format: FieldFormat, text: string): Constant | undefined {
  const same = (candidate: string) => candidate.toLowerCase() === name.toLowerCase();
  if (format.type === "boolean") {
    const index = [...(format.states ?? ["Set", "Not set"]), "True", "False"].findIndex(same);
    return index < 0 ? undefined : constant(format, index % 2 === 0, text);
  }
  const names = Object.entries(format.names ?? {});
  const entry = names.find(([, candidate]) => candidate === name) ?? names.find(([, candidate]) => same(candidate));
  if (entry) return constant(format, Number(entry[0]), text);
  const range = format.ranges?.find(([, , candidate]) => same(candidate));
  return range && { ...constant(format, range[0], text), high: range[1] };
}

function readWord(text: string, format: FieldFormat, { resolveHost }: FilterOptions): Constant | undefined {
  const { type } = format;
  if (type !== "ipv4" && type !== "ipv6" && type !== "ether") {
    const value = parseValue(format, text);
    if (value !== undefined) return constant(format, value, text);
    return classOf(format) === "number" ? readName(text, format, text) : undefined;
  }
  const [host, prefix] = text.split("/");
  const address = parseValue(format, host) ?? parseValue(format, resolveHost?.(host, type) ?? "");
  if (address === undefined) return undefined;
  if (prefix === undefined) return constant(format, address, text);
  const bits = Number(prefix);
  if (type === "ether" || bits > (type === "ipv4" ? 32 : 128)) return undefined;
  if (typeof address === "number") {
    const size = 2 ** (32 - bits);
    const low = address - (address % size);
    return { ...constant(format, low, text), high: low + size - 1 };
  }
  const hostBits = (index: number) => 0xff >> Math.min(8, Math.max(0, bits - 8 * index));
  const bytes = address as Uint8Array;
  const low = bytes.map((byte, index) => byte & ~hostBits(index));
  return { ...constant(format, low, text), high: byteString(bytes.map((byte, index) => byte | hostBits(index))) };
}

/** Says why `literal` is no value of `subject`, and what would be. */
export function badLiteral(
  literal: Literal,
  format: FieldFormat,
  subject: string,
  fieldNames: Iterable<string>,
): FilterError {
  const content = literal.kind === "string" ? decodeText(literal.bytes) : printExpression(literal);
  const { description, kind, width = 0, signed } = typeInfo(format.type);
  let advice = "";
  if (literal.kind === "string" && parseValue(format, content) !== undefined) advice = "Leave out the quotes.";
  else if (kind === "integer" && parseInteger(content) !== undefined) {
    const limit = 2n ** BigInt(8 * width - Number(signed));
    advice = `It holds ${signed ? -limit : 0} to ${limit - 1n}.`;
  } else if (/\/\d+$/.test(content) && kind.startsWith("ip")) advice = `A prefix has at most ${8 * width} bits.`;
  else if (format.type === "absoluteTime") advice = 'Write a time as "2023-11-14 22:13:20" or "Nov 14, 2023 22:13:20".';
  else {
    const near = nearestNames(content, [
      ...Object.values(format.names ?? {}),
      ...(literal.kind === "word" ? fieldNames : []),
    ]);
    if (near.length > 0) advice = `Did you mean ${near.map(quote).join(" or ")}?`;
  }
  return new FilterError(
    `${quote(content)} is not a valid value for ${subject} (${description}). ${advice}`.trimEnd(),
    literal,
  );
}
