// Writes the names and types of the built-in fields into the package's declarations, so that editors complete them.
import { writeFileSync } from "node:fs";
import { allProtocols } from "@thresher/dissectors";
import { Engine } from "@thresher/epan";

const engine = new Engine({ protocols: allProtocols });
const lines = [...engine.fieldNames()].sort().map((name) => {
  const types = new Set(engine.field(name).map(({ type }) => JSON.stringify(type)));
  return `  ${JSON.stringify(name)}: ${[...types].join(" | ")};`;
});
writeFileSync(
  new URL("dist/field-types.d.ts", import.meta.url),
  `export interface FieldTypes {\n${lines.join("\n")}\n}\n`,
);
