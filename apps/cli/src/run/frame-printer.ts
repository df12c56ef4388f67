import { type Packet, type Pass, SettingError } from "@thresher/epan";
import { createPrinter, type Highlight, type Output, type Printer, type PrintOptions } from "@thresher/print";
import type { CommandLine } from "../arguments/flags.ts";
import { createColouring } from "../config/colouring.ts";
import { GENERAL } from "../config/preferences.ts";
import type { Setup } from "../config/setup.ts";
import { Exit, Failure } from "../failure.ts";

/** The printer that the flags ask for, if they ask for any. */
export async function createFramePrinter(
  pass: Pass,
  line: CommandLine,
  setup: Setup,
  given: PrintOptions,
): Promise<Printer | undefined> {
  const isAsked =
    (["print", "V", "O", "x", "hexdump"] as const).some((name) => line.has(name)) ||
    (line.last("T") ?? "text") !== "text";
  if (!isAsked && (line.has("q") || line.has("Q") || line.has("w"))) return undefined;
  if (line.last("w") === "-")
    throw new Failure("The standard output cannot take both a capture file and printed frames.");
  const colouring = line.has("color")
    ? createColouring(setup.profile, (filter) => pass.compileFilter(filter, setup).matches)
    : undefined;
  let highlight: Highlight | undefined;
  const options: PrintOptions = {
    ...given,
    columns: setup.engine.preference(GENERAL["gui.column.format"]),
    terminal: setup.host.isTerminal,
    highlight: colouring && (() => highlight),
  };
  const printer = await choosePrinter(pass, setup.host.stdout, line, options);
  if (colouring === undefined) return printer;
  return {
    ...printer,
    print(packet: Packet) {
      highlight = colouring(packet);
      printer.print(packet);
    },
  };
}

async function choosePrinter(pass: Pass, output: Output, line: CommandLine, options: PrintOptions): Promise<Printer> {
  try {
    if (line.last("T") !== "parquet") return createPrinter(pass, output, options);
    if (options.terminal) throw new Failure("Parquet is binary. Redirect the output to a file.");
    return (await import("@thresher/print/parquet")).createParquetPrinter(pass, output, options);
  } catch (error) {
    throw error instanceof SettingError ? new Failure(error.message, Exit.input) : error;
  }
}
