import { type Arguments, toText } from "../../binding/arguments.ts";
import { bind, defineClass, defineLibrary, type Installer, type Method, type Native } from "../../binding/define.ts";
import { checkSize } from "../../stdlib/strings.ts";
import { LuaError } from "../../vm/errors.ts";
import { isTrue, LuaFunction, LuaTable, type LuaValue } from "../../vm/values.ts";
import type { Results } from "../../vm/vm.ts";
import { FLAGS, type Match, Regex } from "./regex.ts";

// The interface of Lrexlib, as its manual gives it, on the display filters' Perl patterns.

type Report = (match: Match, regex: Regex, args: Arguments) => Results;

function findFrom(regex: Regex, args: Arguments, startPosition: number, flagPosition: number, report: Report): Results {
  const [subject, start] = [args.string(1), args.integer(startPosition, 1)];
  const match = regex.find(
    subject,
    Math.max(0, start < 0 ? subject.length + start : start - 1),
    args.integer(flagPosition, 0),
  );
  return match && report(match, regex, args);
}

const asFunction =
  (report: Report): Native =>
  (args) =>
    findFrom(Regex.at(args, 2, 4), args, 3, 5, report);
const asMethod =
  (report: Report): Method<Regex> =>
  (regex, args) =>
    findFrom(regex, args, 2, 3, report);

const matched: Report = (match) => match.capturesOrWhole;
const found: Report = (match) => [match.start + 1, match.end, ...match.captures];

/** The match's ends, and a table that also has the named groups. */
const withTable =
  (list: (match: Match) => LuaValue[]): Report =>
  (match, { pattern }, { lua }) => {
    const table = lua.vm.list(list(match));
    for (const [name, index] of pattern.names) table.set(name, match.group(index));
    return [match.start + 1, match.end, table];
  };

function replacementFor(match: Match, args: Arguments): LuaValue {
  const replacement = args.at(3);
  if (replacement instanceof LuaTable) return replacement.get(match.capturesOrWhole[0]);
  if (replacement instanceof LuaFunction) return args.lua.vm.call(replacement, match.capturesOrWhole)[0];
  return args.string(3).replace(/%(.)/gs, (_, char: string) => {
    if (!/\d/.test(char)) return char;
    const index = char === "1" && match.offsets.length === 2 ? 0 : Number(char);
    if (2 * index >= match.offsets.length) throw new LuaError("invalid capture index");
    return match.group(index) || "";
  });
}

/** `n` is a count of matches, or a function that decides on each. */
function gsub(args: Arguments): Results {
  const subject = args.string(1);
  const control = args.at(4);
  let limit = control instanceof LuaFunction ? Number.POSITIVE_INFINITY : args.integer(4, Number.POSITIVE_INFINITY);
  let decide = control instanceof LuaFunction ? control : undefined;
  let [result, copied, matches, substitutions] = ["", 0, 0, 0];
  for (const match of Regex.at(args, 2, 5).findAll(subject, args.integer(6, 0))) {
    if (matches >= limit) break;
    matches++;
    let value = replacementFor(match, args);
    if (decide) {
      const [verdict, rest] = args.lua.vm.call(decide, [match.start + 1, match.end, value]);
      value = typeof verdict === "string" ? verdict : isTrue(verdict) && value;
      if (typeof rest === "number") limit = matches + rest;
      if (isTrue(rest)) decide = undefined;
    }
    if (!isTrue(value)) continue;
    result += subject.slice(copied, match.start) + (toText(value) ?? args.refuse(3, "invalid replacement value"));
    checkSize(result.length);
    copied = match.end;
    substitutions++;
  }
  return [result + subject.slice(copied), matches, substitutions];
}

const matchesOf = (args: Arguments) => Regex.at(args, 2, 3).findAll(args.string(1), args.integer(4, 0));

function* pieces(subject: string, separators: Iterable<Match>): Generator<Results, undefined> {
  let from = 0;
  for (const match of separators) {
    yield [subject.slice(from, match.start), ...match.capturesOrWhole];
    from = match.end;
  }
  yield subject.slice(from);
}

const regexClass = defineClass(Regex, {
  isAnonymous: true,
  methods: {
    match: asMethod(matched),
    find: asMethod(found),
    tfind: asMethod(withTable((match) => match.captures)),
    exec: asMethod(
      withTable(({ offsets }) => offsets.slice(2).map((offset, index) => offset >= 0 && offset + 1 - (index % 2))),
    ),
  },
});

const library = defineLibrary("rex_pcre2", {
  new: (args) => Regex.at(args, 1, 2),
  match: asFunction(matched),
  find: asFunction(found),
  gsub,
  count: (args) => [...matchesOf(args)].length,
  gmatch(args) {
    const matches = matchesOf(args);
    return bind(args.lua, () => matches.next().value?.capturesOrWhole);
  },
  split(args) {
    const parts = pieces(args.string(1), matchesOf(args));
    return bind(args.lua, () => parts.next().value);
  },
  flags: (args) => (args.has(1) ? args.table(1) : args.lua.vm.table()).assign(FLAGS),
});

export const rexLibrary: Installer = (lua) => {
  const { globals } = lua.vm;
  regexClass(lua);
  library(lua);
  ((globals.get("package") as LuaTable).get("loaded") as LuaTable).set("rex_pcre2", globals.get("rex_pcre2"));
};
