// A patch applies only in this workspace, so the published package carries the patched fengari inside one module.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const fromFengari = createRequire(createRequire(import.meta.url).resolve("fengari"));
const licences = ["fengari", "sprintf-js", "tmp"].map(
  (name) => `== ${name}\n\n${readFileSync(fromFengari.resolve(`${name}/LICENSE`), "utf8")}`,
);

await build({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: ["src/vm/fengari.ts"],
  outfile: "dist/vm/fengari.js",
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  banner: {
    js: `/*! fengari 0.1.5, patched, and the libraries that it uses.\n\n${licences.join("\n")}*/
import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);`,
  },
  logLevel: "warning",
});
