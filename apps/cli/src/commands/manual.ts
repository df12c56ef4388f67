import { FLAG_SECTIONS } from "../arguments/flags.ts";
import { type Flags, usageOfFlag } from "../arguments/parse.ts";
import { stdout } from "../terminal.ts";
import { ownVersion } from "../version.ts";
import { commandEntries, usageOf } from "./table.ts";

const roff = (text: string) => `\\&${text.replace(/[\\-]/g, "\\$&")}`;
const flagList = (flags: Flags) =>
  Object.entries(flags).flatMap(([name, flag]) => [".TP", `\\fB${roff(usageOfFlag(name, flag))}\\fR`, roff(flag.help)]);

/** Prints the manual page. */
export async function run(): Promise<void> {
  const lines = [
    `.TH THRESHER 1 "" "thresher ${ownVersion()}"`,
    ...[".SH NAME", "thresher \\- read, capture and dissect network traffic, as tshark does"],
    ...[".SH SYNOPSIS", ".nf", "thresher [options] [filter]"],
    ...commandEntries().map(([name]) => roff(usageOf(name))),
    ...[".fi", ".SH OPTIONS"],
    ...FLAG_SECTIONS.flatMap(([title, flags]) => [`.SS ${title}`, ...flagList(flags)]),
    ".SH COMMANDS",
    ...commandEntries().flatMap(([name, { summary, flags }]) => [`.SS ${name}`, roff(summary), ...flagList(flags)]),
    ...[".SH EXIT STATUS", "0 for success, 1 for a bad command line, and 2 for a bad file, filter or field."],
  ];
  stdout.write(`${lines.join("\n")}\n`);
}
