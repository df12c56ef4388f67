import type { RingOptions, StopConditions } from "@thresher/capture";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import { PER_INTERFACE } from "./flags.ts";

const KILOBYTE = 1000;
const STOP_KEYS = ["duration", "filesize", "files", "packets"] as const;
const RING_KEYS = [...STOP_KEYS, "interval", "nametimenum", "printname"] as const;

/** The `KEY:VALUE` pairs of -a or -b. */
class Pairs<Key extends string> {
  readonly texts = new Map<Key, string>();
  readonly #flag: string;

  constructor(line: CommandLine, name: "autostop" | "ring-buffer", keys: readonly Key[]) {
    this.#flag = line.spelling(name);
    for (const pair of line.all(name)) {
      const [, word, text] = /^\s*(\w+)\s*:\s*(.+)$/s.exec(pair) ?? [];
      const key = keys.find((candidate) => candidate === word?.toLowerCase());
      if (key === undefined)
        throw new Failure(
          `${this.#flag} takes KEY:VALUE, not ${JSON.stringify(pair)}. The keys are: ${keys.join(", ")}.`,
        );
      this.texts.set(key, text);
    }
  }

  number(key: Key, unit = 1): number | undefined {
    const text = this.texts.get(key)?.trim();
    if (text === undefined) return undefined;
    const [form, kind] =
      key === "duration" ? [/^(\d+\.?\d*|\.\d+)$/, "number of seconds"] : [/^\d{1,12}$/, "whole number"];
    if (form.test(text) && Number(text) > 0) return Number(text) * unit;
    throw new Failure(`${this.#flag} ${key} takes a ${kind} above 0, not ${JSON.stringify(text)}.`);
  }
}

export interface Conditions {
  readonly stop: StopConditions;
  readonly ring: RingOptions | undefined;
  /** Where the name of each finished file is printed. */
  readonly printName: string | undefined;
}

/** What -c, -a and -b ask of a live capture. */
export function liveConditions(line: CommandLine): Conditions {
  const [a, b] = [new Pairs(line, "autostop", STOP_KEYS), new Pairs(line, "ring-buffer", RING_KEYS)];
  const counts = [line.count("c"), a.number("packets")].filter((count) => count !== undefined);
  const fileBytes = a.number("filesize", KILOBYTE);
  const stop = {
    seconds: a.number("duration"),
    files: a.number("files"),
    frames: counts.length > 0 ? Math.min(...counts) : undefined,
  };
  const hasRing = line.has("ring-buffer") || stop.files !== undefined;
  if (!line.has("w") && (hasRing || fileBytes !== undefined))
    throw new Failure("-b, -a files and -a filesize need a file to write. Name it with -w.");
  if (!hasRing) return { stop: { ...stop, fileBytes }, ring: undefined, printName: undefined };
  const ring = {
    seconds: b.number("duration"),
    intervalSeconds: b.number("interval"),
    bytes: b.number("filesize", KILOBYTE) ?? fileBytes,
    frames: b.number("packets"),
    files: b.number("files"),
    timeFirst: (b.number("nametimenum") ?? 1) > 1,
  };
  return { stop, ring, printName: b.texts.get("printname") };
}

/** `-a packets`, the one condition that applies to a file too. There it counts the frames that pass the filter. */
export function packetsToSelect(line: CommandLine): number | undefined {
  return new Pairs(line, "autostop", STOP_KEYS).number("packets");
}

/** With -r, refuses what applies only to a live capture. */
export function refuseLiveFlags(line: CommandLine): void {
  const liveOnly = line.given.find(({ name }) => name === "ring-buffer" || Object.hasOwn(PER_INTERFACE, name));
  if (liveOnly) {
    const advice = liveOnly.name === "f" ? " To filter a file, use -Y." : "";
    throw new Failure(`${line.spelling(liveOnly.name)} applies to a live capture, not to -r.${advice}`);
  }
  const pairs = new Pairs(line, "autostop", STOP_KEYS);
  const other = [...pairs.texts.keys()].find((key) => key !== "packets");
  if (other) throw new Failure(`-a ${other} applies to a live capture, not to -r.`);
}
