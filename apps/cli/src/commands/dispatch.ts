import { FLAGS } from "../arguments/flags.ts";
import { Arguments, describeFlags } from "../arguments/parse.ts";
import { Failure } from "../failure.ts";
import { stdout } from "../terminal.ts";
import { analyse } from "./analyse.ts";
import { type Command, type CommandName, commandEntries, type FlagOf, usageOf } from "./table.ts";

/** Each loads when it is named. */
const MODULES: { [Name in CommandName]: () => Promise<{ run(line: Arguments<FlagOf<Name>>): Promise<void> }> } = {
  view: () => import("./view.ts"),
  info: () => import("./info.ts"),
  merge: () => import("./merge.ts"),
  dftest: () => import("./dftest.ts"),
  events: () => import("./events.ts"),
  worker: () => import("./worker.ts"),
  probe: () => import("./probe.ts"),
  "cluster up": () => import("./cluster-up.ts"),
  "cluster status": () => import("./cluster-status.ts"),
  completion: () => import("./completion.ts"),
  manual: () => import("./manual.ts"),
};

/** Runs the command that the arguments name. Without one, they are tshark's. */
export async function dispatch(args: readonly string[]): Promise<void> {
  const family = commandEntries().filter(([name]) => name.split(" ")[0] === args[0]);
  if (family.length === 0) return analyse(args);
  const [name, command] = family.find(([each]) => each === args[0] || each === `${args[0]} ${args[1]}`) ?? [];
  if (name === undefined || command === undefined) {
    const usages = `Usage: ${family.map(([each]) => usageOf(each)).join("\n       ")}`;
    if (args[1] === "--help" || args[1] === "-h") return stdout.write(`${usages}\n`);
    throw new Failure(usages);
  }
  const flags = { ...command.flags, help: FLAGS.help };
  const line = new Arguments<string>(withOperandsMarked(args.slice(name.split(" ").length), command), flags);
  const { summary, takesWords, takesRest } = command;
  if (line.has("help"))
    return stdout.write(
      `Usage: ${usageOf(name)}\n\n${summary[0].toUpperCase()}${summary.slice(1)}.\n\n${describeFlags(flags)}`,
    );
  if (line.words.length > 0 && !takesWords && !takesRest)
    throw new Failure(`${JSON.stringify(line.words[0])} is not expected. Usage: ${usageOf(name)}`);
  await (await MODULES[name]()).run(line as never);
}

function withOperandsMarked(args: readonly string[], { flags, takesRest }: Command): readonly string[] {
  if (!takesRest || args[0] === "--help" || args[0] === "-h") return args;
  let count = 0;
  while (args[count]?.startsWith("-") && Object.hasOwn(flags, args[count].replace(/^--?/, ""))) count += 2;
  return args[count] === "--" ? args : args.toSpliced(count, 0, "--");
}
