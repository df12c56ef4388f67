import type { CommandLine, FlagName } from "../arguments/flags.ts";
import { CAPTURING } from "../live/flags.ts";

/**
 * Where each flag takes effect when a job is split. A new flag does not compile until it is listed.
 * - `job`: it goes to the threads or workers. Its code reads and prints through the job's `Host` alone.
 * - `client`: it is about the input, the file to write or the cluster, and stays with the command.
 * - `here`: the job itself then touches this machine. It runs here unsplit, and a worker refuses the flag.
 */
const PLACES: Readonly<Record<FlagName, "job" | "client" | "here">> = {
  ...each("job", "c", "X", "display-filter", "2", "read-filter", "M", "memory", "n", "N", "H", "d", "o", "C"),
  ...each("job", "enable-protocol", "disable-protocol", "enable-heuristic", "disable-heuristic"),
  ...each("job", "T", "V", "O", "print", "x", "hexdump", "S", "e", "E", "j", "J", "no-duplicate-keys", "t", "u"),
  ...each("job", "color", "q", "Q", "w", "W", "autostop", "z", "stats-format"),
  ...each("job", "lua-sandbox"),
  ...each("here", "decoder"),
  ...each("here", "export-objects", "export-tls-session-keys"),
  ...each("client", "read-file", "l", "F", "compress", "capture-comment", "g"),
  ...each("client", ...(Object.keys(CAPTURING) as (keyof typeof CAPTURING)[]).filter((name) => name !== "autostop")),
  ...each("client", "nats", "nats-creds", "nats-ca", "nats-cert", "nats-key", "feed", "from-start"),
  ...each("client", "G", "elastic-mapping-filter", "version", "help", "threads"),
};

function each<const Place, const Name extends FlagName>(place: Place, ...names: Name[]): Record<Name, Place> {
  return Object.fromEntries(names.map((name) => [name, place])) as Record<Name, Place>;
}

/** Why a job with these flags can run only where it was typed. */
export function reasonToStayHere(line: CommandLine): string | undefined {
  if (line.all("N").some((letters) => letters.includes("N"))) return "-N N asks this machine's name servers";
  const flag = line.given.find(({ name }) => PLACES[name] === "here");
  return flag && `${line.spelling(flag.name)} uses this machine's files`;
}

/** The first flag that has no place in a job that a worker runs. */
export function foreignFlag(line: CommandLine): string | undefined {
  const flag = line.given.find(({ name }) => PLACES[name] !== "job");
  return flag && line.spelling(flag.name);
}

/** The arguments that threads and workers get. */
export function jobArguments(line: CommandLine): string[] {
  return [...line.respellAll((name) => PLACES[name] === "job"), "--", ...line.words];
}
