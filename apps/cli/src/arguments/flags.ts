import { CONNECTING, FEED } from "../cluster/flags.ts";
import { CAPTURING } from "../live/flags.ts";
import type { Arguments, Flags } from "./parse.ts";

const INPUT = {
  "read-file": { short: "r", value: "FILE", help: "read a capture file, or - for the standard input" },

  c: { value: "COUNT", help: "stop after reading this many frames" },
  X: {
    value: "KEY:VALUE",
    help: "read_format:FORMAT, lua_script:FILE, or lua_scriptN:WORD as the Nth script's argument",
  },
} satisfies Flags;

const PROCESSING = {
  "display-filter": { short: "Y", value: "FILTER", help: "keep the frames that match; trailing words do the same" },
  "2": { help: "read the file twice, so that frames can refer to later ones" },
  "read-filter": { short: "R", value: "FILTER", help: "with -2, drop frames before they are numbered" },
  M: { value: "COUNT", help: "forget all state after each COUNT frames" },
  memory: { value: "MIB", help: "the budget for flows and reassembly (default 64)" },
  threads: { value: "COUNT", help: "share the work among threads (default 2 where that is faster, else 1)" },
} satisfies Flags;

/** What sets the engine up, in every command that has one. */
export const DISSECTING = {
  n: { help: "resolve no names" },
  N: { value: "LETTERS", help: "resolve m: MACs, n: hosts, t: ports, d: from DNS packets, N: by asking DNS" },
  H: { value: "FILE", help: "read a hosts file, and save its names with -w" },
  d: { value: "TABLE==KEY,PROTOCOL", help: "Decode As, such as tcp.port==8888,http" },
  o: { value: "NAME:VALUE", help: "set a preference" },
  "lua-sandbox": { help: "give Lua scripts no access to files or programs" },
  decoder: { value: "PATH", help: "load an event decoder, a table-style Lua decoder, or a folder of them" },
  C: { value: "PROFILE", help: "use a configuration profile" },
  "enable-protocol": { value: "NAMES", help: "turn protocols on" },
  "disable-protocol": { value: "NAMES", help: "turn protocols off" },
  "enable-heuristic": { value: "NAMES", help: "turn heuristics on" },
  "disable-heuristic": { value: "NAMES", help: "turn heuristics off" },
} satisfies Flags;

const PRINTING = {
  T: { value: "FORMAT", help: "text, tabs, fields, json, jsonraw, ek, pdml, psml, ps, csv, ndjson or parquet" },
  V: { help: "print each frame's details" },
  O: { value: "PROTOCOLS", help: "print details, and expand only these protocols" },
  print: { short: "P", help: "print the summary line even with -V, -x or -w" },
  x: { help: "print a hex dump" },
  hexdump: { value: "OPTION", help: "all or frames; ascii, delimit or noascii" },
  S: { value: "SEPARATOR", help: "the line between frames' details" },
  e: { value: "FIELD", help: "a field or _ws.col.TITLE to print; repeat it for more" },
  E: { value: "OPTION=VALUE", help: "bom, header, separator, occurrence, aggregator or quote, for -e" },
  j: { value: "NAMES", help: "in JSON and PDML, keep the children of these items" },
  J: { value: "NAMES", help: "as -j, with all their descendants" },
  "no-duplicate-keys": { help: "in JSON, merge equal keys into arrays" },
  t: { value: "FORMAT", help: "times as r, a, ad, adoy, d, dd, e, u, ud or udoy" },
  u: { value: "s|hms", help: "seconds alone, or with hours and minutes" },
  color: { help: "colour frames by the colouring rules" },
  l: { help: "flush the output after each frame" },
  q: { help: "print no frames" },
  Q: { help: "as -q, and print only errors on stderr" },
} satisfies Flags;

export const WRITING = {
  w: { value: "FILE", help: "write the frames to a capture file, or - for the standard output" },
  F: { value: "FORMAT", isValueOptional: true, help: "its format (default pcapng); -F alone lists them" },
  compress: { value: "gzip|lz4|none", help: "its compression; by default a name that ends in .gz or .lz4 says" },
  "capture-comment": { value: "TEXT", help: "add a comment to it" },
} satisfies Flags;

const MORE_WRITING = {
  W: { value: "n", help: "save the hosts' names in it" },
  g: { help: "let its group read it" },
} satisfies Flags;

const STATISTICS = {
  z: { value: "STATISTIC", help: "print a statistic after the frames, such as conv,tcp; -z help lists them" },
  "stats-format": { value: "text|json|csv", help: "the form in which -z prints" },
  "export-objects": { value: "PROTOCOL,FOLDER", help: "save the files that a protocol transfers, such as http,files" },
  "export-tls-session-keys": {
    value: "FILE",
    help: "save the secrets that the capture's TLS connections use, as a key log",
  },
} satisfies Flags;

const OTHER = {
  G: {
    value: "REPORT",
    isValueOptional: true,
    help: "print a report on fields, protocols or preferences; -G help lists them",
  },
  "elastic-mapping-filter": { value: "PROTOCOLS", help: "limit -G elastic-mapping to these" },
  version: { short: "v", help: "print the version" },
  help: { short: "h", help: "print this" },
} satisfies Flags;

const ALL = {
  ...INPUT,
  ...CAPTURING,
  ...PROCESSING,
  ...DISSECTING,
  ...PRINTING,
  ...STATISTICS,
  ...WRITING,
  ...MORE_WRITING,
  ...CONNECTING,
  ...FEED,
  ...OTHER,
};
export type FlagName = `${keyof typeof ALL}`;

export const FLAGS: Flags<FlagName> = ALL;
export type CommandLine = Arguments<FlagName>;

/** tshark's flags that thresher refuses by name. */
export const LACKING: Readonly<Record<string, string>> = {
  "-A": "remote capture",
  "-K": "Kerberos decryption",
  "-U": "PDU export",

  "--temp-dir": "thresher makes no temporary capture files",
  ...Object.fromEntries(
    ["level", "fatal", "domains", "debug", "noisy", "file"].map((name) => [`--log-${name}`, "logging"]),
  ),
};

export const FLAG_SECTIONS: readonly (readonly [title: string, flags: Flags])[] = [
  ["Input", INPUT],
  ["Live capture", CAPTURING],
  ["Processing", { ...PROCESSING, ...DISSECTING }],
  ["Printing", PRINTING],
  ["Statistics", STATISTICS],
  ["Writing", { ...WRITING, ...MORE_WRITING }],
  ["Cluster", { ...CONNECTING, ...FEED }],
  ["Other", OTHER],
];
