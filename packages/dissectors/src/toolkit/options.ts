import { plural } from "./text.ts";

/** What is wrong with the length of an IP or TCP option, if anything. `undefined` is a length byte that is missing. */
export function optionLengthFault(length: number | undefined, room: number): string | undefined {
  if (length === undefined) return "length byte past end of options";
  if (length < 2) return `with too-short option length = ${plural(length, "byte")}`;
  return length > room ? `option length = ${plural(length, "byte")} says option goes past end of options` : undefined;
}
