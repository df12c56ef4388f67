import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const THRESHER = fileURLToPath(new URL("../bin/thresher.js", import.meta.url));
export const EXAMPLE = fileURLToPath(new URL("../../../examples/web-request.pcapng", import.meta.url));

/** A folder for one test file, and ways to run commands that read their configuration from it. */
export function workplace() {
  const folder = mkdtempSync(join(tmpdir(), "thresher-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const env = { ...process.env, TZ: "UTC", WIRESHARK_CONFIG_DIR: join(folder, "config") };
  const command =
    (program: string) =>
    (args: string[], options = {}) => {
      const { status, stdout, stderr } = spawnSync(program, args, { env, cwd: folder, maxBuffer: 2 ** 28, ...options });
      return { status, bytes: stdout, out: `${stdout}`, error: `${stderr}` };
    };
  function file(name: string, content: string | Uint8Array) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  return { folder, env, file, command, thresher: command(THRESHER), tshark: command("tshark") };
}
