import { statSync } from "node:fs";
import type { InterfaceOptions } from "@thresher/capture";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import { EXTCAP_SETTING, type PER_INTERFACE } from "./flags.ts";

function wholeNumber(flag: string, text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new Failure(`${flag} takes a whole number, not ${JSON.stringify(text)}.`);
}

const OPTIONS: Record<keyof typeof PER_INTERFACE, (value: string) => InterfaceOptions> = {
  f: (filter) => ({ filter }),
  // As in tcpdump, 0 asks for whole frames.
  "snapshot-length": (text) => ({ snapLength: wholeNumber("-s", text) || undefined }),
  "no-promiscuous-mode": () => ({ promiscuous: false }),
  "monitor-mode": () => ({ monitorMode: true }),
  "buffer-size": (text) => ({ bufferMebibytes: wholeNumber("-B", text) }),
  linktype: (linkType) => ({ linkType }),
  "time-stamp-type": (timestampType) => ({ timestampType }),
};

/** Wireshark's preferences spell an interface's name in lower case, with `_` for other characters. */
const preferenceName = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, "_");

function withExtcapSettings(sources: readonly InterfaceOptions[], line: CommandLine): InterfaceOptions[] {
  const settings = line.all("o").flatMap((setting) => {
    const [, owner, key, value] = EXTCAP_SETTING.exec(setting) ?? [];
    return owner === undefined ? [] : [{ owner, key, value }];
  });
  const belongs = (owner: string, { name = "" }: InterfaceOptions) => preferenceName(owner) === preferenceName(name);
  const stray = settings.find(({ owner }) => !sources.some((source) => belongs(owner, source)));
  if (stray) throw new Failure(`-o extcap.${stray.owner}.${stray.key} needs -i ${stray.owner}.`);
  return sources.map((source) => {
    const own = settings.filter(({ owner }) => belongs(owner, source));
    return { ...source, extcap: Object.fromEntries(own.map(({ key, value }) => [key, value])) };
  });
}

/**
 * The interfaces that a command line names, each with its options. Without -i there is one, which has no name.
 * Trailing words are a capture filter here, and are taken off the line so that they are no display filter too.
 */
export function takeSources(line: CommandLine): InterfaceOptions[] {
  const trailing = line.words.splice(0).join(" ");
  if (!line.has("interface") && /^\S{1,255}$/.test(trailing) && statSync(trailing, { throwIfNoEntry: false })?.isFile())
    throw new Failure(`${JSON.stringify(trailing)} is a file, not a capture filter. Read it with -r.`);
  if (trailing !== "" && line.has("f"))
    throw new Failure(`There are two capture filters: one after -f, and ${JSON.stringify(trailing)}.`);
  const defaults: InterfaceOptions = trailing === "" ? {} : { filter: trailing };
  const sources: InterfaceOptions[] = [];
  for (const { name, value } of line.given) {
    if (name === "interface") sources.push({ ...defaults, name: value });
    else if (Object.hasOwn(OPTIONS, name))
      Object.assign(sources.at(-1) ?? defaults, OPTIONS[name as keyof typeof OPTIONS](value));
  }
  return withExtcapSettings(sources.length > 0 ? sources : [defaults], line);
}
