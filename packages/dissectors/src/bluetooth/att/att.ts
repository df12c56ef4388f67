import { defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { addLayout } from "../../toolkit/layout.ts";
import { adapterOf, directionPrefix, type Link, type LinkContext } from "../adapter.ts";
import { attFields as f } from "./fields.ts";
import type { AttPdu, AttRequest } from "./handles.ts";
import { ATT_PDUS, OPCODE_PARTS } from "./pdus.ts";

const ERROR_RESPONSE = 0x01;
/** The PDUs that the next opcode answers: the requests, and an indication. */
const ANSWERED = [0x02, 0x04, 0x06, 0x08, 0x0a, 0x0c, 0x0e, 0x10, 0x12, 0x16, 0x18, 0x1d];

const memo = defineMemo<AttRequest | undefined>();

function answer(packet: Packet, { requests }: Link, opcode: number): AttRequest | undefined {
  if (packet.visited) return packet.recall(memo);
  const request = requests.get(opcode);
  requests.delete(opcode);
  return packet.remember(memo, request);
}

/** The Attribute Protocol. Bluetooth Core Specification, volume 3, parts F and G. */
export const btatt: Protocol = defineProtocol({
  name: "btatt",
  title: "Bluetooth Attribute Protocol",
  shortName: "BT ATT",
  fields: f,
  tables: { "btatt.handle": { title: "BT ATT Handle", keys: "uint16" } },
  on: { "btl2cap.cid": 4, "btl2cap.psm": 0x1f },
  dissect(tvb, packet, parent, context: LinkContext | undefined) {
    const { link = adapterOf(packet).link(0), direction } = context ?? {};
    packet.setProtocol("ATT");
    packet.info.set(directionPrefix(direction));
    const tree = parent.addProtocol(btatt, tvb);
    const cursor = tree.cursor(tvb);
    cursor.addBitmask(f.opcode, OPCODE_PARTS, { summary: "none" });
    const opcode = tvb.uint8(0);
    packet.info.append(() => nameOfValue(f.opcode, opcode) ?? "<unknown>");

    const request = answer(packet, link, opcode === ERROR_RESPONSE ? tvb.uint8(1) : opcode - 1);
    const pdu: AttPdu = {
      packet,
      attributes: link.adapter.attributes,
      request,
      handles: [],
      sightings: [],
      type: undefined,
    };
    addLayout(cursor, ATT_PDUS[opcode] ?? [], pdu);
    if (request && opcode !== ERROR_RESPONSE) tree.addGenerated(f.request_in_frame, tvb, request.frame);
    if (!packet.visited) {
      if (ANSWERED.includes(opcode))
        link.requests.set(opcode, { frame: packet.number, handles: pdu.handles, type: pdu.type });
      for (const sighting of pdu.sightings) sighting.after = pdu.attributes.describe(sighting.handle);
    }
    return tvb.capturedLength;
  },
});
