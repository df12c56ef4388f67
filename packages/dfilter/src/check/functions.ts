import { type FieldFormat, formatValue, hex, nameOfValue, typeInfo, type Value } from "@thresher/ftypes";
import { negate, widened } from "./arithmetic.ts";
import { bytesOf, classOf, keyOf } from "./keys.ts";
import type { Term } from "./tree.ts";

/** A built-in function. */
export interface Builtin {
  /** Absent where it takes one or more of one type. */
  readonly arity?: 1;
  /** What its arguments must be, in words. */
  readonly takes: string;
  /** `undefined` if the first argument does not fit. */
  build(args: readonly Term[], text: string): Term | undefined;
}

const STRING: FieldFormat = { type: "string" };
const COUNT: FieldFormat = { type: "uint32" };

const isInteger = ({ format }: Term) => typeInfo(format.type).kind === "integer";
const isString = ({ format }: Term) => classOf(format) === "string";
const formatsOf = (term: Term) => (term.kind === "field" ? term.formats : [term.format]);

export const hasNames = (term: Term): boolean =>
  formatsOf(term).some(({ names, ranges, states }) => names ?? ranges ?? states);

function unary(
  takes: string,
  fits: (arg: Term) => boolean,
  result: FieldFormat | ((format: FieldFormat) => FieldFormat),
  apply: (value: Value, arg: Term) => Value | undefined,
): Builtin {
  return {
    arity: 1,
    takes,
    build([arg], text) {
      const format = typeof result === "function" ? result(arg.format) : result;
      return fits(arg) ? { kind: "each", args: [arg], format, text, apply: (value) => apply(value, arg) } : undefined;
    },
  };
}

function extreme(beats: (a: Value, b: Value) => boolean): Builtin {
  const reduce = (values: Value[]) =>
    values.length > 0 ? values.reduce((best, value) => (beats(value, best) ? value : best)) : undefined;
  return {
    takes: "values that have an order",
    build: (args, text) =>
      classOf(args[0].format) === "none"
        ? undefined
        : { kind: "all", args, format: widened(args[0].format), text, reduce },
  };
}

/** Only ASCII letters change, as in Wireshark. */
const changeCase = (letters: RegExp, change: (text: string) => string) => (value: Value) =>
  (value as string).replace(letters, change);

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    upper: unary(
      "a string",
      isString,
      STRING,
      changeCase(/[a-z]+/g, (text) => text.toUpperCase()),
    ),
    lower: unary(
      "a string",
      isString,
      STRING,
      changeCase(/[A-Z]+/g, (text) => text.toLowerCase()),
    ),
    len: unary(
      "a field with a value",
      ({ format }) => classOf(format) !== "none",
      COUNT,
      (value, { format }) => typeInfo(format.type).width ?? (classOf(format) === "number" ? 1 : bytesOf(value).length),
    ),
    count: {
      arity: 1,
      takes: "a field",
      build: (args, text) => ({
        kind: "all",
        args,
        format: COUNT,
        text,
        reduce: (values) => values.length || undefined,
      }),
    },
    string: unary(
      "a number, an address or an identifier",
      ({ format }) => !["none", "protocol", "bytes", "uintBytes"].includes(format.type),
      STRING,
      (value, arg) => (isInteger(arg) ? `${value}` : formatValue(arg.format, value)),
    ),
    vals: unary("a field whose values have names", hasNames, STRING, (value, arg) =>
      formatsOf(arg)
        .map((format) => nameOfValue(format, value))
        .find((name) => name !== undefined),
    ),
    dec: unary("an integer", isInteger, STRING, (value) => `${value}`),
    hex: unary("an integer", isInteger, STRING, (value, arg) =>
      hex(value as number, arg.kind === "field" ? 2 * (typeInfo(arg.format.type).width ?? 1) : 1),
    ),
    min: extreme((a, b) => keyOf(a) < keyOf(b)),
    max: extreme((a, b) => keyOf(a) > keyOf(b)),
    abs: unary(
      "a number or a time offset",
      ({ format }) => classOf(format) === "number" || classOf(format) === "duration",
      widened,
      (value) => ((keyOf(value) as number) < 0 ? negate(value) : value),
    ),
  }),
);
