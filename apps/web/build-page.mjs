// Bundles the page: one script and one style sheet, with the licences of the libraries in them.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const licenceOf = (name) => `/*! ${name}\n${readFileSync(here(`node_modules/${name}/LICENSE`), "utf8")}*/`;

export function buildPage(outdir) {
  return build({
    entryPoints: [here("src/page/main.tsx"), here("src/page/styles/style.css")],
    entryNames: "[name]",
    outdir,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    footer: { js: ["preact", "uplot"].map(licenceOf).join("\n") },
    logLevel: "warning",
  });
}

if (process.argv[1] === here("build-page.mjs")) await buildPage(here("dist/page"));
