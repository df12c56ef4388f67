import { type FieldFormat, type Time, typeInfo, type Value } from "@thresher/ftypes";
import type { ArithmeticOperator } from "../syntax/tree.ts";
import { classOf, fromNanoseconds, narrow, toNanoseconds } from "./keys.ts";

export interface Operation {
  readonly format: FieldFormat;
  apply(left: Value, right: Value): Value | undefined;
}

/** Written for numbers. Bigints take the same operators. */
const OPERATORS: Readonly<Record<ArithmeticOperator, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
};

/** The type that arithmetic on this one yields, and that a constant beside it is read as. */
export function widened(format: FieldFormat): FieldFormat {
  const { kind, signed } = typeInfo(format.type);
  if (kind === "integer" || kind === "boolean") return { type: signed ? "int64" : "uint64" };
  if (kind === "float") return { type: "double" };
  return { type: kind === "bytes" ? "bytes" : format.type };
}

/** How to apply an operator to two types, or `undefined` if it does not apply. An overflow yields no value. */
export function operationFor(
  operator: ArithmeticOperator,
  left: FieldFormat,
  right: FieldFormat,
): Operation | undefined {
  const [a, b] = [widened(left), widened(right)];
  const classes = `${classOf(a)} ${operator} ${classOf(b)}`;
  if (classOf(a) === "number" && classOf(b) === "number") {
    if (a.type !== "double" && b.type !== "double")
      return integerOperation(operator, a.type === "int64" || b.type === "int64");
    if (operator === "&" || operator === "%") return undefined;
    return {
      format: { type: "double" },
      apply: (x, y) => (operator === "/" && !y ? undefined : OPERATORS[operator](Number(x), Number(y))),
    };
  }
  if (classes === "ipv4 & ipv4") return { format: a, apply: (x, y) => ((x as number) & (y as number)) >>> 0 };
  if (classes === "bytes & bytes" || classes === "ipv6 & ipv6") {
    const apply = (x: Uint8Array, y: Uint8Array) => Uint8Array.from(x.subarray(0, y.length), (byte, i) => byte & y[i]);
    return { format: a, apply };
  }
  if (/^(time|duration) [-+] duration$|^time - time$|^duration \+ time$/.test(classes)) {
    const sign = operator === "+" ? 1n : -1n;
    return {
      format: { type: classOf(a) === classOf(b) ? "relativeTime" : "absoluteTime" },
      apply: (x: Time, y: Time) => fromNanoseconds(toNanoseconds(x) + sign * toNanoseconds(y)),
    };
  }
  if (!/^duration [*/] number$/.test(classes)) return undefined;
  return {
    format: a,
    apply(x: Time, y: number) {
      const scaled = OPERATORS[operator](Number(toNanoseconds(x)), Number(y));
      return Number.isFinite(scaled) ? fromNanoseconds(BigInt(Math.round(scaled))) : undefined;
    },
  };
}

function integerOperation(operator: ArithmeticOperator, signed: boolean): Operation {
  const compute = OPERATORS[operator];
  const divides = operator === "/" || operator === "%";
  const fits = signed ? BigInt.asIntN : BigInt.asUintN;
  return {
    format: { type: signed ? "int64" : "uint64" },
    apply(x, y) {
      if (divides && !y) return undefined;
      if (typeof x === "number" && typeof y === "number" && (operator !== "&" || (x === (x | 0) && y === (y | 0)))) {
        const result = Math.trunc(compute(x, y));
        if (Number.isSafeInteger(result)) return signed || result >= 0 ? result : undefined;
      }
      const result = compute(BigInt(x as number) as never, BigInt(y as number) as never) as unknown as bigint;
      return fits(64, result) === result ? narrow(result) : undefined;
    },
  };
}

export function negate(value: Value): Value {
  if (typeof value === "object") return fromNanoseconds(-toNanoseconds(value as Time));
  return typeof value === "bigint" ? -value : 0 - Number(value);
}
