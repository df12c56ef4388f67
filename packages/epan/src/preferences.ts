import { parseInteger } from "@thresher/ftypes";

/** A setting that a dissector reads with `packet.preference`. Each engine holds its own value. */
export interface Preference<T = unknown> {
  readonly id: number;
  readonly description: string;
  /** What values it takes, in words. */
  readonly takes: string;
  readonly initial: T;
  /** Gives `undefined` for text that is no value. */
  parse(text: string): T | undefined;
  format(value: T): string;
  /** Where setting it adds to what it holds. */
  combine?(held: T, added: T): T;
}

let nextId = 0;

export function definePreference<T>(definition: Omit<Preference<T>, "id">): Preference<T> {
  return { id: nextId++, ...definition };
}

export function booleanPreference(description: string, initial: boolean): Preference<boolean> {
  return definePreference({
    description,
    initial,
    takes: "TRUE or FALSE (case-insensitive)",
    // As in tshark, all but "true" is false.
    parse: (text) => text.trim().toLowerCase() === "true",
    format: (value) => (value ? "TRUE" : "FALSE"),
  });
}

export function integerPreference(description: string, initial: number): Preference<number> {
  return definePreference({
    description,
    initial,
    takes: "A decimal number",
    parse(text) {
      const value = parseInteger(text.trim());
      return value !== undefined && value >= 0 && value <= 0xffffffff ? Number(value) : undefined;
    },
    format: String,
  });
}

export function textPreference(description: string, initial = ""): Preference<string> {
  return definePreference({ description, initial, takes: "A string", parse: (text) => text, format: String });
}

export function choicePreference<const T extends string>(
  description: string,
  choices: readonly T[],
  initial: T,
): Preference<T> {
  return definePreference({
    description,
    initial,
    takes: `One of: ${choices.join(", ")}`,
    parse: (text) => choices.find((choice) => choice.toLowerCase() === text.trim().toLowerCase()),
    format: String,
  });
}

/**
 * A table such as Wireshark's user tables, under the key `uat:NAME`. Each line of a setting adds a row of quoted cells.
 * `parseRow` gives `undefined` for cells that do not have the `form`.
 */
export function tablePreference<Row>(
  description: string,
  form: string,
  parseRow: (cells: string[]) => Row | undefined,
): Preference<readonly Row[]> {
  return definePreference<readonly Row[]>({
    description,
    takes: `Rows of the form ${form}`,
    initial: [],
    parse(text) {
      const rows: Row[] = [];
      for (const line of text.split("\n").filter((each) => !/^\s*(#|$)/.test(each))) {
        const row = parseRow(cellsOf(line));
        if (row === undefined) return undefined;
        rows.push(row);
      }
      return rows;
    },
    format: (rows) => rows.map((row) => JSON.stringify(row)).join(" "),
    combine: (held, added) => [...held, ...added],
  });
}

function cellsOf(line: string): string[] {
  return Array.from(line.trim().matchAll(/\s*(?:"([^"]*)"\s*|([^,"]+))(?:,|$)/gy), ([, quoted, bare]) =>
    (quoted ?? bare.trim()).replace(/(?:\\x[\da-f]{2})+/gi, (escapes) =>
      Buffer.from(escapes.replaceAll("\\x", ""), "hex").toString(),
    ),
  );
}

export type NumberRanges = readonly (readonly [low: number, high: number])[];

/** Reads `80,8000-8080`. An open end stands for 0 or `max`. */
export function parseRanges(text: string, max: number): NumberRanges | undefined {
  const ranges: [number, number][] = [];
  for (const part of text.trim() === "" ? [] : text.split(",")) {
    const ends = part.split("-").map((end) => end.trim());
    if (ends.length > 2 || part.trim() === "") return undefined;
    const low = ends[0] === "" ? 0 : Number(parseInteger(ends[0]));
    const high = ends.length === 1 ? low : ends[1] === "" ? max : Number(parseInteger(ends[1]));
    if (!(low <= max && high <= max)) return undefined;
    ranges.push([Math.min(low, high), Math.max(low, high)]);
  }
  return ranges;
}

export function formatRanges(ranges: NumberRanges): string {
  return ranges.map(([low, high]) => (low === high ? `${low}` : `${low}-${high}`)).join(",");
}
