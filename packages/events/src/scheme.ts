import { type RecordFields, recordScheme, type Scheme } from "@thresher/dfilter";
import type { Engine } from "@thresher/epan";
import { isBuiltIn } from "./built-in/index.ts";
import type { EventLog } from "./log.ts";
import { asFieldValue, FIELD_TYPES, STANDARD } from "./queries.ts";
import type { Event, QueryType } from "./types.ts";

type Definition = RecordFields<Event>[string];

const PROPERTIES: RecordFields<Event> = {
  type: { type: "string", get: (event) => event.type },
  layer: { type: "string", get: (event) => event.layer },
  decoder: { type: "string", get: (event) => event.decoder },
  fault: { type: "string", get: (event) => event.faults },
  first_frame: { type: "uint32", get: (event) => event.firstFrame },
  last_frame: { type: "uint32", get: (event) => event.lastFrame },
  children: { type: "uint32", get: (event) => event.children.length },
};

function queryField(name: string, type: QueryType, answers: (event: Event) => boolean): Definition {
  return {
    type: FIELD_TYPES[type],
    get: (event) => (answers(event) ? asFieldValue(type, event.query(name)) : undefined),
  };
}

/**
 * What a filter over events can name: their properties, the standard queries, each decoder's own queries with or
 * without its name before them, and the fields of their frames. Compile filters before the log watches a pass.
 */
export function eventScheme(log: EventLog, engine: Engine): Scheme<Event> {
  const fields: Record<string, Definition> = { ...PROPERTIES };
  for (const [name, { type }] of Object.entries(STANDARD))
    if (type !== "details") fields[name] = queryField(name, type, () => true);
  for (const decoder of log.decoders) {
    for (const [name, type] of Object.entries(decoder.queries ?? {})) {
      const alike = log.decoders.filter(({ queries }) => queries?.[name] === type).map((each) => each.name);
      fields[`${decoder.name}.${name}`] = queryField(name, type, (event) => event.decoder === decoder.name);
      if (!Object.hasOwn(fields, name))
        fields[name] = queryField(name, type, (event) => alike.includes(event.decoder ?? ""));
    }
    fields[`${decoder.name}.summary`] = queryField("summary", "string", (event) => event.decoder === decoder.name);
    if (!engine.field(decoder.name) || !isBuiltIn(decoder))
      fields[decoder.name] = { type: "none", get: (event) => (event.decoder === decoder.name ? null : undefined) };
  }
  const own = recordScheme(fields);
  return {
    field: (name) => own.field(name) ?? engine.field(name),
    fieldNames: () => [...own.fieldNames(), ...engine.fieldNames()],
    reader: (name) =>
      (own.field(name) ? own : recordScheme({ [name]: { type: "none", get: log.field(name) } })).reader(name),
  };
}
