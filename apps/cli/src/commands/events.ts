import { compileFilter } from "@thresher/dfilter";
import { attachEvents, type Event, eventScheme, LAYERS, layerView } from "@thresher/events";
import { openCapture } from "@thresher/wtap";
import { type CommandLine, FLAGS } from "../arguments/flags.ts";
import { Arguments } from "../arguments/parse.ts";
import { setUp } from "../config/setup.ts";
import { createEventPrinter } from "../events/printer.ts";
import { Failure } from "../failure.ts";
import { keepHeapTight } from "../heap.ts";
import { readFormat } from "../run/input.ts";
import { COMMANDS, type FlagOf, usageOf } from "./table.ts";

type Line = Arguments<FlagOf<"events">>;

/** The flags that it shares with the main command. */
function setupLine(line: Line): CommandLine {
  const isShared = (name: FlagOf<"events">) => COMMANDS.events.flags[name] === FLAGS[name as keyof typeof FLAGS];
  return new Arguments(line.respellAll(isShared), FLAGS);
}

/** Prints one layer's view of a capture. */
export async function run(line: Line): Promise<void> {
  const path = line.last("read-file");
  if (path === undefined) throw new Failure(`Usage: ${usageOf("events")}`);
  const view = layerView(line.choice("layer", LAYERS) ?? "application");
  const limit = line.count("c") ?? Number.POSITIVE_INFINITY;
  const shared = setupLine(line);
  const { engine, host, macros, plugins, events } = await setUp(shared);
  const log = events ?? attachEvents(engine, [], { warn: host.warn });
  const scheme = eventScheme(log, engine);
  const filter = compileFilter(line.last("display-filter") ?? "", scheme, { macros });
  const printer = createEventPrinter(host.stdout, scheme, {
    format: line.choice("T", ["text", "json", "fields"]) ?? "text",
    columns: line.all("e"),
    children: line.has("children"),
    details: line.has("details"),
  });

  const hidden = { corrupt: 0, encrypted: 0 };
  const show = (frame: Event) => {
    const event = view(frame);
    if (event === undefined || !filter.matches(event)) return;
    const reason = (["corrupt", "encrypted"] as const).find((name) => !line.has(name) && event.query(name));
    if (reason) hidden[reason]++;
    else printer.print(event);
  };
  log.onRetire = (frame) => {
    // The log is full, and so the run is a long one.
    keepHeapTight();
    show(frame);
  };
  log.keepsDetails = line.has("details");
  const session = engine.openSession();
  const pass = session.createPass();
  plugins?.listen(pass);

  const options = { format: readFormat(shared) };
  const capture = await (plugins ? plugins.openCapture(path, options) : openCapture(path, options));
  printer.begin();
  try {
    for await (const batch of capture.batches({ transient: true })) {
      session.learn(batch);
      for (const frame of batch.frames.slice(0, limit - session.frameCount)) pass.dissect(frame);
      if (session.frameCount >= limit) break;
    }
  } finally {
    log.finish();
    for (const frame of log.frames) show(frame);
    printer.end();
    plugins?.finish();
    host.stdout.flush();
    for (const [name, count] of Object.entries(hidden))
      if (count > 0)
        host.warn(`${count} ${name} ${count === 1 ? "event is" : "events are"} hidden. --${name} shows them.`);
    await capture.close();
  }
}
