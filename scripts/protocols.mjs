// Writes docs/protocols.md from the registry. With --check it fails if the page is out of date.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleSources } from "./sources.mjs";
import { root } from "./workspace.mjs";

const source = join(root, "packages/dissectors/src");
const families = readdirSync(source).filter(
  (name) => !name.includes(".") && readdirSync(join(source, name)).includes("index.ts"),
);
const modules = await import(
  await bundleSources(
    "protocols",
    `export { allProtocols } from "@thresher/dissectors"; export { fieldsOf } from "@thresher/epan";
     ${families.map((name, index) => `export * as family${index} from "@thresher/dissectors/${name}";`).join("\n")}`,
  )
);
const { allProtocols, fieldsOf } = modules;
const familyOf = (protocol) =>
  families.find((_, index) => Object.values(modules[`family${index}`]).flat().includes(protocol));
const fieldNames = new Set(allProtocols.flatMap(fieldsOf).map(({ name }) => name));
const sections = families.flatMap((family) => {
  const own = allProtocols.filter((protocol) => familyOf(protocol) === family);
  const lines = own.map(({ name, title }) => `- \`${name}\`: ${title.replace(/[*_<]/g, "\\$&")}\n`);
  return own.length === 0 ? [] : [`\n## ${family}\n\n${lines.join("")}`];
});
const page = `# Protocols

thresher has ${allProtocols.length} protocols with ${fieldNames.size.toLocaleString("en")} fields, under tshark's names. \`thresher -G fields\` lists the fields. Bytes of any
other protocol show as data. Each heading is a family that can be imported alone, as \`@thresher/dissectors/FAMILY\`.
\`pnpm protocols\` writes this page from the registry.
${sections.join("")}`;

const path = join(root, "docs/protocols.md");
if (!process.argv.includes("--check")) writeFileSync(path, page);
else if (readFileSync(path, "utf8") !== page) {
  console.error('docs/protocols.md is out of date. Run "pnpm protocols".');
  process.exitCode = 1;
}
