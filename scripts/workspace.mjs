import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** Each package's package.json, with its folder. */
export function manifests() {
  const folders = ["packages", "apps"].flatMap((top) =>
    readdirSync(join(root, top)).map((name) => join(root, top, name)),
  );
  return folders.map((folder) => ({ ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), folder }));
}

/** A package's entry points, each with the file of its types. A pattern stands for each folder that fits it. */
export function entryPointsOf({ name, folder, exports = {} }) {
  return Object.entries(exports).flatMap(([path, { types }]) => {
    const parts = path.includes("*") ? readdirSync(join(folder, "src")) : [""];
    const entries = parts.map((part) => [
      posix.join(name, path.replace("*", part)),
      join(folder, `${types}`.replace("*", part)),
    ]);
    return entries.filter(([, file]) => existsSync(file));
  });
}

export function succeeds(command, args, options = {}) {
  const shell = process.platform === "win32";
  return spawnSync(command, args, { cwd: root, stdio: "inherit", shell, ...options }).status === 0;
}

/** Runs the workspace's own version of pnpm, so that a machine needs only Node. Exits if it fails. */
export function pnpm(...args) {
  if (!succeeds("npx", ["--yes", packageManager, ...args])) process.exit(1);
}
