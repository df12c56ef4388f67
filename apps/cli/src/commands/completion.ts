import { FLAGS } from "../arguments/flags.ts";
import type { Arguments, Flags } from "../arguments/parse.ts";
import { Failure } from "../failure.ts";
import { stdout } from "../terminal.ts";
import { commandEntries, type FlagOf, usageOf } from "./table.ts";

/** The flags whose values the command can list, each with the shell text that does so. */
const LISTED: Readonly<Record<string, string>> = {
  "-e": "thresher -G fields | cut -f3",
  "-Y": "thresher -G fields | cut -f3",
  "-z": String.raw`thresher -z help | sed -n 's/^ *\([a-z0-9_,]*[a-z0-9]\).*/\1/p'`,
  "-i": "thresher -D 2>/dev/null | cut -d' ' -f2",
  "-T": "printf '%s\\n' text tabs fields json jsonraw ek pdml psml ps csv ndjson parquet",
};

const spellingsOf = (flags: Flags): string[] =>
  Object.entries({ ...flags, help: FLAGS.help }).flatMap(([name, { short }]) =>
    name.length === 1 ? [`-${name}`] : [...(short ? [`-${short}`] : []), `--${name}`],
  );
const firstWords = () => [...new Set(commandEntries().map(([name]) => name.split(" ")[0]))];
const secondWords = () => commandEntries().flatMap(([name]) => name.split(" ").slice(1));

function bash(): string {
  const flagCases = commandEntries().map(
    ([name, { flags }]) => `      "${name} "*) words="${spellingsOf(flags).join(" ")}" ;;`,
  );
  const valueCases = Object.entries(LISTED).map(([flag, list]) => `    ${flag}) words=$(${list}) ;;`);
  return `_thresher() {
  local current=\${COMP_WORDS[COMP_CWORD]} words=
  case \${COMP_WORDS[COMP_CWORD-1]} in
${valueCases.join("\n")}
    cluster) words="${secondWords().join(" ")}" ;;
    *) [ "$COMP_CWORD" = 1 ] && words="${firstWords().join(" ")}" ;;
  esac
  if [[ $current == -* ]]; then
    case "\${COMP_WORDS[1]} \${COMP_WORDS[2]} " in
${flagCases.join("\n")}
      *) words="${spellingsOf(FLAGS).join(" ")}" ;;
    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _thresher thresher
`;
}

function fish(): string {
  const quoted = (text: string) => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const lines = (condition: string, flags: Flags) =>
    Object.entries(flags).map(([name, { short = name.length === 1 ? name : "", value, help }]) => {
      const list = LISTED[`-${short}`];
      const parts = [
        short && `-s ${short}`,
        name.length > 1 && `-l ${name}`,
        value && "-r",
        list && `-f -a ${quoted(`(${list})`)}`,
      ];
      return `complete -c thresher -n ${quoted(condition)} ${parts.filter(Boolean).join(" ")} -d ${quoted(help)}\n`;
    });
  return [
    `complete -c thresher -n __fish_use_subcommand -a ${quoted(firstWords().join(" "))}\n`,
    `complete -c thresher -n '__fish_seen_subcommand_from cluster' -a ${quoted(secondWords().join(" "))}\n`,
    ...lines(`not __fish_seen_subcommand_from ${firstWords().join(" ")}`, FLAGS),
    ...commandEntries().flatMap(([name, { flags }]) =>
      lines(`__fish_seen_subcommand_from ${name.split(" ").at(-1)}`, flags),
    ),
  ].join("");
}

const SHELLS = new Map([
  ["bash", bash],
  ["zsh", () => `autoload -U +X bashcompinit && bashcompinit\n${bash()}`],
  ["fish", fish],
]);

export async function run({ words }: Arguments<FlagOf<"completion">>): Promise<void> {
  const script = SHELLS.get(words.join(" "));
  if (script === undefined) throw new Failure(`Usage: ${usageOf("completion")}`);
  stdout.write(script());
}
