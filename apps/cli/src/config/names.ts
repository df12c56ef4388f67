import type { Engine, NameFileKind } from "@thresher/epan";
import type { CommandLine } from "../arguments/flags.ts";
import { Failure } from "../failure.ts";
import { type Profile, readTextFile, type TextFile, warnOfLine } from "./folders.ts";
import { GENERAL } from "./preferences.ts";

const NAME_FILES: readonly NameFileKind[] = ["hosts", "subnets", "manuf", "ethers", "services", "ipxnets"];

/** Decides which names are resolved, and loads the user's own. */
export async function configureNames(engine: Engine, profile: Profile, line: CommandLine): Promise<void> {
  const { names } = engine;
  const load = (kind: NameFileKind, file: TextFile) => {
    for (const lineNumber of names.load(kind, file.text))
      warnOfLine(file, lineNumber, `This line is skipped. It is no entry of a ${kind} file.`);
  };
  for (const kind of NAME_FILES) for (const file of profile.files(kind)) load(kind, file);
  for (const path of line.all("H")) load("hosts", readTextFile(profile.host, path));

  const chosen = line.given.findLast(({ name }) => name === "n" || name === "N")?.value;
  if (chosen !== undefined && /[^mnNtdv]/.test(chosen))
    throw new Failure(`-N takes the letters m, n, N, t and d, not ${JSON.stringify(chosen)}.`);
  const isOn = (letter: string, name: Exclude<keyof typeof GENERAL, "gui.column.format">) =>
    chosen?.includes(letter) ?? engine.preference(GENERAL[name]);
  names.resolvesEther = isOn("m", "nameres.mac_name");
  names.resolvesTransport = isOn("t", "nameres.transport_name");
  names.resolvesNetwork = isOn("n", "nameres.network_name");
  const listsHosts = line.has("W") || line.all("z").some((request) => request.startsWith("hosts"));
  names.learnsFromDns = (names.resolvesNetwork || listsHosts) && isOn("d", "nameres.dns_pkt_addr_resolution");
  if (chosen?.includes("N")) names.lookUpHost = (await import("./reverse-lookup.ts")).createReverseLookup();
}
