import { appendFileSync } from "node:fs";
import { CaptureError, type CaptureOptions, type LiveCapture, openLive } from "@thresher/capture";
import type { CaptureFile, CaptureWriter } from "@thresher/wtap";
import { type CommandLine, WRITING } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import { writerOptions } from "../run/capture-output.ts";
import type { Input } from "../run/input.ts";
import { STOP_SIGNALS } from "../stop-signal.ts";
import { stdout, warn, writeError } from "../terminal.ts";
import { liveConditions } from "./conditions.ts";
import { asFailure } from "./failure.ts";
import { CAPTURING } from "./flags.ts";
import { reportCapture } from "./report.ts";
import { takeSources } from "./sources.ts";

/** With -w and no flags but these, nothing reads the frames. */
const RECORDING_FLAGS = new Set([...Object.keys({ ...CAPTURING, ...WRITING }), "c", "g", "l", "n", "o", "q", "Q"]);

function namePrinter(target: string): (path: string) => void {
  if (target === "stderr") return (path) => writeError(`${path}\n`);
  return (path) => {
    try {
      if (target === "stdout" || target === "-") {
        stdout.write(`${path}\n`);
        stdout.flush();
      } else appendFileSync(target, `${path}\n`);
    } catch (error) {
      warn(`The name of ${path} could not be printed: ${(error as Error).message}`);
    }
  };
}

/** A live capture as the command line asks for it, read like a file. */
export class LiveInput implements Input {
  readonly name: string;
  readonly live = this;
  readonly #showsCount: boolean;
  readonly #options: CaptureOptions;
  readonly #isQuiet: boolean;
  #capture: LiveCapture | undefined;

  /** Checks the flags. Nothing is opened yet. */
  constructor(line: CommandLine) {
    if (line.has("2"))
      throw new Failure("-2 reads its input twice, so it needs a file and not a live capture or a pipe.");
    const { stop, ring, printName } = liveConditions(line);
    const path = line.last("w");
    const writesDissected = line.has("display-filter") || line.has("W");
    if (writesDissected && (ring || stop.fileBytes))
      throw new Failure("-b, -a files and -a filesize do not work with -Y or -W. Filter with -f.");
    const mode = line.has("g") ? 0o640 : undefined;
    this.name = line.last("interface") ?? "";
    this.#showsCount = path !== undefined && !line.has("q") && !line.has("print") && !line.has("V");
    this.#isQuiet = line.has("Q");
    this.#options = {
      sources: takeSources(line),
      stop,
      file: path === undefined || writesDissected ? undefined : { ...writerOptions(path, line), path, ring, mode },
      deliver: path === undefined || line.given.some(({ name }) => !RECORDING_FLAGS.has(name)),
      onWarning: this.#isQuiet ? undefined : warn,
      onFileClosed: printName === undefined ? undefined : namePrinter(printName),
    };
  }

  /** The capture thread writes the file of -w, unless its content depends on dissection. */
  get writesFile(): boolean {
    return this.#options.file !== undefined;
  }

  async open(): Promise<CaptureFile> {
    const stopping = new AbortController();
    // The first signal still lets waiting frames be dissected. The second gives them up, and the third is fatal.
    const onSignal = () => {
      if (!stopping.signal.aborted) return stopping.abort();
      void this.#capture?.close();
      releaseSignals();
    };
    const releaseSignals = () => {
      for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
    };
    for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
    const capture = await openLive({ ...this.#options, signal: stopping.signal }).catch((error) =>
      Promise.reject(asFailure(error)),
    );
    this.#capture = capture;
    const reportEnd = this.#isQuiet ? undefined : reportCapture(capture, this.#showsCount);
    return {
      info: capture.info,
      compression: undefined,
      size: undefined,
      bytesRead: 0,
      async *batches() {
        try {
          yield* capture.batches();
        } catch (error) {
          if (!(error instanceof CaptureError && error.code === "reader-gone")) throw asFailure(error);
        }
      },
      async close() {
        await capture.close();
        stdout.flush();
        reportEnd?.();
      },
    };
  }

  /** A file that is written after dissection also lacks the frames that the queue lost. */
  writeStatistics(writer: CaptureWriter): void {
    if (this.#capture === undefined) return;
    const { statistics, info } = this.#capture;
    for (const { interfaceId, captured, dropped, overflowed } of statistics) {
      if (interfaceId === undefined) continue;
      const counts = { received: captured + dropped, dropped: dropped + overflowed, delivered: captured - overflowed };
      writer.writeStatistics(info.interfaces[interfaceId], counts);
    }
  }
}
