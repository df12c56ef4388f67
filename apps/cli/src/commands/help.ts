import { FLAG_SECTIONS } from "../arguments/flags.ts";
import { describeFlags } from "../arguments/parse.ts";
import { commandEntries } from "./table.ts";

export function helpText(): string {
  const commands = commandEntries().map(([name, { summary }]) => `  ${name.padEnd(28)}${summary}\n`);
  const sections = FLAG_SECTIONS.map(([title, flags]) => `\n${title}:\n${describeFlags(flags)}`);
  return `Usage: thresher [options] [filter]    dissect a capture, as tshark does
       thresher COMMAND --help

Commands:
${commands.join("")}${sections.join("")}`;
}
