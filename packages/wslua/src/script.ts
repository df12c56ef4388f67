import { SettingError } from "@thresher/epan";
import { type Runtime, scriptFault } from "./runtime.ts";
import { compileScript } from "./stdlib/loading.ts";
import { encode } from "./vm/text.ts";
import type { LuaFunction } from "./vm/values.ts";

/** Reads and compiles a script. Throws a `SettingError` if it cannot. */
export function readScript(lua: Runtime, path: string, source?: string): LuaFunction {
  let bytes: Uint8Array;
  try {
    bytes = source === undefined ? lua.host.readFile(path) : Buffer.from(encode(source), "latin1");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new SettingError(
      `The file ${JSON.stringify(path)} ${code === "ENOENT" ? "doesn't exist" : `could not be read: ${message}`}.`,
    );
  }
  try {
    return compileScript(lua, path, bytes);
  } catch (error) {
    throw new SettingError(`Lua: syntax error: ${scriptFault(error)}`);
  }
}
