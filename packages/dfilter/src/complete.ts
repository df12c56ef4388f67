import { BUILTINS } from "./check/functions.ts";
import { classOf } from "./check/keys.ts";
import { FilterError, type Span } from "./errors.ts";
import type { FilterOptions } from "./options.ts";
import type { FieldCatalog, FilterField } from "./scheme.ts";
import { Lexer, type Token } from "./syntax/lexer.ts";

export interface Completion {
  readonly kind: "field" | "function" | "operator" | "value" | "macro";
  readonly text: string;
}

export interface Completions {
  /** The text that a chosen completion replaces. */
  readonly span: Span;
  readonly items: readonly Completion[];
}

const ORDERINGS = ["==", "!=", "===", "!==", "<", "<=", ">", ">=", "in", "not in"];
const SEARCHES = ["contains", "matches"];
const CONNECTIVES = ["and", "or", "xor"];

const itemsOf = (kind: Completion["kind"], texts: Iterable<string>) => Array.from(texts, (text) => ({ kind, text }));

/** What may be typed at `cursor`, narrowed by what is already typed there. */
export function completeFilter(
  text: string,
  cursor: number,
  catalog: FieldCatalog,
  options: FilterOptions = {},
): Completions {
  const before = text.slice(0, cursor);
  const unclosed = before.replace(/"(?:[^"\\]|\\.)*"/gs, (quoted) => " ".repeat(quoted.length)).indexOf('"');
  const start = unclosed >= 0 ? unclosed : cursor - (/(?:\$\{?)?[\w.-]*$/.exec(before.slice(-200))?.[0].length ?? 0);
  const span = { start, end: cursor + (/^[\w.-]*/.exec(text.slice(cursor))?.[0].length ?? 0) };
  const typed = before.slice(start).toLowerCase();
  const sigil = /^\$\{?/.exec(typed)?.[0];
  const macros = Array.from(options.macros?.keys() ?? [], (name) => (sigil === "$" ? `$${name}` : `\${${name}}`));
  const all = sigil ? itemsOf("macro", macros) : candidates(tokenize(before.slice(0, start)), catalog, options);
  const fits = (item: Completion) => [typed, `"${typed}`].some((prefix) => item.text.toLowerCase().startsWith(prefix));
  return { span, items: all.filter(fits) };
}

function tokenize(text: string): Token[] | undefined {
  const lexer = new Lexer(text);
  const tokens: Token[] = [];
  try {
    for (let token = lexer.next(); token.kind !== "end"; token = lexer.next()) tokens.push(token);
    return tokens;
  } catch (error) {
    if (error instanceof FilterError) return undefined;
    throw error;
  }
}

function candidates(tokens: Token[] | undefined, catalog: FieldCatalog, options: FilterOptions): Completion[] {
  if (tokens === undefined) return [];
  const symbols = tokens.map((token) => (token.kind === "symbol" ? token.symbol : ""));
  const clause = symbols.findLastIndex((symbol) => CONNECTIVES.includes(symbol)) + 1;
  const isCompared = symbols.slice(clause).some((symbol) => ORDERINGS.includes(symbol) || SEARCHES.includes(symbol));
  const subject = tokens
    .slice(clause)
    .flatMap((token) => (token.kind === "word" ? (catalog.field(token.text) ?? []) : []))[0];
  const last = symbols.at(-1);
  if (last === "" || last === ")" || last === "}") {
    const sliced = tokens.at(-1)?.kind === "ranges" || last === ")";
    return itemsOf("operator", [...(isCompared ? [] : relationsOf(sliced ? undefined : subject)), ...CONNECTIVES]);
  }
  const values = isCompared && subject ? valuesOf(subject) : [];
  if (values.length > 0) return itemsOf("value", values);
  return [
    ...itemsOf("field", [...catalog.fieldNames()].sort()),
    ...itemsOf(
      "function",
      [...BUILTINS.keys(), ...Object.keys(options.functions ?? {})].map((name) => `${name}(`),
    ),
    ...itemsOf("operator", isCompared ? [] : ["not", "any", "all"]),
  ];
}

function relationsOf(field: FilterField | undefined): string[] {
  const valueClass = field ? classOf(field) : "bytes";
  if (valueClass === "none") return [];
  return valueClass === "string" || valueClass === "bytes" ? [...ORDERINGS, ...SEARCHES] : ORDERINGS;
}

function valuesOf({ type, names = {}, ranges = [] }: FilterField): string[] {
  if (type === "boolean") return ["True", "False"];
  return [...new Set([...Object.values(names), ...ranges.map(([, , name]) => name)])].map((name) =>
    JSON.stringify(name),
  );
}
