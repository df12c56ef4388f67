import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { startTls } from "../tls/state.ts";
import { Dialogue, isFromClient } from "../toolkit/dialogue.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { fields as f, noticeFields } from "./fields.ts";
import { ANSWER_NAMES, FROM_CLIENT, FROM_SERVER, OPENINGS, type Session } from "./messages.ts";

const FRAMING: PduFraming = {
  headerLength: 5,
  measure: (tvb, offset) => (tvb.uint8(offset) === 0 ? tvb.uint32(offset) : 1 + tvb.uint32(offset + 1)),
};

const dialogue = new Dialogue<Session>(() => ({ awaits: "password" }));

/** PostgreSQL's frontend/backend protocol, version 3. */
const pgsql: Protocol = defineProtocol({
  name: "pgsql",
  title: "PostgreSQL",
  layer: "application",
  fields: [f, noticeFields],
  on: { "tcp.port": 5432 },
  dissect(tvb, packet, parent) {
    const session = dialogue.enter(packet);
    const isFrontend = isFromClient(packet);
    packet.setProtocol("PGSQL");
    packet.info.set(isFrontend ? ">" : "<");
    // The server answers a request for encryption with one byte.
    if (
      !isFrontend &&
      (session.awaits === "tls answer" || session.awaits === "gss answer") &&
      tvb.reportedLength === 1
    ) {
      if (session.awaits === "tls answer" && tvb.equals(0, "S")) startTls(packet, "pgsql");
      session.awaits = "password";
      return 1;
    }
    return dissectPdus(tvb, packet, parent, FRAMING, dissectMessage, { session, isFrontend, count: 0 });
  },
});

function dissectMessage(
  tvb: Tvb,
  packet: Packet,
  parent: Item,
  turn: { session: Session; isFrontend: boolean; count: number },
): number {
  const { session, isFrontend } = turn;
  const type = tvb.uint8(0) === 0 ? "" : tvb.string(0, 1);
  const [name, read] = (type === "" ? OPENINGS[tvb.uint32(4)] : (isFrontend ? FROM_CLIENT : FROM_SERVER)[type]) ?? [
    "Unknown",
  ];
  if (turn.count++ > 0) packet.info.append("/");
  packet.info.append(() => escapeText(type));
  const tree = parent.addProtocol(pgsql, tvb);
  const cursor = tree.cursor(tvb);
  cursor.addValue(f.type, type.length, (isFrontend && type === "p" && ANSWER_NAMES[session.awaits]) || name);
  cursor.add(f.length);
  tree.addHidden(f.frontend, tvb, 0, 0, isFrontend);
  read?.(cursor, session);
  return tvb.capturedLength;
}

export const postgresProtocols: readonly Protocol[] = [pgsql];
