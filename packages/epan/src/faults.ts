import { escapeText } from "@thresher/ftypes";
import {
  countAsFault,
  defineFields,
  expert,
  type Item,
  malformedProtocol,
  NO_BYTES,
  strayCharacters,
} from "@thresher/proto-tree";
import {
  CapturedBoundsError,
  ContainedBoundsError,
  FragmentBoundsError,
  MalformedError,
  PacketError,
} from "@thresher/tvbuff";
import type { Packet } from "./packet.ts";
import { defineProtocol, fieldsOf, type Protocol } from "./protocol.ts";

const fields = defineFields("_ws.malformed", {
  expert: expert("error", "malformed", "Malformed Packet (Exception occurred)"),
  dissector_bug: expert("error", "malformed", "Dissector bug"),
});

const malformed: Protocol = {
  name: malformedProtocol.name,
  title: malformedProtocol.title,
  shortName: "Malformed packet",
  field: malformedProtocol,
  fields,
};
const short = defineProtocol({ name: "_ws.short", title: "Short Frame", shortName: "Short frame" });
const unreassembledFields = defineFields("_ws.unreassembled", {
  expert: expert("note", "reassemble", "Unreassembled fragment (change preferences to enable reassembly)"),
});
const unreassembled = defineProtocol({
  name: "_ws.unreassembled",
  title: "Unreassembled Fragmented Packet",
  shortName: "Unreassembled fragmented packet",
  fields: unreassembledFields,
});

const strings = defineProtocol({
  name: "_ws.string",
  title: "String Errors",
  shortName: "String errors",
  fields: { strayCharacters },
});

export const faultProtocols: readonly Protocol[] = [malformed, short, unreassembled, strings];

for (const protocol of faultProtocols) for (const field of [protocol.field, ...fieldsOf(protocol)]) countAsFault(field);

/** Marks a packet whose dissection stopped, in tshark's words. */
export function markFault(error: unknown, packet: Packet, parent: Item): void {
  const { protocol } = packet.tree;
  const mark = (kind: Protocol, column: string, label: string): Item => {
    packet.info.append(column);
    return parent.addProtocol(kind, NO_BYTES, 0, 0).setText(label);
  };
  if (error instanceof CapturedBoundsError) {
    mark(short, `[${error.message}]`, `[${error.message}: ${protocol} truncated]`);
  } else if (error instanceof FragmentBoundsError) {
    const item = mark(unreassembled, "[Unreassembled Packet]", `[Unreassembled Packet: ${protocol}]`);
    item.addExpert(unreassembledFields.expert);
  } else if (error instanceof ContainedBoundsError) {
    const cause = error.message.toLowerCase();
    mark(malformed, `[Malformed Packet: ${cause}]`, `[Malformed Packet: ${protocol}: ${cause}]`).addExpert(
      fields.expert,
    );
  } else if (error instanceof PacketError) {
    const item = mark(malformed, "[Malformed Packet]", `[Malformed Packet: ${protocol}]`);
    item.addExpert(fields.expert, error instanceof MalformedError ? `Malformed Packet (${error.message})` : undefined);
  } else {
    if (packet.engine.strict) throw error;
    const cause = escapeText(error instanceof Error ? error.message : String(error));
    const text = `[Dissector bug, protocol ${protocol}: ${cause}]`;
    mark(malformed, text, text).addExpert(fields.dissector_bug, cause);
  }
}
