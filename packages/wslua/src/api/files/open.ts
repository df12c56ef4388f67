import { extname } from "node:path";
import { type CaptureFile, CaptureFileError, openCapture } from "@thresher/wtap";
import type { Runtime } from "../../runtime.ts";
import { type FileHandler, registeredHandlers } from "./file-handler.ts";
import { ScriptedCapture } from "./reader.ts";
import { isRegularFile, openSeekable } from "./seekable.ts";

export interface LuaOpenOptions {
  /** The name or description of the one format to try. */
  readonly format?: string;
  /** The capture will be read a second time. */
  readonly revisits?: boolean;
}

/** The built-in formats that have no magic number, and so can be wrong. */
const GUESSED = ["hcidump", "erf"];

const has = ({ traits }: FileHandler, letters: string) => [...letters].every((letter) => traits.includes(letter));

async function tryHandlers(lua: Runtime, handlers: readonly FileHandler[], path: string, revisits: boolean) {
  if (handlers.length === 0) return undefined;
  const seekable = await openSeekable(path);
  for (const handler of handlers) {
    const capture = new ScriptedCapture(lua, handler, path, seekable, revisits);
    if (capture.isRecognised()) return capture;
  }
  seekable.device.close?.();
  return undefined;
}

/** Opens a capture with the scripts' readers or the built-in ones, in Wireshark's order. */
export async function openWithHandlers(
  lua: Runtime,
  path: string,
  { format, revisits = false }: LuaOpenOptions,
): Promise<CaptureFile> {
  const readers = [...lua.state(registeredHandlers)].filter((handler) => has(handler, "r"));
  const wanted = format?.toLowerCase();
  const chosen = readers.find(
    ({ name, description }) => wanted === name.toLowerCase() || wanted === description.toLowerCase(),
  );
  if (chosen) {
    const capture = await tryHandlers(lua, [chosen], path, revisits);
    if (capture) return capture;
    throw new CaptureFileError(
      "format",
      `The file ${JSON.stringify(path)} isn't a capture file in the format ${chosen.name}.`,
    );
  }
  // A pipe can be tried only once, and may never end.
  if (format !== undefined || !isRegularFile(path)) return openCapture(path, { format });

  const first = await tryHandlers(
    lua,
    readers.filter((handler) => has(handler, "ms")),
    path,
    revisits,
  );
  if (first) return first;
  const builtIn = await openCapture(path).catch((error: CaptureFileError) =>
    error.fault === "format" ? error : Promise.reject(error),
  );
  const isUnknown = builtIn instanceof CaptureFileError;
  if (!isUnknown && !GUESSED.includes(builtIn.info.format)) return builtIn;

  const extension = extname(path).slice(1).toLowerCase();
  const fitsName = ({ extensions = "" }: FileHandler) => extensions.toLowerCase().split(";").includes(extension);
  const rank = (handler: FileHandler) => (has(handler, "m") ? 3 : fitsName(handler) ? 2 : Number(has(handler, "s")));
  const rest = readers.filter((handler) => !has(handler, "ms") && (isUnknown || rank(handler) > 0));
  const capture = await tryHandlers(
    lua,
    rest.sort((a, b) => rank(b) - rank(a)),
    path,
    revisits,
  );
  if (capture === undefined) return isUnknown ? Promise.reject(builtIn) : builtIn;
  if (!isUnknown) await builtIn.close();
  return capture;
}
