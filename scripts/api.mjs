// Lists what each package and the command offer, in api/. With --check it fails if a listing is out of date.
// A line that goes or changes there is a break, unless it only widens what is accepted.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import ts from "typescript";
import { entryPointsOf, manifests, root } from "./workspace.mjs";

const libraries = manifests().filter(({ exports }) => exports);

const program = ts.createProgram(
  libraries.flatMap(entryPointsOf).map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, skipLibCheck: true, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isTopLevel = (node) => ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node);

/** Adds the declarations of a symbol, and of all in its package that those name. */
function collect(symbol, folder, found) {
  for (const declaration of target(symbol).declarations ?? []) {
    const file = declaration.getSourceFile();
    // The built-in fields' names are tshark's, and there are thousands.
    const isOwn = file.fileName.startsWith(join(folder, "dist")) && basename(file.fileName) !== "field-types.d.ts";
    if (!isOwn || ts.isSourceFile(declaration) || !isTopLevel(declaration) || found.has(declaration)) continue;
    const text = printer.printNode(ts.EmitHint.Unspecified, declaration, file);
    found.set(declaration, text.replace(/^(export )?(declare )?/, "").replace(/^ +(private .*|#private;)\n/gm, ""));
    const visit = (node) => {
      const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (named) collect(named, folder, found);
      ts.forEachChild(node, visit);
    };
    visit(declaration);
  }
}

function listingOf(manifest) {
  const found = new Map();
  const heads = entryPointsOf(manifest).map(([path, file]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    for (const symbol of symbols) collect(symbol, manifest.folder, found);
    return `"${path}" exports\n${symbols
      .map(({ name }) => `    ${name}\n`)
      .sort()
      .join("")}`;
  });
  return `${[...heads, ...[...found.values()].sort()].join("\n")}\n`;
}

function commandListing() {
  const manual = execFileSync(process.execPath, [join(root, "apps/cli/bin/thresher.js"), "manual"], {
    encoding: "utf8",
  });
  const lines = manual.split("\n").filter((line) => /^(\.SS|\\fB)/.test(line));
  return `${lines
    .map((line) =>
      line
        .replace(/^\.SS /, "")
        .replace(/^\\fB/, "    ")
        .replace(/\\(fR|&)?/g, ""),
    )
    .join("\n")}\n`;
}

const listings = [...libraries.map((each) => [basename(each.folder), listingOf(each)]), ["cli", commandListing()]];
for (const [name, listing] of listings) {
  const path = join(root, "api", `${name}.txt`);
  const before = existsSync(path) ? readFileSync(path, "utf8") : "";
  if (before === listing) continue;
  if (!process.argv.includes("--check")) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, listing);
    continue;
  }
  const now = new Set(listing.split("\n"));
  const gone = before.split("\n").filter((line) => !now.has(line));
  console.error(`api/${name}.txt is out of date. If no program can break, run "pnpm api".`);
  if (gone.length > 0) console.error(`These lines went or changed:\n${gone.join("\n")}`);
  process.exitCode = 1;
}
