import { execFile } from "node:child_process";
import { constants } from "node:fs";
import { access, readdir, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { CaptureError, messageOf, printable } from "../errors.ts";
import type { Choice } from "../libpcap/handle.ts";
import { parseSentences, type Sentence } from "./sentences.ts";

export const MAX_ANSWER_MS = 10_000;
export const MAX_ANSWER_BYTES = 4 * 1024 * 1024;

/** An interface that an extcap program offers. */
export interface ExtcapInterface {
  readonly name: string;
  readonly description: string | undefined;
  readonly program: string;
}

function systemFolders(): string[] {
  if (process.platform === "darwin") return ["/Applications/Wireshark.app/Contents/MacOS/extcap"];
  if (process.platform === "win32") {
    const roots = [process.env.APPDATA, process.env.ProgramFiles];
    return roots.flatMap((root) => (root ? [join(root, "Wireshark", "extcap")] : []));
  }
  const multiarch = `lib/${process.arch === "arm64" ? "aarch64" : "x86_64"}-linux-gnu`;
  return ["local/lib", multiarch, "lib64", "lib", "libexec"].map((lib) => `/usr/${lib}/wireshark/extcap`);
}

/** Wireshark's personal and global folders, or those that `THRESHER_EXTCAP_PATH` lists. */
export function defaultExtcapFolders(): string[] {
  const { THRESHER_EXTCAP_PATH, WIRESHARK_EXTCAP_DIR, XDG_CONFIG_HOME } = process.env;
  if (THRESHER_EXTCAP_PATH !== undefined) return THRESHER_EXTCAP_PATH.split(delimiter).filter(Boolean);
  return [
    join(XDG_CONFIG_HOME || join(homedir(), ".config"), "wireshark", "extcap"),
    join(homedir(), ".local", "lib", "wireshark", "extcap"),
    ...(WIRESHARK_EXTCAP_DIR ? [WIRESHARK_EXTCAP_DIR] : systemFolders()),
  ];
}

async function programsIn(folder: string): Promise<string[]> {
  const programs: string[] = [];
  for (const name of (await readdir(folder).catch(() => [])).sort()) {
    const path = join(folder, name);
    const runnable = await access(path, constants.X_OK).then(
      async () => (await stat(path)).isFile(),
      () => false,
    );
    if (runnable && (process.platform !== "win32" || /\.exe$/i.test(name))) programs.push(path);
  }
  return programs;
}

async function ask(program: string, question: readonly string[], kind: string): Promise<Sentence["values"][]> {
  try {
    const limits = { timeout: MAX_ANSWER_MS, maxBuffer: MAX_ANSWER_BYTES, killSignal: "SIGKILL" } as const;
    const { stdout } = await promisify(execFile)(program, question, limits);
    return parseSentences(printable(stdout.replaceAll("\r", "")), kind);
  } catch (error) {
    const cause = printable(messageOf(error).trim());
    throw new CaptureError("source-failed", `The extcap program "${program}" did not answer: ${cause}`);
  }
}

async function interfacesOf(program: string): Promise<ExtcapInterface[]> {
  const sentences = await ask(program, ["--extcap-interfaces", "--extcap-version=4.0"], "interface");
  return sentences.flatMap((values) => {
    const name = values.get("value");
    return name ? [{ name, description: values.get("display"), program }] : [];
  });
}

/** Asks each program for its interfaces. Of two with one name, the earlier folder's wins. */
export async function listExtcapInterfaces(
  folders: readonly string[],
  warn: (message: string) => void,
): Promise<ExtcapInterface[]> {
  const programs = (await Promise.all(folders.map(programsIn))).flat();
  const byName = new Map<string, ExtcapInterface>();
  for (const answer of await Promise.allSettled(programs.map(interfacesOf))) {
    if (answer.status === "rejected") warn(messageOf(answer.reason));
    else for (const found of answer.value) if (!byName.has(found.name)) byName.set(found.name, found);
  }
  return [...byName.values()];
}

export async function extcapLinkTypes({ program, name }: ExtcapInterface): Promise<Choice[]> {
  return (await ask(program, ["--extcap-dlts", "--extcap-interface", name], "dlt")).map((values) => ({
    value: Number(values.get("number")),
    name: values.get("name") ?? "",
    description: values.get("display") ?? "",
  }));
}

/** Wireshark's preferences spell `--remote-host` as `remotehost`. */
function settingKey(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, "");
}

/** Turns settings into the program's own arguments, adding the defaults that it declares. */
export function settingArguments(
  name: string,
  declared: readonly Sentence["values"][],
  settings: Readonly<Record<string, string>>,
): string[] {
  const given = new Map(Object.entries(settings).map(([key, value]) => [settingKey(key), value]));
  const known = declared.map((values) => settingKey(values.get("call") ?? ""));
  for (const key of given.keys()) {
    if (known.includes(key)) continue;
    const offered = known.join(", ") || "none";
    throw new CaptureError("bad-option", `The interface "${name}" has no setting "${key}". It offers: ${offered}.`);
  }
  return declared.flatMap((values, index) => {
    const call = values.get("call");
    const value = given.get(known[index]) ?? values.get("default");
    if (!call) return [];
    if (values.get("type") === "boolflag") return /^(true|yes|1)$/i.test(value ?? "") ? [call] : [];
    if (value) return [call, value];
    if (values.get("required")?.toLowerCase() !== "true") return [];
    throw new CaptureError(
      "bad-option",
      `The interface "${name}" needs its setting ${call}. Give it with -o extcap.${name}.${known[index]}:VALUE.`,
    );
  });
}

export function declaredSettings({ program, name }: ExtcapInterface): Promise<Sentence["values"][]> {
  return ask(program, ["--extcap-config", "--extcap-interface", name], "arg");
}
