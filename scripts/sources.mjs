import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "./workspace.mjs";

/** Bundles a module that imports the packages' TypeScript sources, and returns its address. */
export async function bundleSources(name, contents) {
  // The command's folder resolves every package, and the data that they load on first use.
  const resolveDir = join(root, "apps/cli");
  const outfile = join(resolveDir, "node_modules/.cache", `${name}.mjs`);
  mkdirSync(join(outfile, ".."), { recursive: true });
  await build({
    stdin: { contents, resolveDir },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    conditions: ["@thresher/source"],
    nodePaths: [join(resolveDir, "node_modules"), join(root, "packages/dissectors/node_modules")],
    sourcemap: "inline",
    banner: { js: 'import { createRequire as from } from "node:module"; const require = from(import.meta.url);' },
    logLevel: "error",
  });
  return pathToFileURL(outfile);
}
