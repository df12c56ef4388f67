// Bundles the command from the packages' sources. What is imported lazily gets its own chunk, and loads on first use.
import { readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildPage } from "../web/build-page.mjs";

const folder = fileURLToPath(new URL(".", import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${folder}package.json`, "utf8"));

rmSync(`${folder}dist`, { recursive: true, force: true });
await buildPage(`${folder}dist/page`);
await build({
  absWorkingDir: folder,
  entryPoints: ["src/main.ts", "src/capture-thread.ts", "src/thread.ts"],
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  conditions: ["@thresher/source"],
  external: Object.keys(dependencies),
  // CommonJS libraries in the bundle call require() for Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
