import { FLAGS } from "../arguments/flags.ts";
import { Arguments } from "../arguments/parse.ts";
import { compileUserFilter, setUp } from "../config/setup.ts";
import { Failure } from "../failure.ts";
import { stdout } from "../terminal.ts";
import { type FlagOf, usageOf } from "./table.ts";

/** Prints a display filter's syntax tree and program. */
export async function run(line: Arguments<FlagOf<"dftest">>): Promise<void> {
  const text = line.words.join(" ");
  if (text === "") throw new Failure(`Usage: ${usageOf("dftest")}`);
  const setup = await setUp(new Arguments(line.respellAll(), FLAGS));
  const { tree, instructions } = compileUserFilter(setup.engine.openSession().createPass(), text, setup).explain();
  stdout.write(
    `Filter: ${text}\n\nSyntax tree:\n${tree.map((line) => ` ${line}\n`).join("")}\nInstructions:\n${instructions.join("\n")}\n`,
  );
}
