import { formatFloat } from "@thresher/ftypes";
import type { Arguments } from "../binding/arguments.ts";
import { LuaError } from "../vm/errors.ts";

const DIRECTIVE = /%([-+ #0]{0,5})(\d{0,2})(?:\.(\d{0,2}))?(.?)/gs;
const RADIX: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };
const ESCAPED = /["\\\n]|[^ -~\x80-\xff](?=(\d?))/g;

/** Lua's `string.format`, with integers of up to 64 bits. */
export function format(args: Arguments): string {
  let position = 1;
  return args
    .string(1)
    .replace(DIRECTIVE, (_, flags: string, width: string, digits: string | undefined, letter: string) => {
      if (letter === "%") return "%";
      if (++position > args.count) args.refuse(position, "no value");
      const precision = digits === undefined ? undefined : Number(digits);
      const [prefix, body, padsWithZeros] = convert(args, position, letter, flags, precision);
      const size = Number(width);
      if (flags.includes("-")) return (prefix + body).padEnd(size);
      if (padsWithZeros && flags.includes("0")) return prefix + body.padStart(size - prefix.length, "0");
      return (prefix + body).padStart(size);
    });
}

type Converted = [prefix: string, body: string, padsWithZeros: boolean];

function convert(args: Arguments, position: number, letter: string, flags: string, precision?: number): Converted {
  if (letter === "s") return ["", cString(args.lua.vm.text(args.at(position)), precision), false];
  if (letter === "c") return ["", String.fromCharCode(args.integer(position) & 0xff), false];
  if (letter === "q") return ["", quote(args.string(position)), false];
  if (!/[diuoxXeEfFgGaA]/.test(letter)) throw new LuaError(`invalid option '%${letter}' to 'format'`);
  const value = args.number(position);
  const sign = (isNegative: boolean) => (isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "");
  const inCase = (text: string) => (letter < "a" ? text.toUpperCase() : text);
  const radix = RADIX[letter];
  if (radix === undefined) {
    const body = inCase(formatMagnitude(Math.abs(value), letter.toLowerCase(), precision));
    return [sign(!(value >= 0) || Object.is(value, -0)), body, Number.isFinite(value)];
  }
  if (!(Math.abs(value) < 2 ** 64)) args.refuse(position, "not a number in proper range");
  const whole = Math.trunc(value);
  const isSigned = letter === "d" || letter === "i";
  if (!isSigned && whole < 0) args.refuse(position, "not a non-negative number in proper range");
  const magnitude = Math.abs(whole);
  const text = (Number.isSafeInteger(magnitude) ? magnitude : BigInt(magnitude)).toString(radix);
  const mark = flags.includes("#") && whole !== 0 && radix !== 10 ? (radix === 8 ? "0" : `0${letter}`) : "";
  return [isSigned ? sign(whole < 0) : mark, inCase(text).padStart(precision ?? 0, "0"), precision === undefined];
}

/** Lua 5.2 hands a string to C, which stops at a NUL, unless it is long and wanted whole. */
function cString(text: string, precision: number | undefined): string {
  const end = precision === undefined && text.length >= 100 ? -1 : text.indexOf("\0");
  return (end < 0 ? text : text.slice(0, end)).slice(0, precision);
}

function formatMagnitude(value: number, letter: string, precision = 6): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : "inf";
  if (letter === "g") return formatFloat(value, Math.min(precision || 1, 60));
  if (letter === "e") return value.toExponential(precision).replace(/e(.)(\d)$/, "e$10$2");
  if (letter === "a") {
    const exponent = value === 0 ? 0 : Math.floor(Math.log2(value));
    return `0x${(value / 2 ** exponent).toString(16)}p${exponent < 0 ? "" : "+"}${exponent}`;
  }
  if (value >= 1e21) return `${BigInt(value)}${precision > 0 ? "." : ""}${"0".repeat(precision)}`;
  // C rounds an exact tie to the even digit, and JavaScript rounds it up.
  const [, kept] = /^(.*[02468])\.?50{24}$/.exec(value.toFixed(Math.min(precision + 25, 100))) ?? [];
  return kept ?? value.toFixed(precision);
}

function quote(text: string): string {
  const escaped = text.replace(ESCAPED, (char: string, digit: string | undefined) =>
    digit === undefined ? `\\${char}` : `\\${String(char.charCodeAt(0)).padStart(digit ? 3 : 1, "0")}`,
  );
  return `"${escaped}"`;
}
