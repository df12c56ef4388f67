import { FilterError, quote, type Span } from "../errors.ts";
import { MAX_FILTER_LENGTH, MAX_MACRO_CALLS, MAX_MACRO_DEPTH } from "../limits.ts";
import { endOfQuoted } from "./quoted.ts";

/** A filter with its macros replaced. */
export interface Expansion {
  readonly text: string;
  /** Maps a span of `text` to the filter as it was written. Text that a macro made maps to the whole call. */
  original(span: Span): Span;
}

interface MacroCall extends Span {
  readonly name: string;
  readonly args: readonly string[];
}

/** A name that goes on with a dot is a field reference, and is left for the parser. */
const CALL = /\$(?:\{\s*(\w+)\s*([:;}])|(\w+)(?![-\w.])(\()?)/y;
const PARAMETER = /\$(\d+)/g;

/** Replaces `${name:a;b}`, `${name;a;b}` and `$name(a, b)`. A name that is a field and no macro stays as it is. */
export function expandMacros(
  filter: string,
  macros: ReadonlyMap<string, string> | undefined,
  isField: (name: string) => boolean,
): Expansion {
  const replaced: { readonly call: Span; readonly result: Span }[] = [];
  let calls = 0;

  function expand(text: string, depth: number, outermost?: Span): string {
    let result = "";
    let done = 0;
    for (let at = nextSigil(text, 0); at >= 0; at = nextSigil(text, Math.max(at + 1, done))) {
      const call = readCall(text, at, outermost);
      if (!call) continue;
      const span = outermost ?? call;
      const body = macros?.get(call.name);
      if (body === undefined) {
        if (call.args.length === 0 && isField(call.name)) continue;
        throw new FilterError(`The macro ${quote(call.name)} does not exist.`, span);
      }
      if (depth === MAX_MACRO_DEPTH) {
        const message = `Macros nest deeper than ${MAX_MACRO_DEPTH} levels. Does ${quote(call.name)} call itself?`;
        throw new FilterError(message, span);
      }
      if (++calls > MAX_MACRO_CALLS) throw new FilterError(`The filter calls over ${MAX_MACRO_CALLS} macros.`, span);
      result += text.slice(done, at);
      const start = result.length;
      result += expand(substitute(body, call, span), depth + 1, span);
      checkLength(result.length, span);
      if (!outermost) replaced.push({ call, result: { start, end: result.length } });
      done = call.end;
    }
    return result + text.slice(done);
  }

  function originalPosition(position: number, side: keyof Span): number {
    const inside = side === "start" ? position : position - 1;
    const last = replaced.findLast(({ result }) => result.start <= inside);
    if (!last) return position;
    return inside < last.result.end ? last.call[side] : position - last.result.end + last.call.end;
  }

  checkLength(filter.length, { start: MAX_FILTER_LENGTH, end: filter.length });
  return {
    text: filter.includes("$") ? expand(filter, 0) : filter,
    original: ({ start, end }) => ({ start: originalPosition(start, "start"), end: originalPosition(end, "end") }),
  };
}

function checkLength(length: number, span: Span): void {
  if (length > MAX_FILTER_LENGTH) {
    throw new FilterError(`The filter is longer than ${MAX_FILTER_LENGTH} characters.`, span);
  }
}

/** The next "$" outside quotes, or -1. */
function nextSigil(text: string, from: number): number {
  for (let i = from; i < text.length; i = after(text, i)) if (text[i] === "$") return i;
  return -1;
}

/** The position after the character, or the whole quoted text, at `i`. */
function after(text: string, i: number): number {
  if (text[i] !== '"' && text[i] !== "'") return i + 1;
  const end = endOfQuoted(text, i);
  return end < 0 ? text.length : end;
}

function readCall(text: string, start: number, outermost: Span | undefined): MacroCall | undefined {
  CALL.lastIndex = start;
  const match = CALL.exec(text);
  if (!match) return undefined;
  const name = match[1] ?? match[3];
  const opener = match[2] ?? match[4];
  let from = start + match[0].length;
  if (opener === undefined || opener === "}") return { name, args: [], start, end: from };

  const [separator, closer] = opener === "(" ? ",)" : ";}";
  const args: string[] = [];
  let depth = 0;
  for (let i = from; i < text.length; i = after(text, i)) {
    const char = text[i];
    if (depth === 0 && (char === separator || char === closer)) {
      args.push(text.slice(from, i).trim());
      from = i + 1;
      if (char === closer) return { name, args: args.length === 1 && args[0] === "" ? [] : args, start, end: from };
    } else if ("({[".includes(char)) depth++;
    else if (")}]".includes(char)) depth--;
  }
  const span = outermost ?? { start, end: text.length };
  throw new FilterError(`The call of the macro ${quote(name)} lacks its closing "${closer}".`, span);
}

function substitute(body: string, { name, args }: MacroCall, span: Span): string {
  const used = Array.from(body.matchAll(PARAMETER), (match) => Number(match[1])).filter((number) => number > 0);
  const wanted = used.reduce((most, number) => Math.max(most, number), 0);
  if (args.length !== wanted) {
    const takes = `${wanted} argument${wanted === 1 ? "" : "s"}`;
    throw new FilterError(`The macro ${quote(name)} takes ${takes}, not ${args.length}.`, span);
  }
  const length = used.reduce((sum, number) => sum + args[number - 1].length, body.length);
  checkLength(length, span);
  return body.replace(PARAMETER, (parameter, number) => args[number - 1] ?? parameter);
}
