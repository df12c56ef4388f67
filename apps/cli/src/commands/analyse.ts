import { type CommandLine, FLAGS, LACKING } from "../arguments/flags.ts";
import { Arguments } from "../arguments/parse.ts";
import { printOptions } from "../arguments/printing.ts";
import { setUp } from "../config/setup.ts";
import { Failure } from "../failure.ts";
import { asksForList } from "../live/flags.ts";
import { outputFormat } from "../run/capture-output.ts";
import { chooseInput } from "../run/input.ts";
import { runJob } from "../run/run-job.ts";
import { stdout } from "../terminal.ts";
import { versionText } from "../version.ts";
import { helpText } from "./help.ts";

/** The command as tshark has it. */
export async function analyse(args: readonly string[]): Promise<void> {
  const line: CommandLine = new Arguments(args, FLAGS, LACKING);
  if (line.has("help")) stdout.write(helpText());
  else if (line.has("version")) stdout.write(versionText());
  else if (asksForList(line)) await (await import("../live/lists.ts")).printLists(line);
  else if (line.all("z").includes("help")) stdout.write((await import("../run/statistics.ts")).statisticsHelp());
  else if (line.has("G")) (await import("../reports/index.ts")).printReport(line, await setUp(line));
  else {
    checkCombinations(line);
    await runJob(line, await chooseInput(line));
  }
}

function checkCombinations(line: CommandLine): void {
  const refuse = (isWrong: boolean, message: string) => {
    if (isWrong) throw new Failure(message);
  };
  refuse(line.has("read-filter") && !line.has("2"), "-R needs -2. To filter in one pass, use -Y.");
  refuse(line.has("M") && line.has("2"), "-M does not work with -2.");
  refuse(
    line.has("read-file") && line.has("display-filter") && line.words.length > 0,
    `There are two filters: one after -Y, and ${JSON.stringify(line.words.join(" "))}.`,
  );
  refuse(line.has("read-file") && line.has("interface"), "Give -r or -i, not both.");
  for (const name of ["capture-comment", "compress"] as const)
    refuse(line.has(name) && !line.has("w"), `--${name} needs -w.`);
  refuse(line.has("stats-format") && !line.has("z"), "--stats-format needs -z.");
  refuse(line.has("read-file") && line.has("feed"), "Give -r or --feed, not both.");
  refuse(line.has("from-start") && !line.has("feed"), "--from-start needs --feed.");
  refuse(
    !line.has("nats") && line.given.some(({ name }) => /^(nats-|feed)/.test(name)),
    "Name the NATS server with --nats URL.",
  );
  refuse(
    line.has("nats") && line.has("interface"),
    'A cluster takes live frames from "thresher probe". Read them with --feed.',
  );
  refuse(line.has("nats") && !line.has("read-file") && !line.has("feed"), "--nats needs -r or --feed.");
  refuse(line.has("nats") && line.has("read-file") && line.has("threads"), "Give --threads or --nats, not both.");
  line.choice("W", ["n"]);
  // A script may write the format, so a job checks it once they are loaded.
  if (!line.has("read-file") || !line.last("F")) outputFormat(line);
  printOptions(line);
}
