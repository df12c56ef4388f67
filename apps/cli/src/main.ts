import { analyse } from "./commands/analyse.ts";
import { reportFailure } from "./failure.ts";
import { stdout } from "./terminal.ts";

type Command = (args: readonly string[]) => Promise<void>;

/** Each loads when it is named. Without one, the arguments are tshark's. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["dftest", async () => (await import("./commands/dftest.ts")).dftest],
  ["info", async () => (await import("./commands/info.ts")).info],
  ["merge", async () => (await import("./commands/merge.ts")).merge],
]);

const args = process.argv.slice(2);
try {
  try {
    const load = COMMANDS.get(args[0]);
    await (load ? (await load())(args.slice(1)) : analyse(args));
  } finally {
    stdout.flush();
  }
} catch (error) {
  process.exitCode = reportFailure(error);
}
