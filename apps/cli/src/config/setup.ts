import { type Filter, parseMacroFile, underline } from "@thresher/dfilter";
import { allProtocols } from "@thresher/dissectors";
import { Engine, type Packet, type Pass } from "@thresher/epan";
import type { EventLog } from "@thresher/events";
import type { LuaPlugins } from "@thresher/wslua";
import type { CommandLine } from "../arguments/flags.ts";
import { EXTCAP_SETTING } from "../live/flags.ts";
import { decoderPaths, loadDecoders } from "./decoders.ts";
import { applyDissectionFiles, applyDissectionFlags } from "./dissection.ts";
import { Profile, warnOfLine } from "./folders.ts";
import { type Host, localHost } from "./host.ts";
import { loadPlugins } from "./lua.ts";
import { configureNames } from "./names.ts";
import { applyPreferenceFile, applySetting, applyTableFiles, GENERAL } from "./preferences.ts";

/** An engine as the user's files and flags configure it. */
export interface Setup {
  readonly engine: Engine;
  readonly host: Host;
  readonly profile: Profile;
  readonly macros: ReadonlyMap<string, string>;
  /** The Lua scripts, if any were loaded. */
  readonly plugins: LuaPlugins | undefined;
  /** The events of JavaScript decoders, if any were loaded. */
  readonly events: EventLog | undefined;
  /** A decoder of either kind was loaded. */
  readonly hasDecoders: boolean;
}

export async function setUp(line: CommandLine, host: Host = localHost()): Promise<Setup> {
  const profile = new Profile(host, line.last("C"));
  const engine = new Engine({ protocols: allProtocols });
  for (const [name, preference] of Object.entries(GENERAL)) engine.preferences.set(name, preference);
  const plugins = await loadPlugins(engine, line, host);
  const decoders = decoderPaths(line, host);
  const events = await loadDecoders(engine, decoders, line, host);
  const preferences = profile.file("preferences");
  if (preferences) applyPreferenceFile(engine, preferences);
  applyTableFiles(engine, profile);
  applyDissectionFiles(engine, profile);
  for (const setting of line.all("o")) if (!EXTCAP_SETTING.test(setting)) applySetting(engine, setting);
  applyDissectionFlags(engine, line);
  await engine.load(host);
  await configureNames(engine, profile, line);

  const file = profile.file("dmacros") ?? profile.file("dfilter_macros");
  const macros =
    file &&
    parseMacroFile(file.text, (number) =>
      warnOfLine(file, number, 'This line is skipped. Its form is "NAME","FILTER".'),
    );
  return { engine, host, profile, macros: macros ?? new Map(), plugins, events, hasDecoders: decoders.length > 0 };
}

/** Compiles a filter that the user typed, and passes on its warnings. */
export function compileUserFilter(pass: Pass, text: string, { macros, host }: Setup, isQuiet = false): Filter<Packet> {
  const filter = pass.compileFilter(text, { macros });
  for (const { message, span } of isQuiet ? [] : filter.warnings.slice(0, 5))
    host.warn(`Warning: ${message}\n${underline(text, span)}`);
  return filter;
}
