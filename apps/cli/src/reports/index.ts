import { tmpdir } from "node:os";
import { basename, dirname } from "node:path";
import { FIELD_TYPES, typeInfo } from "@thresher/ftypes";
import { columnFormats } from "@thresher/print";
import type { CommandLine } from "../arguments/flags.ts";
import { personalFolder } from "../config/host.ts";
import type { Setup } from "../config/setup.ts";
import { Failure } from "../failure.ts";
import { stdout } from "../terminal.ts";
import { elasticMapping } from "./elastic-mapping.ts";
import { fieldRows, preferenceText, type Row, valueRows } from "./glossaries.ts";

const REPORTS: Readonly<Record<string, (setup: Setup, line: CommandLine) => string | readonly Row[]>> = {
  "column-formats": columnFormats,
  currentprefs: ({ engine }) => preferenceText(engine, true),
  decodes: ({ engine }) =>
    [...engine.tables.values()].flatMap(({ name, entries, definition }) =>
      definition && definition.keys !== "string"
        ? [...entries].map(([key, { entry }]) => [name, key, entry.protocol.name])
        : [],
    ),
  defaultprefs: ({ engine }) => preferenceText(engine, false),
  "elastic-mapping": ({ engine }, line) => elasticMapping(engine, line.last("elastic-mapping-filter")?.split(",")),
  fields: ({ engine }) => fieldRows(engine),
  folders: ({ host: { scripts } }) =>
    Object.entries({
      Temp: tmpdir(),
      "Personal configuration": personalFolder(),
      Program: dirname(process.argv[1]),
      "Personal Lua Plugins": scripts.pluginFolders[0],
      "Global Lua Plugins": scripts.pluginFolders[scripts.pluginFolders.length - 1],
      Decoders: scripts.decoderFolders[0],
    }).map(([name, path]) => [`${name}:`.padEnd(21), path]),
  ftypes: () => FIELD_TYPES.map(typeInfo).map(({ name, description }) => [name, description]),
  "heuristic-decodes": ({ engine }) =>
    [...engine.heuristics.values()]
      .flat()
      .map(({ list, entry, enabled }) => [list, entry.protocol.name, enabled ? "T" : "F"]),
  plugins: ({ plugins }) =>
    (plugins?.scripts ?? []).map(({ path, version = "" }) => [basename(path), version, "lua script", path]),
  protocols: ({ engine }) =>
    [...engine.entries.values()].map(({ protocol }) => [protocol.title, protocol.shortName, protocol.name]),
  values: ({ engine }) => valueRows(engine),
};

/** `-G`. */
export function printReport(line: CommandLine, setup: Setup): void {
  const name = line.last("G") || "fields";
  const names = Object.keys(REPORTS);
  if (name !== "help" && !names.includes(name))
    throw new Failure(`thresher has no report ${JSON.stringify(name)}. These are: ${names.join(", ")}.`);
  const report = name === "help" ? names.map((each) => [`-G ${each}`]) : REPORTS[name](setup, line);
  stdout.write(typeof report === "string" ? report : report.map((row) => `${row.join("\t")}\n`).join(""));
}
