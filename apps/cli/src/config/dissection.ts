import type { Engine, TableKey } from "@thresher/epan";
import { parseInteger } from "@thresher/ftypes";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import { forEachLine, type Profile } from "./folders.ts";

const KEY_LIMITS = { uint8: 0xff, uint16: 0xffff, uint32: 0xffffffff } as const;
const MAX_KEYS = 65_536;

/** Reads `80`, `80-90` or `80:10`, or for a table of strings the text itself. */
function keysOf(engine: Engine, table: string, selector: string): TableKey[] | undefined {
  const { keys = "string" } = engine.tables.get(table)?.definition ?? {};
  if (keys === "string") return [selector];
  const [, first, operator, second] = /^(\w+)(?:([-:])(\w+))?$/.exec(selector) ?? [];
  const [low, other] = [first, second ?? first].map((text) => Number(parseInteger(text ?? "")));
  const count = operator === ":" ? other : other - low + 1;
  return count >= 1 && count <= MAX_KEYS && low + count - 1 <= KEY_LIMITS[keys]
    ? Array.from({ length: count }, (_, i) => low + i)
    : undefined;
}

function applyDecodeAs(engine: Engine, rule: string): void {
  const [, table, selector, protocol] = /^\s*([\w.-]+)\s*==?\s*(.+?)\s*,\s*([\w.-]+)\s*$/.exec(rule) ?? [];
  const keys = table === undefined ? undefined : keysOf(engine, table, selector);
  if (keys === undefined) {
    throw new Failure(
      `-d takes TABLE==KEY,PROTOCOL, such as tcp.port==8888,http or udp.port==5000-5010,dns, not ${JSON.stringify(rule)}.`,
    );
  }
  engine.decodeAs(table, keys, protocol);
}

/** Applies a profile's choices of protocols and heuristics. What thresher lacks is passed over. */
export function applyDissectionFiles(engine: Engine, profile: Profile): void {
  const each = (name: string, form: string, read: (line: string) => boolean) => {
    const file = profile.file(name);
    if (file) forEachLine(file, form, read);
  };
  for (const enabled of [false, true]) {
    each(enabled ? "enabled_protos" : "disabled_protos", "PROTOCOL", (line) => {
      const name = line.replace(/\s*#.*/, "").toLowerCase();
      if (name !== "frame" && engine.entries.has(name)) engine.enableProtocol(name, enabled);
      return /^[\w.-]+$/.test(name);
    });
  }
  each("heuristic_protos", "NAME,0 or NAME,1", (line) => {
    const [, name, state] = /^([\w.-]+)\s*,\s*([01])/.exec(line.toLowerCase()) ?? [];
    if ([...engine.heuristics.values()].flat().some((heuristic) => heuristic.name === name))
      engine.enableHeuristic(name, state === "1");
    return name !== undefined;
  });
  each("decode_as_entries", "decode_as_entry: TABLE,KEY,OLD,NEW", (line) => {
    const [, table, selector, chosen] =
      /^decode_as_entry:\s*([\w.-]+),([^,]*),[^,]*,(.+)$/.exec(line.toLowerCase()) ?? [];
    const candidates = engine.tables.get(table)?.definition && engine.tables.get(table)?.candidates;
    if (!candidates) return table !== undefined;
    const keys = keysOf(engine, table, selector);
    const protocols = [...candidates].map(({ entry }) => entry.protocol);
    const protocol = protocols.find(({ name, shortName }) => name === chosen || shortName.toLowerCase() === chosen);
    if (keys && (protocol || chosen === "(none)")) engine.decodeAs(table, keys, protocol?.name);
    return keys !== undefined;
  });
}

export function applyDissectionFlags(engine: Engine, line: CommandLine): void {
  for (const { name, value } of line.given) {
    if (name === "d") applyDecodeAs(engine, value);
    const [, action, kind] = /^(enable|disable)-(protocol|heuristic)$/.exec(name) ?? [];
    for (const each of kind ? value.split(",") : []) {
      if (kind === "protocol") engine.enableProtocol(each, action === "enable");
      else engine.enableHeuristic(each, action === "enable");
    }
  }
}
