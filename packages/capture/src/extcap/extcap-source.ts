import { spawn } from "node:child_process";
import { once } from "node:events";
import { CaptureError, messageOf, printable } from "../errors.ts";
import type { InterfaceOptions } from "../options.ts";
import { StreamSource } from "../pipes/stream-source.ts";
import type { CaptureSource, SourceContext } from "../source.ts";
import { openChannel } from "./channel.ts";
import { declaredSettings, type ExtcapInterface, settingArguments } from "./programs.ts";

/** A program that has not ended this long after SIGTERM is killed. */
const MAX_EXIT_MS = 2000;
/** How much of the end of a program's stderr is kept to explain its failure. */
const MAX_COMPLAINT_CHARACTERS = 2000;

/** Runs an extcap program and reads the frames that it writes. */
export async function openExtcap(
  found: ExtcapInterface,
  options: InterfaceOptions,
  context: SourceContext,
): Promise<CaptureSource> {
  const { name, description, program } = found;
  const settings = settingArguments(name, await declaredSettings(found), options.extcap ?? {});
  const filter = options.filter ? ["--extcap-capture-filter", options.filter] : [];
  const channel = await openChannel();
  const frames = new StreamSource(channel.stream, found, context);
  // In a group of its own it does not see Ctrl-C, and what it starts can be ended with it.
  const detached = process.platform !== "win32";
  const child = spawn(
    program,
    ["--capture", "--extcap-interface", name, "--fifo", channel.path, ...filter, ...settings],
    {
      stdio: ["ignore", "ignore", "pipe"],
      detached,
    },
  );
  let complaint = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    complaint = (complaint + text).slice(-MAX_COMPLAINT_CHARACTERS);
  });
  const closed = once(child, "close").catch(() => {});
  const failure = once(child, "exit")
    .then(([status, signal]) => (status === 0 ? undefined : `ended with ${signal ?? `status ${status}`}`))
    .catch((error) => `could not be run (${messageOf(error)})`)
    .finally(channel.release);

  function kill(signal: NodeJS.Signals): void {
    try {
      if (child.pid !== undefined) process.kill(detached ? -child.pid : child.pid, signal);
    } catch {
      // It has ended already.
    }
  }
  let ending: Promise<void> | undefined;
  async function end(): Promise<void> {
    kill("SIGTERM");
    const timer = setTimeout(() => {
      kill("SIGKILL");
      child.stderr.destroy();
    }, MAX_EXIT_MS);
    await Promise.all([failure, closed]);
    clearTimeout(timer);
    frames.stop();
  }

  async function throwIfFailed(): Promise<void> {
    const how = ending ? undefined : await failure;
    if (how === undefined) return;
    ending ??= end();
    await ending;
    const said = complaint.trim() ? `: ${printable(complaint.trim())}` : ".";
    throw new CaptureError("source-failed", `The extcap program "${program}" ${how}${said}`);
  }

  return {
    name,
    description,
    canWait: true,
    get interface() {
      return frames.interface;
    },
    async read() {
      const read = await frames.read().catch(async (error) => {
        // The program's own words say more than the broken stream that it left.
        if (channel.stream.readableEnded) await throwIfFailed();
        throw error;
      });
      if (read === undefined) await throwIfFailed();
      return read;
    },
    stop() {
      ending ??= end();
    },
    async close() {
      ending ??= end();
      await ending;
      frames.close();
    },
  };
}
