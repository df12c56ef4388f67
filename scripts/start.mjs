// Installs, builds, and prints the example capture.
import { pnpm, succeeds } from "./workspace.mjs";

pnpm("install", "--frozen-lockfile");
pnpm("run", "build");
if (!succeeds(process.execPath, ["apps/cli/bin/thresher.js", "-r", "examples/web-request.pcapng"])) process.exit(1);
