import { defineMemo, defineProtocol, type Engine, type Packet, type Protocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { defineFields, expert, Field, type Item, NO_BYTES, string } from "@thresher/proto-tree";
import { builtInDecoders } from "./built-in/index.ts";
import { EventLog, type EventLogOptions } from "./log.ts";
import { asFieldValue, FIELD_TYPES } from "./queries.ts";
import { refusal } from "./registry.ts";
import type { Decoder, Detail, Event } from "./types.ts";

// Shows decoders' events in the frames' trees, where display filters, -e and columns find their queries.

const faultFields = defineFields("_ws.decoder", { error: expert("error", "undecoded", "Decoder error") });
const frameMemo = defineMemo<Event>();

interface Shown {
  readonly protocol: Protocol;
  readonly decoder: Decoder;
  readonly fields: Readonly<Record<string, Field>>;
}

function protocolOf(decoder: Decoder): Shown {
  const own = Object.entries(decoder.queries ?? {}).map(([name, type]) => [name, new Field(FIELD_TYPES[type], name)]);
  const fields = defineFields(decoder.name, { summary: string("Summary"), ...Object.fromEntries(own) });
  return {
    decoder,
    fields,
    protocol: defineProtocol({ name: decoder.name, title: `Events of ${decoder.name}`, fields }),
  };
}

function addDetails(tree: Item, details: readonly Detail[]): void {
  for (const { name, value } of details) {
    if (typeof value === "object") addDetails(tree.addText(NO_BYTES, 0, 0, escapeText(name)), value);
    else tree.addText(NO_BYTES, 0, 0, escapeText(`${name}: ${value}`));
  }
}

function addEvent(parent: Item, { protocol, decoder, fields }: Shown, event: Event): void {
  const tree = parent.addProtocol(protocol, NO_BYTES, 0, 0);
  tree.setText(() => escapeText(`${event.type}, frames ${event.firstFrame} to ${event.lastFrame}`));
  for (const [name, field] of Object.entries(fields)) {
    const value = tree.wants(field) ? asFieldValue(decoder.queries?.[name] ?? "string", event.query(name)) : undefined;
    if (value !== undefined) tree.addGenerated(field, NO_BYTES, value);
  }
  if (tree.visible) addDetails(tree, event.query("details"));
}

const ancestorsOf = ({ parent }: Event): Event[] => (parent ? [parent, ...ancestorsOf(parent)] : []);

/**
 * Runs these decoders and the built-in ones on every frame that the engine dissects. Each of these becomes a protocol
 * with its queries as fields. An event shows on the frame that completes it, and in a second pass on all its frames.
 */
export function attachEvents(engine: Engine, decoders: readonly Decoder[], options?: EventLogOptions): EventLog {
  const log = new EventLog([...decoders, ...builtInDecoders(engine)], options);
  const shown = new Map(decoders.map((decoder) => [decoder.name, protocolOf(decoder)]));
  for (const { protocol, decoder } of shown.values()) {
    if (engine.entries.has(protocol.name))
      throw refusal(decoder, "a protocol has this name. Export another as `name`.");
    engine.register(protocol);
  }

  function eventsAt(packet: Packet): Event[] {
    if (!packet.visited) return [packet.remember(frameMemo, log.take(packet)), ...log.added];
    if (!packet.session.isInFirstPass) log.finish();
    const frame = packet.recall(frameMemo);
    return frame ? [frame, ...ancestorsOf(frame)] : [];
  }

  engine.register(
    defineProtocol({
      name: "_ws.decoder",
      title: "Event Decoders",
      shortName: "Decoder",
      fields: faultFields,
      postDissector: true,
      dissect(_, packet, parent) {
        for (const event of eventsAt(packet)) {
          const target = shown.get(event.decoder ?? "");
          if (target) addEvent(parent, target, event);
          for (const fault of event.faults)
            parent.addExpertItem(faultFields.error, NO_BYTES, 0, 0, escapeText(`Decoder error: ${fault}`));
        }
        return 0;
      },
    }),
  );
  engine.extensions.push({ createPass: (pass) => log.watch(pass) });
  return log;
}
