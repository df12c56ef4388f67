import { escapeText, formatAbsoluteTime, formatValue, parseValue, type Time, typeInfo } from "@thresher/ftypes";
import { expertFields, type Item, SEVERITIES, textField } from "@thresher/proto-tree";
import type { DataSource } from "@thresher/tvbuff";
import type { Detail, Stream, TreeLine } from "../api.ts";
import type { CaptureIndex } from "./capture-index.ts";

export const MAX_TREE_LINES = 50_000;
/** The page shows this much of a data source, and copies this much of a value. */
export const MAX_SOURCE_BYTES = 4 * 1024 * 1024;
const MAX_VALUE_LENGTH = 4096;

/** Each protocol that can be followed, and the field that numbers its streams. */
const FOLLOWED = [
  ["tcp", "tcp.stream"],
  ["udp", "udp.stream"],
  ["http", "tcp.stream"],
  ["tls", "tcp.stream"],
] as const;

const escapeCharacter = (character: string) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
export const quoted = (text: string): string =>
  `"${text.replace(/["\\$]|[^ -~\x80-\uffff]/g, (found) => (found === '"' || found === "\\" ? `\\${found}` : escapeCharacter(found)))}"`;

function shownValue({ field, value }: Item): string | undefined {
  const isLong = (typeof value === "string" || value instanceof Uint8Array) && value.length > MAX_VALUE_LENGTH;
  return value === null || field.type === "protocol" || isLong ? undefined : formatValue(field, value);
}

function literalOf({ field, value }: Item, text: string): string {
  const { kind } = typeInfo(field.type);
  if (field.type === "absoluteTime") return quoted(formatAbsoluteTime(value as Time, "utc"));
  if (typeof value === "string" || text === "") return quoted(text);
  // What is shown of a fraction is rounded, and one byte alone would be read as a number.
  return kind === "float" ? `${value}` : kind === "bytes" && text.length === 2 ? `:${text}` : text;
}

function filterOf(item: Item, text: string | undefined): string | undefined {
  if (item.field === textField) return undefined;
  const { type, name } = item.field;
  if (text === undefined || type === "none") return name;
  const literal = literalOf(item, text);
  // As in tshark, a few fields hold numbers that their type cannot, and then no filter can name the value.
  const isNamed = typeof item.value !== "number" || parseValue(item.field, literal) === item.value;
  return isNamed ? `${name} == ${literal}` : name;
}

/** Returns the value of the gravest severity under the item. */
function addLines(lines: TreeLine[], item: Item, depth: number, sources: readonly DataSource[]): number {
  if (item.hidden || lines.length >= MAX_TREE_LINES) return 0;
  const { field, position, length, generated } = item;
  const value = shownValue(item);
  const source = sources.indexOf(item.tvb.source);
  const line = {
    depth,
    label: escapeText(item.label),
    name: field === textField ? "" : field.name,
    value: value ?? "",
    filter: filterOf(item, value),
    source,
    position,
    length: source < 0 ? 0 : length,
    isGenerated: generated,
    link: field.type === "framenum" ? (item.value as number) : undefined,
  };
  lines.push(line);
  let gravest = field === expertFields.severity ? (item.value as number) : 0;
  for (const child of item.children) gravest = Math.max(gravest, addLines(lines, child, depth + 1, sources));
  const [severity] = Object.entries(SEVERITIES).find(([, level]) => level.value === gravest) ?? [];
  Object.assign(line, { severity });
  return gravest;
}

export function detailReader(index: CaptureIndex): (number: number, displayedBefore?: number) => Detail {
  const pass = index.session.createPass().want({ tree: "shown", columns: true });
  const followed = FOLLOWED.filter(([protocol, field]) =>
    [protocol, field].every((name) => index.options.engine.field(name)),
  );
  const readers = followed.map(([protocol, field]) => ({ protocol, read: pass.reader(field) }));
  return (number, displayedBefore) => {
    const packet = index.revisit(pass, number, displayedBefore);
    const lines: TreeLine[] = [];
    for (const item of packet.tree.root.children) addLines(lines, item, 0, packet.sources);
    const sources = packet.sources.map((source) => ({
      name: `${source.name} (${source.length} bytes)`,
      base64: Buffer.from(source.bytes().subarray(0, MAX_SOURCE_BYTES)).toString("base64"),
    }));
    const streams = readers.flatMap(({ protocol, read }): Stream[] => {
      const stream = read().at(-1)?.value;
      return packet.hasLayer(protocol) && typeof stream === "number" ? [{ protocol, index: stream }] : [];
    });
    return { number, lines, sources, streams };
  };
}
