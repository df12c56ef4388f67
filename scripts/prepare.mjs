// npm runs this when it installs the project from git. It builds the command, which is then all that is packed.
import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import { pnpm, root } from "./workspace.mjs";

// Not the user agent: npm inherits that from a pnpm script that runs it.
const isNpm = basename(process.env.npm_execpath ?? "") === "npm-cli.js";

if (isNpm && !process.env.THRESHER_PREPARING) {
  process.env.THRESHER_PREPARING = "1";
  rmSync(join(root, "node_modules"), { recursive: true, force: true });
  pnpm("install", "--frozen-lockfile", "--prod=false");
  pnpm("--filter", "@thresher/cli", "run", "build");
}
