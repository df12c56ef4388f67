import fc from "fast-check";
import { expect, test } from "vitest";
import { sourceOf } from "./loading.ts";

const KEPT = [
  '"<const>"',
  "'\\'<const>'",
  '"\\\\"',
  "[[<const>]]",
  "[=[]]<const>]=]",
  "-- it's <const>\n",
  "--[[\n<const>]]",
  "a < b",
];

test("<const> goes from code, and stays in strings and comments", () => {
  const pieces = fc.array(fc.constantFrom(...KEPT, "<const>", "< const >"));
  const check = (source: string[]) => {
    expect(sourceOf(Buffer.from(source.join(";")))).toBe(
      source.map((each) => (KEPT.includes(each) ? each : " ")).join(";"),
    );
  };
  fc.assert(fc.property(pieces, check));
});
