import { type Engine, fieldsOf } from "@thresher/epan";
import { hex, typeInfo } from "@thresher/ftypes";
import { expertFields, expertProtocol, type Field } from "@thresher/proto-tree";

export type Row = readonly (string | number)[];

/** Each protocol's own field, with the fields that belong to it. */
export function fieldsByProtocol(engine: Engine): [protocol: Field, fields: Field[]][] {
  const own = [...engine.entries.values()].map(({ protocol }): [Field, Field[]] => [
    protocol.field,
    fieldsOf(protocol),
  ]);
  return [[expertProtocol, Object.values(expertFields)], ...own];
}

function displayOf({ type, base, bits = 0 }: Field): string | number {
  if (type === "boolean") return bits;
  if (typeInfo(type).kind !== "integer" || type === "framenum") return "";
  const name = base?.endsWith("-port") ? `pt-${base.slice(0, -5)}` : (base ?? "dec");
  return `BASE_${name.toUpperCase().replace("-", "_")}`;
}

/** A name that has several definitions is listed once. */
export function fieldRows(engine: Engine): Row[] {
  const rows = new Map<string, Row>();
  for (const [protocol, fields] of fieldsByProtocol(engine)) {
    for (const field of [protocol, ...fields]) {
      const { title, name, type, mask = 0, description = "" } = field;
      if (rows.has(name)) continue;
      rows.set(
        name,
        type === "protocol"
          ? ["P", title, name]
          : ["F", title, name, typeInfo(type).name, protocol.name, displayOf(field), hex(mask, 1), description],
      );
    }
  }
  return [...rows.values()];
}

export function valueRows(engine: Engine): Row[] {
  return fieldsByProtocol(engine).flatMap(([, fields]) =>
    fields.flatMap(({ name, names = {}, ranges = [], states, base }): Row[] => {
      const number = (value: number) => (base === "hex" ? hex(value, 1) : value);
      return [
        ...Object.entries(names).map(([value, text]) => ["V", name, number(Number(value)), text]),
        ...ranges.map(([low, high, text]) => ["R", name, number(low), number(high), text]),
        ...(states ? [["T", name, ...states]] : []),
      ];
    }),
  );
}

export function preferenceText(engine: Engine, isCurrent: boolean): string {
  const entries = [...engine.preferences].map(([name, preference]) => {
    const initial = preference.format(preference.initial);
    const value = isCurrent ? preference.format(engine.preference(preference)) : initial;
    return `# ${preference.description}\n# ${preference.takes}\n${value === initial ? "#" : ""}${name}: ${value}\n`;
  });
  return `# Preferences of thresher. One that is commented out has its default value.\n\n${entries.join("\n")}`;
}
