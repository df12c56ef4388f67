import fc from "fast-check";
import { expect, test } from "vitest";
import { backtrackingMatcher } from "./backtrack.ts";
import { compilePattern } from "./index.ts";
import { PatternError, parsePattern } from "./parse.ts";

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("a", "B", ".", "\\d", "[^a1]", "[a-b]", "^", "$", "\\b"),
    fc.tuple(tie("pattern"), fc.constantFrom("", "|"), tie("pattern")).map((parts) => parts.join("")),
    fc
      .tuple(tie("pattern"), fc.constantFrom("*", "+?", "?", "{2}", "{1,2}"))
      .map(([body, repeat]) => `(${body})${repeat}`),
    fc.tuple(fc.constantFrom("=", "!", "<=", "<!"), tie("pattern")).map(([kind, body]) => `(?${kind}${body})`),
  ),
}));

test("both engines agree with JavaScript's on the syntax that they share", () => {
  fc.assert(
    fc.property(pattern, fc.string({ unit: fc.constantFrom(..."aAb1 "), maxLength: 6 }), (source, subject) => {
      const expected = new RegExp(source, "i").test(subject);
      expect([compilePattern(source)(subject), backtrackingMatcher(parsePattern(source))(subject)]).toEqual([
        expected,
        expected,
      ]);
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ["a$", "a\n", true],
  ["a\\z", "a\n", false],
  ["(?m)^b", "a\nb", true],
  ["(?x) a b # comment", "ab", true],
  ["\\Qa.\\E[[:digit:]]\\h", "a.1 ", true],
  ["a++a", "aaa", false],
  ["(?<x>[ab])\\k<x>", "abB", true],
])("%s on %j is %s", (source, subject, expected) => {
  expect(compilePattern(source)(subject)).toBe(expected);
});

test("a regular pattern finds a match that backtracking gives up on", () => {
  const subject = `${"a".repeat(60)}!ab`;
  expect(compilePattern("(a+)+b")(subject)).toBe(true);
  expect(compilePattern("(a+)+b(?!x)")(subject)).toBe(false);
});

test("no pattern throws anything but a pattern error", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."a1()[]{}?*+|\\^$<>=!:,-PkQx") }), (source) => {
      try {
        compilePattern(source)("a1");
      } catch (error) {
        expect(error).toBeInstanceOf(PatternError);
      }
    }),
    { numRuns: 2000 },
  );
});
