import { FLAGS } from "../arguments/flags.ts";
import { Arguments } from "../arguments/parse.ts";
import { compileUserFilter, setUp } from "../config/setup.ts";
import { Failure } from "../failure.ts";
import { stdout } from "../terminal.ts";

const USAGE = "Usage: thresher dftest [-C PROFILE] FILTER";

/** Prints a display filter's syntax tree and program. */
export async function dftest(args: readonly string[]): Promise<void> {
  // All after the leading flags is the filter, which may well hold a minus sign.
  const flagCount = args[0] === "-C" ? 2 : args[0] === "--" ? 1 : 0;
  const text = args.slice(flagCount).join(" ");
  if (text === "") throw new Failure(USAGE);
  if (text === "--help" || text === "-h") return stdout.write(`${USAGE}\n`);
  const setup = await setUp(new Arguments(args.slice(0, flagCount), FLAGS));
  const { tree, instructions } = compileUserFilter(setup.engine.openSession().createPass(), text, setup).explain();
  stdout.write(
    `Filter: ${text}\n\nSyntax tree:\n${tree.map((line) => ` ${line}\n`).join("")}\nInstructions:\n${instructions.join("\n")}\n`,
  );
}
