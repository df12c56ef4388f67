import { Desk, startViewer } from "@thresher/web";
import { parseListenAddress } from "../arguments/address.ts";
import { type CommandLine, FLAGS } from "../arguments/flags.ts";
import { Arguments } from "../arguments/parse.ts";
import { printOptions } from "../arguments/printing.ts";
import { createColouring } from "../config/colouring.ts";
import { localHost } from "../config/host.ts";
import { GENERAL } from "../config/preferences.ts";
import { setUp } from "../config/setup.ts";
import { Failure } from "../failure.ts";
import { keepHeapTight } from "../heap.ts";
import { chooseInput } from "../run/input.ts";
import { stopSignal, untilAborted } from "../stop-signal.ts";
import { stdout, warn } from "../terminal.ts";
import { type FlagOf, usageOf } from "./table.ts";

const FLUSH_MS = 250;
/** The index is large, and stays. */
const HEAP_GROWTH_PERCENT = 15;
const LOOPBACK = /^(?:localhost|127\.[\d.]+|::1)$/;

/** The main command's flags that say the same. */
function asCommandLine(own: Arguments<FlagOf<"view">>): CommandLine {
  const sources = (["read-file", "interface", "feed"] as const).filter((name) => own.has(name));
  const isFile = sources.length === 0 && own.words.length === 1;
  if (!isFile && (sources.length !== 1 || (own.words.length > 0 && !own.has("interface"))))
    throw new Failure(`Usage: ${usageOf("view")}`);
  return new Arguments([...own.respellAll((name) => name !== "listen"), isFile ? "-r" : "--", ...own.words], FLAGS);
}

/** Serves the viewer until it is told to stop. */
export async function run(own: Arguments<FlagOf<"view">>): Promise<void> {
  const line = asCommandLine(own);
  const [address, memory] = [parseListenAddress("--listen", own.last("listen") ?? "0"), line.count("memory")];
  const { timeFormat } = printOptions(line);
  const desk = new Desk();
  const host = localHost();
  const setup = await setUp(line, { ...host, scripts: { ...host.scripts, gui: desk, keepsEvents: true } });
  const { engine, profile, macros, plugins, events } = setup;
  const filter = line.last("display-filter");
  if (filter !== undefined) engine.openSession().createPass().compileFilter(filter, setup);
  const input = await chooseInput(line);
  keepHeapTight(HEAP_GROWTH_PERCENT);
  const viewer = await startViewer({
    ...address,
    engine,
    source: await input.open(plugins),
    name: input.name || "Live capture",
    filterOptions: { macros },
    columns: engine.preference(GENERAL["gui.column.format"]),
    timeFormat,
    colouring: (pass) => createColouring(profile, (text) => pass.compileFilter(text, setup).matches),
    memory: memory && memory * 2 ** 20,
    desk,
    scripts: plugins,
    events,
  });
  try {
    const stopped = stopSignal();
    stdout.write(`${viewer.url}${filter ? `#${new URLSearchParams({ filter })}` : ""}\n`);
    stdout.flush();
    if (!LOOPBACK.test(address.host)) warn("The page travels unencrypted. An SSH tunnel to loopback is safer.");
    void viewer.read.then((damage) => damage && warn(damage));
    // What scripts print would otherwise wait for the end.
    if (plugins) setInterval(() => stdout.flush(), FLUSH_MS).unref();
    await untilAborted(stopped);
  } finally {
    await viewer.close();
  }
}
