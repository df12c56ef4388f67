// Bundles the command from the packages' sources. What is imported lazily is set up on first use.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildPage } from "../web/build-page.mjs";

const folder = fileURLToPath(new URL(".", import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${folder}package.json`, "utf8"));
const shared = {
  absWorkingDir: folder,
  bundle: true,
  platform: "node",
  target: "node20",
  conditions: ["@thresher/source"],
  external: Object.keys(dependencies),
  logLevel: "warning",
};

/** A lazy import of what stays outside the bundle becomes a lazy require(). */
const requireInPlaceOfImport = {
  name: "require",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^(node:|(${shared.external.join("|")})$)`) }, ({ kind, path }) =>
      kind === "dynamic-import" ? { path, namespace: "require" } : undefined,
    );
    onLoad({ filter: /./, namespace: "require" }, ({ path }) => ({ contents: `module.exports = require("${path}");` }));
  },
};

rmSync(`${folder}dist`, { recursive: true, force: true });
const [{ outputFiles, metafile }] = await Promise.all([
  build({
    ...shared,
    entryPoints: ["src/main.ts"],
    format: "cjs",
    define: { "import.meta.url": "moduleUrl" },
    minifyWhitespace: true,
    plugins: [requireInPlaceOfImport],
    write: false,
    metafile: true,
  }),
  build({
    ...shared,
    entryPoints: ["src/capture-thread.ts"],
    outdir: "dist",
    format: "esm",
    // CommonJS libraries in the bundle call require() for Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  }),
  buildPage(`${folder}dist/page`),
]);

// bin/thresher.js calls this function. A script that comes from bytecode has no import() of its own, and is read as Latin-1.
const body = outputFiles[0].text
  .replace(/(?<![\w.$])import\((?=\w)/g, "importModule(")
  .replace(/[^\0-\x7f]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
writeFileSync(`${folder}dist/main.cjs`, `(function (require, importModule, moduleUrl) {${body}\n})`);
writeFileSync(`${folder}dist/LICENSES.txt`, licencesOf(Object.keys(metafile.inputs)));

// The first run stores the bytecode of all that it used, so make that a usual job.
const example = ["-r", `${folder}../../examples/web-request.pcapng`, "-n", "-P", "-V", "-Y", "ip || tcp.port == 80"];
execFileSync(process.execPath, [`${folder}bin/thresher.js`, ...example], {
  env: { ...process.env, WIRESHARK_CONFIG_DIR: `${folder}dist` },
});

function licencesOf(inputs) {
  const libraries = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...libraries].sort().map((path) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}${path}/package.json`, "utf8"));
    const file = readdirSync(folder + path).find((each) => /^licen[cs]e/i.test(each));
    return `== ${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}${path}/${file}`, "utf8") : ""}`;
  });
  return `The bundle holds these libraries.\n\n${notices.join("\n")}`;
}
