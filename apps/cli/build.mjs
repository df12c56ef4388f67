// Bundles the command from the packages' sources: one file for the usual job, and one for each part that loads lazily.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { buildPage } from "../web/build-page.mjs";

const folder = fileURLToPath(new URL(".", import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${folder}package.json`, "utf8"));

// Not esbuild: it turns all that a lazy part shares into reassigned variables, which V8 cannot fold into the hot path.
const shared = {
  cwd: folder,
  platform: "node",
  resolve: { conditionNames: ["@thresher/source", "node", "import", "default"] },
  external: Object.keys(dependencies),
  tsconfig: `${folder}../../tsconfig.json`,
  checks: { ineffectiveDynamicImport: false, ineffectiveChunkOptimization: false },
};

rmSync(`${folder}dist`, { recursive: true, force: true });
mkdirSync(`${folder}dist`);
const [{ output: chunks }] = await Promise.all([
  build({
    ...shared,
    input: "src/main.ts",
    preserveEntrySignatures: "allow-extension",
    transform: { define: { "import.meta.url": "moduleUrl" } },
    write: false,
    output: {
      format: "cjs",
      strict: true,
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name].cjs",
      codeSplitting: { groups: [{ name: "main", tags: ["$initial"] }] },
      minify: { compress: false, mangle: false },
      comments: false,
    },
  }),
  ...["src/capture-thread.ts", "src/output/output-thread.ts"].map((input) =>
    build({ ...shared, input, output: { dir: `${folder}dist`, format: "esm" } }),
  ),
  buildPage(`${folder}dist/page`),
]);

// bin/thresher.js calls these functions. A script that comes from bytecode has no import() of its own, and is read as Latin-1.
for (const { fileName, code } of chunks) {
  const body = code
    .replace(/(?<![\w.$])import\(/g, "importModule(")
    .replace(/[^\0-\x7f]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  writeFileSync(`${folder}dist/${fileName}`, `(function (exports, require, importModule, moduleUrl) {${body}\n})`);
}
writeFileSync(`${folder}dist/LICENSES.txt`, licencesOf(chunks.flatMap(({ moduleIds }) => moduleIds)));

// The first run stores the bytecode of all that it used, so make that a usual job.
const example = ["-r", `${folder}../../examples/web-request.pcapng`, "-n", "-P", "-V", "-Y", "ip || tcp.port == 80"];
execFileSync(process.execPath, [`${folder}bin/thresher.js`, ...example], {
  env: { ...process.env, WIRESHARK_CONFIG_DIR: `${folder}dist` },
});

function licencesOf(inputs) {
  const libraries = new Set(inputs.flatMap((path) => /^.*node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(path) ?? []));
  const notices = [...libraries].sort().map((path) => {
    const { name, version, license } = JSON.parse(readFileSync(`${path}/package.json`, "utf8"));
    const file = readdirSync(path).find((each) => /^licen[cs]e/i.test(each));
    return `== ${name} ${version} (${license})\n\n${file ? readFileSync(`${path}/${file}`, "utf8") : ""}`;
  });
  return `The bundle holds these libraries.\n\n${notices.join("\n")}`;
}
