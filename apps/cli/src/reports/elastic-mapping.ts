import type { Engine } from "@thresher/epan";
import { type FieldType, typeInfo } from "@thresher/ftypes";
import { elasticNames } from "@thresher/print";
import { fieldsByProtocol } from "./glossaries.ts";

/** Text has no entry, since it is Elasticsearch's default. */
function elasticType(type: FieldType): string | undefined {
  const { kind, width = 0, signed } = typeInfo(type);
  if (kind === "integer") return width === 1 ? "short" : width < 4 || (signed && width === 4) ? "integer" : "long";
  if (type === "bytes" || type === "uintBytes") return "byte";
  return { boolean: "boolean", float: "float", time: "date", ipv4: "ip", ipv6: "ip" }[kind as string];
}

export function elasticMapping(engine: Engine, only: readonly string[] | undefined): string {
  const names = elasticNames(engine);
  const layers = fieldsByProtocol(engine)
    .filter(([protocol]) => only?.includes(protocol.name) ?? true)
    .map(([protocol, fields]) => {
      const typed = fields
        .filter(({ type }) => elasticType(type))
        .map((field) => [names.get(field), { type: elasticType(field.type) }]);
      return [protocol.name, { properties: Object.fromEntries(typed) }];
    });
  const properties = { timestamp: { type: "date" }, layers: { properties: Object.fromEntries(layers) } };
  return `${JSON.stringify({ settings: { "index.mapping.total_fields.limit": 1_000_000 }, mappings: { dynamic: false, properties } }, null, 2)}\n`;
}
