import { booleanPreference, definePreference, type Engine, type Preference, SettingError } from "@thresher/epan";
import { type ColumnFormat, DEFAULT_COLUMNS } from "@thresher/print";
import { Failure } from "../failure.ts";
import { type Profile, type TextFile, warnOfLine } from "./folders.ts";

const columnFormat = definePreference<readonly ColumnFormat[]>({
  description: "The columns of the summary line",
  takes: "Pairs of a title and a format, each in quotes, with commas between",
  initial: DEFAULT_COLUMNS,
  parse(text) {
    const words = Array.from(
      text.matchAll(/\s*(?:"((?:[^"\\]|\\.)*)"\s*|([^,"]+))(?:,|$)/gy),
      ([, quoted, bare]) => quoted?.replace(/\\(.)/g, "$1") ?? bare.trim(),
    );
    if (words.length === 0 || words.length % 2 === 1) return undefined;
    return words.flatMap((title, i) => (i % 2 === 0 ? [{ title, format: words[i + 1] }] : []));
  },
  format: (columns) =>
    columns.map(({ title, format }) => `${JSON.stringify(title)}, ${JSON.stringify(format)}`).join(", "),
});

/** The preferences that belong to no protocol. */
export const GENERAL = {
  "gui.column.format": columnFormat,
  "nameres.mac_name": booleanPreference("Whether MAC addresses show their vendors", true),
  "nameres.transport_name": booleanPreference("Whether ports show their services", false),
  "nameres.network_name": booleanPreference("Whether IP addresses show their hosts' names", false),
  "nameres.dns_pkt_addr_resolution": booleanPreference("Whether DNS answers in the capture name addresses", true),
} satisfies Record<string, Preference>;

const FORMER_NAMES: Readonly<Record<string, string>> = { "column.format": "gui.column.format" };

function split(setting: string): [name: string, value: string] | undefined {
  const [, name, value] = /^([\w.-]+)\s*:\s*(.*?)\s*$/s.exec(setting) ?? [];
  if (name === undefined) return undefined;
  const lowered = name.toLowerCase();
  return [Object.hasOwn(FORMER_NAMES, lowered) ? FORMER_NAMES[lowered] : name, value];
}

/** The engine's own spelling of a name. */
function known(engine: Engine, name: string): string | undefined {
  const names = [name, name.toLowerCase()];
  return (
    names.find((candidate) => engine.hasPreference(candidate)) ??
    [...engine.preferences.keys()].find((key) => key.toLowerCase() === names[1])
  );
}

/** Applies one `-o`. */
export function applySetting(engine: Engine, setting: string): void {
  const parts = split(setting.trim());
  if (parts === undefined) throw new Failure(`-o takes NAME:VALUE, not ${JSON.stringify(setting)}.`);
  engine.setPreference(known(engine, parts[0]) ?? parts[0], parts[1]);
}

/** Applies a profile's tables, each from the file of its name. */
export function applyTableFiles(engine: Engine, profile: Profile): void {
  for (const [name, { takes, parse }] of engine.preferences) {
    const file = name.startsWith("uat:") ? profile.file(name.slice("uat:".length)) : undefined;
    for (const [index, line] of file?.text.split("\n").entries() ?? []) {
      if (parse(line) !== undefined) engine.setPreference(name, line);
      else if (file) warnOfLine(file, index + 1, `This line is skipped. The file takes: ${takes}.`);
    }
  }
}

/** Applies a `preferences` file. It is full of settings for the GUI and for other protocols, which are passed over. */
export function applyPreferenceFile(engine: Engine, file: TextFile): void {
  const entries: { lineNumber: number; text: string }[] = [];
  for (const [index, line] of file.text.split("\n").entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const last = entries.at(-1);
    // An indented line goes on with the value before it.
    if (last && /^\s/.test(line) && !/^\s*[\w-]+\.[\w.-]+\s*:/.test(line)) last.text += line;
    else entries.push({ lineNumber: index + 1, text: line.trim() });
  }
  for (const { lineNumber, text } of entries) {
    const parts = split(text);
    if (parts === undefined) warnOfLine(file, lineNumber, "This line is skipped. Its form is NAME: VALUE.");
    const name = parts && known(engine, parts[0]);
    try {
      if (name) engine.setPreference(name, parts[1]);
    } catch (error) {
      if (!(error instanceof SettingError)) throw error;
      warnOfLine(file, lineNumber, error.message);
    }
  }
}
