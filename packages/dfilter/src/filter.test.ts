// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the filter language has its own ${...}
import { parseIPv4, parseIPv6 } from "@thresher/ftypes";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileFilter, completeFilter, FilterError, parseMacroFile, recordScheme } from "./index.ts";
import { parseCondition } from "./syntax/parser.ts";
import { printCondition } from "./syntax/print.ts";

const field = (name: string, type: string, more = {}) => [name, { type, get: (record) => record[name], ...more }];
const scheme = recordScheme(
  Object.fromEntries([
    field("port", "uint16", { names: { 80: "Web" } }),
    field("size", "uint32"),
    field("big", "uint64"),
    field("ratio", "double"),
    field("flag", "boolean"),
    field("addr", "ipv4"),
    field("addr6", "ipv6"),
    field("name", "string"),
    field("data", "bytes"),
    field("at", "absoluteTime"),
    field("age", "relativeTime"),
    field("gone", "uint8"),
  ]),
);
const record = {
  port: [80, 40_000],
  size: 100,
  big: 2n ** 63n + 1n,
  ratio: 0.5,
  flag: false,
  addr: ["10.0.0.1", "192.168.1.9"].map(parseIPv4),
  addr6: parseIPv6("fe80::1"),
  name: "Café.Example\n",
  data: Uint8Array.of(0x47, 0x45, 0x54, 0, 0xff),
  at: { seconds: 1_700_000_000, nanoseconds: 0 },
  age: { seconds: 1, nanoseconds: 5e8 },
};
const options = {
  macros: parseMacroFile('"on","port == $1"\n"loop" ${loop}'),
  functions: { twice: { parameters: ["uint32"], returns: "uint32", call: (value) => 2 * value } },
};
const matches = (text: string, subject = record) => compileFilter(text, scheme, options).matches(subject);

test.each([
  "",
  "port == 80 and port !== 80 and not port != 80 and not port === 80",
  "port eq 0x50 && port == 0120 && port == 0b1010000 && port == 'P' && port == \"Web\" && 80 == port",
  "all port > 79 and any port > 80 and 79 < size < 101",
  "port in {1, 70..90} and port not in {1} and not all port in {80} and size in {port .. 200}",
  "port xor gone",
  "!(gone != 1) && !(gone not in {1}) && !(all gone == 1)",
  "big == 9223372036854775809 and big - 1 != big and ratio * 4 == 2",
  "flag and flag == False and flag == 0",
  "addr == 192.168.0.0/16 and addr in {11.0.0.0/8, 10.0.0.0/31} and addr > 10.0.0.0/8 and addr6 == fe80::/10",
  "addr#1 == 10.0.0.1 and addr#[-1] == 192.168.1.9 and addr#[2:] != 10.0.0.1 and not addr#3",
  'data[0:3] == "GET" and data[-1] == 0xff and data[0,2-3] == 47:54:00 and addr[0] == 0a and not data[4:2]',
  '@addr == 0a:00:00:01 and data contains 00:ff and name contains "é" and data[4] & 0x80',
  "{size - 10} * 2 == 180 and size % 7 == 2 and size / 7 == 14 and size & 0x0f == 4 and -size == -100",
  'upper(name) contains "CAFé" and lower(name) contains "example" and len(name) == 14 and count(port) == 2',
  'string(addr) == "10.0.0.1" and vals(port) == "Web" and hex(port) == "0x0050" and dec(size) == "100"',
  "min(port, size) == 80 and max(1, size) == 100 and abs(-age) == 1.5 and twice(size) == 200",
  'at >= "2023-11-14 22:13:20Z" and at + 60 > "Nov 14, 2023 22:14:00 UTC" and age in {1 .. 2}',
  'name matches r"^caf.*\\.example$" and not name ~ "(?-i)caf" and data matches r"\\x00\\xff"',
  'name matches r"(a).*\\1" and name matches "(?<=\\\\.)ex(?!e)"',
  "${on:80} and $on(40000)",
])("%s holds", (text) => {
  expect(matches(text)).toBe(true);
  if (text) expect(matches(`not (${text})`)).toBe(false);
});

test.each([
  ["prot == 1", "Did you mean port?", "prot"],
  ["port == 70000", "It holds 0 to 65535", "70000"],
  ['port == "80"', "Leave out the quotes", '"80"'],
  ["addr == 10.0.0.0/33", "at most 32 bits", "10.0.0.0/33"],
  ["port = 1", 'Write "=="', "="],
  ["1 == 1", "only constants", "1 == 1"],
  ["size contains 1", "strings and bytes", "size"],
  ["name == addr", "not of compatible types", "addr"],
  ["size / 0 == 1", "divides by zero", "0"],
  ['name matches "("', "not a valid pattern", '"("'],
  ["len(name, 2) == 1", "takes 1 argument", "len(name, 2)"],
  ["flag and $on(x)", "not a valid value", "$on(x)"],
  ["${loop}", "call itself", "${loop}"],
  [`${"(".repeat(300)}port`, "nests deeper", "("],
])("refuses %s", (text, message, culprit) => {
  expect.assertions(2);
  try {
    matches(text);
  } catch (error) {
    expect(error.message).toContain(message);
    expect(text.slice(error.span.start, error.span.end)).toBe(culprit);
  }
});

test("warns of what is legal but doubtful", () => {
  for (const text of ["port or size and flag == 1", "flag", "name == word", "port in {9..1}"])
    expect(compileFilter(text, scheme).warnings).toHaveLength(1);
});

test("a reference reads the chosen record, and the filter lists its fields", () => {
  const filter = compileFilter("size > ${port}", scheme);
  expect(filter.matches(record)).toBe(false);
  filter.chooseReference({ port: 99 });
  expect([filter.matches(record), filter.fields]).toEqual([true, ["size", "port"]]);
});

test("a set of 100,000 members is within the limits", () => {
  const members = Array.from(
    { length: 100_000 },
    (_, i) => `10.${i >> 16}.${(i >> 8) & 255}.${i & 255}${i % 2 ? "" : "/32"}`,
  );
  expect(matches(`addr in {${members}}`)).toBe(true);
});

test("completes fields, operators, values and macros", () => {
  const offered = (text: string) => completeFilter(text, text.length, scheme, options).items.map((item) => item.text);
  expect([
    offered("flag and ad"),
    offered("name con"),
    offered("size con"),
    offered('port == "w'),
    offered("size > 1 a"),
    offered("$o"),
  ]).toEqual([["addr", "addr6"], ["contains"], [], ['"Web"'], ["and"], ["$on"]]);
});

/** Filter text, beside a plain evaluation of what it means. */
const RELATIONS = { "==": (a, b) => a === b, "!=": (a, b) => a !== b, "<": (a, b) => a < b, ">=": (a, b) => a >= b };
const { condition } = fc.letrec((tie) => {
  const name = fc.constantFrom("port", "size").map((key) => [key, (subject) => subject[key]]);
  const term = fc.oneof(
    name,
    fc
      .tuple(name, fc.nat(3))
      .map(([[text, get], n]) => [`${text} + ${n}`, (subject) => get(subject).map((value) => value + n)]),
  );
  const holds = (quantifier, list, test) =>
    list.length > 0 && (quantifier === "any" ? list.some(test) : list.every(test));
  const quantifier = fc.constantFrom("any", "all");
  return {
    condition: fc.oneof(
      { maxDepth: 4 },
      name.map(([text, get]) => [text, (subject) => get(subject).length > 0]),
      fc
        .tuple(
          quantifier,
          term,
          fc.constantFrom(...Object.keys(RELATIONS)),
          fc.oneof(
            term,
            fc.nat(6).map((n) => [`${n}`, () => [n]]),
          ),
        )
        .map(([q, a, relation, b]) => [
          `${q} ${a[0]} ${relation} ${b[0]}`,
          (subject) => holds(q, a[1](subject), (x) => holds(q, b[1](subject), (y) => RELATIONS[relation](x, y))),
        ]),
      fc
        .tuple(quantifier, term, fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 1, maxLength: 4 }))
        .map(([q, a, ranges]) => [
          `${q} ${a[0]} in {${ranges.map((range) => range.join(" .. "))}}`,
          (subject) => holds(q, a[1](subject), (x) => ranges.some(([low, high]) => x >= low && x <= high)),
        ]),
      tie("condition").map(([text, get]) => [`not (${text})`, (subject) => !get(subject)]),
      fc
        .tuple(tie("condition"), fc.constantFrom("and", "or", "xor"), tie("condition"))
        .map(([a, word, b]) => [
          `(${a[0]}) ${word} (${b[0]})`,
          (subject) => ({ and: [2], or: [1, 2], xor: [1] })[word].includes(a[1](subject) + b[1](subject)),
        ]),
    ),
  };
});

test("the program agrees with a plain evaluator", () => {
  const values = fc.array(fc.nat(6), { maxLength: 3 });
  fc.assert(
    fc.property(
      condition,
      fc.record({ port: values, size: values }),
      ([text, evaluate], subject) => matches(text, subject) === evaluate(subject),
    ),
    { numRuns: 1000 },
  );
});

const WORDS =
  'port name data addr at age 1 0x10 -1 1.5 10.0.0.0/8 aa:bb "a\\x00" r"\\d(" \'c\' == !== < contains matches in not all and or ( ) { } , .. [0:2] #1 @ $ ${size} + - * / % & len( max( string( abs( twice('.split(
    " ",
  );
const soup = fc.array(fc.constantFrom(...WORDS), { maxLength: 7 }).map((words) => words.join(" "));

test("a printed tree parses back to itself", () => {
  const shape = (tree) => JSON.stringify(tree, (key, value) => (key === "start" || key === "end" ? undefined : value));
  const parses = (text: string) => {
    try {
      return parseCondition(text);
    } catch {
      return undefined;
    }
  };
  fc.assert(
    fc.property(
      fc.oneof(
        soup,
        condition.map(([text]) => text),
      ),
      (text) => {
        const tree = parses(text);
        if (tree) expect(shape(parseCondition(printCondition(tree)))).toBe(shape(tree));
      },
    ),
    { numRuns: 3000 },
  );
});

test("no text throws anything but a filter error", () => {
  fc.assert(
    fc.property(fc.oneof(soup, fc.string({ unit: "binary" })), (text) => {
      expect(completeFilter(text, text.length, scheme).span.end).toBe(text.length);
      try {
        matches(text);
      } catch (error) {
        expect(error).toBeInstanceOf(FilterError);
      }
    }),
    { numRuns: 5000 },
  );
});
