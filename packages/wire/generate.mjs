// Writes src/generated.ts from the .proto files: the messages' types, and the schema in the form that loads fastest.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import protobuf from "protobufjs";

const SCALARS = { bool: "boolean", string: "string", bytes: "Uint8Array", fixed64: "bigint", sfixed64: "bigint" };
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

function member({ name, type, resolvedType, map, repeated, partOf }) {
  const isEnum = resolvedType instanceof protobuf.Enum;
  const one = isEnum
    ? Object.keys(resolvedType.values).map(JSON.stringify).join(" | ")
    : (resolvedType?.name ?? SCALARS[type] ?? "number");
  if (map) return `${name}: Record<string, ${one}>`;
  if (repeated) return `${name}: ${one}[]`;
  return `${name}${partOf || (resolvedType && !isEnum) ? "?" : ""}: ${one}`;
}

export function generate() {
  const root = new protobuf.Root();
  root.resolvePath = (_, target) => here(`proto/${target}`);
  root.loadSync("thresher/v1/services.proto").resolveAll();
  const types = root.lookup("thresher.v1").nestedArray.filter((each) => each instanceof protobuf.Type);
  const declare = (name, members) => `export interface ${name} {\n${members.map((text) => `  ${text};\n`).join("")}}\n`;
  return [
    "// Written by generate.mjs from the .proto files, which explain each field. Do not edit.\n",
    ...types.map(({ name, fieldsArray }) => declare(name, fieldsArray.map(member))),
    declare(
      "Messages",
      types.map(({ name }) => `${name}: ${name}`),
    ),
    `export const SCHEMA: string = '${JSON.stringify(root.toJSON())}';\n`,
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(here("src/generated.ts"), generate());
