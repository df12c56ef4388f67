import { type Choice, findInterface, listInterfaces, listLinkTypes, listTimestampTypes } from "@thresher/capture";
import { escapeText } from "@thresher/ftypes";
import type { CommandLine } from "../arguments/flags.ts";
import { stdout, warn } from "../terminal.ts";
import { asFailure } from "./failure.ts";
import { takeSources } from "./sources.ts";

function printLine(text: string): void {
  stdout.write(`${escapeText(text)}\n`);
}

function printChoices(heading: string, choices: readonly Choice[]): void {
  printLine(heading);
  for (const { name, description } of choices) printLine(`  ${name} (${description})`);
}

async function printInterfaces(): Promise<void> {
  for (const [index, { name, description }] of (await listInterfaces({ onWarning: warn })).entries())
    printLine(`${index + 1}. ${name}${description ? ` (${description})` : ""}`);
}

async function printCapabilities(line: CommandLine): Promise<void> {
  for (const { name, monitorMode } of takeSources(line)) {
    const found = await findInterface(name, { onWarning: warn });
    if (line.has("list-data-link-types")) {
      const mode = monitorMode ? " when in monitor mode" : "";
      const heading = `Data link types of interface ${found.name}${mode} (use option -y to set):`;
      printChoices(heading, await listLinkTypes(found, monitorMode));
    }
    if (line.has("list-time-stamp-types"))
      printChoices(
        "Timestamp types of the interface (use option --time-stamp-type to set):",
        await listTimestampTypes(found),
      );
  }
}

/** -D, -L and --list-time-stamp-types. */
export async function printLists(line: CommandLine): Promise<void> {
  try {
    await (line.has("list-interfaces") ? printInterfaces() : printCapabilities(line));
  } catch (error) {
    throw asFailure(error);
  }
}
