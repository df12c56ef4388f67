import { type Packet, type Pass, SettingError } from "@thresher/epan";
import { type Address, formatColumnValue, formatValue } from "@thresher/ftypes";
import { type Item, SEVERITIES } from "@thresher/proto-tree";
import type { ColumnFormat, PrintOptions, TimeFormat } from "../options.ts";
import {
  type CellWriter,
  infoWriter,
  relativeTimeWriter,
  writeDestination,
  writeLength,
  writeNumber,
  writeSource,
} from "./cell-writers.ts";
import { timeCell } from "./time.ts";

/** Decides how a column is aligned, and which neighbours get an arrow between them. */
export type ColumnKind = "number" | "time" | "other" | `${"any" | "link" | "network"}-${"source" | "destination"}`;

export interface Column {
  readonly title: string;
  readonly kind: ColumnKind;
  text(packet: Packet): string;
  /** Writes the same text and makes no string of it, or else returns false. */
  readonly tryWrite?: CellWriter;
}

export const DEFAULT_COLUMNS: readonly ColumnFormat[] = [
  { title: "No.", format: "%m" },
  { title: "Time", format: "%t" },
  { title: "Source", format: "%s" },
  { title: "Destination", format: "%d" },
  { title: "Protocol", format: "%p" },
  { title: "Length", format: "%L" },
  { title: "Info", format: "%i" },
];

interface ColumnType {
  readonly description: string;
  readonly kind: ColumnKind;
  create(pass: Pass, options: PrintOptions, argument: string): Column["text"];
  writer?(options: PrintOptions): CellWriter | undefined;
}

const other = (description: string, create: ColumnType["create"], writer?: ColumnType["writer"]): ColumnType => ({
  description,
  kind: "other",
  create,
  writer,
});

function time(description: string, format?: TimeFormat): ColumnType {
  const chosen = (options: PrintOptions) => format ?? options.timeFormat ?? "r";
  return {
    description,
    kind: "time",
    create: (_, options) => timeCell(chosen(options), options),
    writer: (options) =>
      chosen(options) === "r" && !options.hoursAndMinutes ? relativeTimeWriter(options) : undefined,
  };
}

function address(description: string, kind: ColumnKind, resolved = true): ColumnType {
  const text = (found: Address | undefined, packet: Packet) =>
    found?.resolved(resolved ? packet.names : undefined) ?? "";
  const cells: Partial<Record<ColumnKind, Column["text"]>> = {
    "any-source": (packet) => packet.sourceColumn.text || text(packet.source, packet),
    "any-destination": (packet) => packet.destinationColumn.text || text(packet.destination, packet),
    "link-source": (packet) => text(packet.linkSource, packet),
    "link-destination": (packet) => text(packet.linkDestination, packet),
    "network-source": (packet) => text(packet.networkSource, packet),
  };
  return {
    description,
    kind,
    create: () => cells[kind] ?? ((packet) => text(packet.networkDestination, packet)),
    writer: () => (kind === "any-source" ? writeSource : kind === "any-destination" ? writeDestination : undefined),
  };
}

function port(description: string, side: "sourcePort" | "destinationPort", resolved = true): ColumnType {
  return other(description, () => (packet) => {
    if (packet.transport === "") return "";
    return (resolved ? packet.names.port(packet.transport as "tcp", packet[side]) : undefined) ?? `${packet[side]}`;
  });
}

const TYPES: Readonly<Record<string, ColumnType>> = {
  "%Yt": time("Absolute date, as YYYY-MM-DD, and time", "ad"),
  "%YDOYt": time("Absolute date, as YYYY/DOY, and time", "adoy"),
  "%At": time("Absolute time", "a"),
  "%B": other("Cumulative Bytes", () => (packet) => `${packet.session.displayedBytes + packet.frame.length}`),
  "%Cus": other("Custom", (pass, _, argument) => customCell(pass, argument)),
  "%Tt": time("Delta time", "d"),
  "%Gt": time("Delta time displayed", "dd"),
  "%rd": address("Dest addr (resolved)", "any-destination"),
  "%ud": address("Dest addr (unresolved)", "any-destination", false),
  "%rD": port("Dest port (resolved)", "destinationPort"),
  "%uD": port("Dest port (unresolved)", "destinationPort", false),
  "%d": address("Destination address", "any-destination"),
  "%D": port("Destination port", "destinationPort"),
  "%a": other("Expert Info Severity", (pass) => {
    pass.want({ experts: true });
    return ({ tree }) =>
      tree.experts?.map(({ severity }) => SEVERITIES[severity]).sort((a, b) => b.value - a.value)[0]?.title ?? "";
  }),
  "%hd": address("Hardware dest addr", "link-destination"),
  "%hs": address("Hardware src addr", "link-source"),
  "%rhd": address("Hw dest addr (resolved)", "link-destination"),
  "%uhd": address("Hw dest addr (unresolved)", "link-destination", false),
  "%rhs": address("Hw src addr (resolved)", "link-source"),
  "%uhs": address("Hw src addr (unresolved)", "link-source", false),
  "%i": other(
    "Information",
    (_, { infoSuffix }) =>
      (packet) =>
        packet.info.text + (infoSuffix?.(packet) ?? ""),
    ({ infoSuffix }) => (infoSuffix ? undefined : infoWriter()),
  ),
  "%rnd": address("Net dest addr (resolved)", "network-destination"),
  "%und": address("Net dest addr (unresolved)", "network-destination", false),
  "%rns": address("Net src addr (resolved)", "network-source"),
  "%uns": address("Net src addr (unresolved)", "network-source", false),
  "%nd": address("Network dest addr", "network-destination"),
  "%ns": address("Network src addr", "network-source"),
  "%m": {
    description: "Number",
    kind: "number",
    create: () => (packet) => `${packet.number}`,
    writer: () => writeNumber,
  },
  "%L": other(
    "Packet length (bytes)",
    () => (packet) => `${packet.frame.length}`,
    () => writeLength,
  ),
  "%p": other("Protocol", () => (packet) => packet.protocolColumn.text),
  "%Rt": time("Relative time", "r"),
  "%s": address("Source address", "any-source"),
  "%S": port("Source port", "sourcePort"),
  "%rs": address("Src addr (resolved)", "any-source"),
  "%us": address("Src addr (unresolved)", "any-source", false),
  "%rS": port("Src port (resolved)", "sourcePort"),
  "%uS": port("Src port (unresolved)", "sourcePort", false),
  "%Yut": time("UTC date, as YYYY-MM-DD, and time", "ud"),
  "%YDOYut": time("UTC date, as YYYY/DOY, and time", "udoy"),
  "%Aut": time("UTC time", "u"),
  "%t": time("Time (format as specified)"),
};

/** Each column code with its description. */
export function columnFormats(): [code: string, description: string][] {
  return Object.entries(TYPES).map(([code, { description }]) => [code, description]);
}

export function createColumn(pass: Pass, { title, format }: ColumnFormat, options: PrintOptions): Column {
  const [code, ...argument] = format.split(":");
  if (!Object.hasOwn(TYPES, code)) {
    throw new SettingError(
      `thresher has no column format ${JSON.stringify(code)}. "-G column-formats" lists those it has.`,
    );
  }
  pass.want({ columns: true });
  const { kind, create, writer } = TYPES[code];
  return { title, kind, text: create(pass, options, argument.join(":")), tryWrite: writer?.(options) };
}

export function createColumns(pass: Pass, options: PrintOptions): Column[] {
  return (options.columns ?? DEFAULT_COLUMNS).map((column) => createColumn(pass, column, options));
}

/** `FIELD || FIELD:OCCURRENCE:R`. Occurrences count from 1 or from -1, and `U` in place of `R` shows no names. */
function customCell(pass: Pass, argument: string): Column["text"] {
  const [names, occurrence = "0", resolution] = argument.split(":");
  const readers = names
    .trim()
    .split(/\s*\|\|\s*|\s+or\s+/)
    .map((name) => pass.reader(name));
  const wanted = Number(occurrence) || 0;
  return (packet) => {
    const show = ({ field, value }: Item) => {
      if (field.type === "none" || field.type === "protocol") return "✓";
      return resolution === "U"
        ? formatValue(field, value, { bareBytes: true })
        : formatColumnValue(field, value, packet.names);
    };
    const chosen = (items: readonly Item[]) =>
      wanted === 0 ? items : (items.at(wanted > 0 ? wanted - 1 : wanted) ?? []);
    return readers
      .flatMap((read) => chosen(read()))
      .map(show)
      .join();
  };
}
