import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { tryDecompress } from "@thresher/tvbuff/decompress";
import { isFromClient } from "../toolkit/dialogue.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { addCommand, showsQueries } from "./commands.ts";
import * as allFields from "./fields.ts";
import { addGreeting, addLogin } from "./login.ts";
import { addErrorText, ResponseReader } from "./responses.ts";
import { Capability, dialogue, type Session } from "./session.ts";

const { fields: f, loginFields } = allFields;
const HEADER_LENGTH = 4;
const COMPRESSED_HEADER_LENGTH = 7;
const ERROR = 0xff;

const framing = (headerLength: number): PduFraming => ({
  headerLength,
  measure: (tvb, offset) => headerLength + tvb.uint24le(offset),
});
const [PLAIN, COMPRESSED] = [framing(HEADER_LENGTH), framing(COMPRESSED_HEADER_LENGTH)];

/** One side's packets in the frame at hand. */
interface Turn {
  readonly session: Session;
  readonly isRequest: boolean;
  count: number;
}

/** The client/server protocol of MySQL and MariaDB. */
const mysql: Protocol = defineProtocol({
  name: "mysql",
  title: "MySQL Protocol",
  shortName: "MySQL",
  layer: "application",
  fields: Object.values(allFields),
  preferences: { show_sql_query: showsQueries },
  on: { "tcp.port": 3306 },
  dissect(tvb, packet, parent) {
    const session = dialogue.enter(packet);
    const turn = { session, isRequest: isFromClient(packet), count: 0 };
    const isCompressed =
      session.hasLoggedIn &&
      session.capabilities & session.serverCapabilities & (Capability.compress | Capability.zstd);
    return dissectPdus(
      tvb,
      packet,
      parent,
      isCompressed ? COMPRESSED : PLAIN,
      isCompressed ? dissectCompressed : dissectPacket,
      turn,
    );
  },
});

/** Packets that span two of these wrappers are not joined. */
function dissectCompressed(tvb: Tvb, packet: Packet, parent: Item, turn: Turn): number {
  const tree = parent.addProtocol(mysql, tvb, 0, COMPRESSED_HEADER_LENGTH).appendText(" - compressed packet header");
  const cursor = tree.cursor(tvb).addEach(f.compressed_packet_length);
  cursor.add(f.compressed_packet_number, 1);
  const length = cursor.read(f.compressed_packet_length_uncompressed);
  const stored = tvb.from(COMPRESSED_HEADER_LENGTH);
  const plain =
    length === 0
      ? undefined
      : tryDecompress(turn.session.capabilities & Capability.compress ? "zlib" : "zstd", stored.bytes(), length);
  packet.desegmentReach = 0;
  if (length > 0 && plain === undefined) tree.addExpert(f.uncompress_failure);
  else
    dissectPdus(
      plain ? packet.addSource("compressed data", plain) : stored,
      packet,
      parent,
      PLAIN,
      dissectPacket,
      turn,
    );
  return tvb.capturedLength;
}

function dissectPacket(tvb: Tvb, packet: Packet, parent: Item, turn: Turn): number {
  const { session, isRequest } = turn;
  const tree = parent.addProtocol(mysql, tvb);
  const cursor = tree.cursor(tvb).addEach(f.packet_length);
  const number = cursor.read(f.packet_number);
  packet.protocolColumn.set("MySQL");
  if (isRequest && session.expects === "login") addLogin(cursor, packet, session);
  else if (isRequest && session.expects === "authentication") {
    packet.info.set("Auth Switch Response ");
    cursor.add(loginFields.switchAnswer);
    session.expects = "ok";
  } else if (isRequest) addCommand(cursor, packet, session);
  else if (number === 0 && session.expects === "unknown" && !session.hasLoggedIn) {
    packet.info.set("Server Greeting ");
    if (tvb.uint8(HEADER_LENGTH) === ERROR) addErrorText(cursor.skip(1), packet);
    else addGreeting(cursor, packet, session);
  } else {
    if (turn.count++ === 0) packet.info.set("Response ");
    if (cursor.remaining > 0) new ResponseReader(cursor, packet, session).add();
  }
  if (cursor.remaining > 0) tree.add(f.payload, tvb, cursor.offset).addExpert(f.dissector_incomplete);
  return tvb.capturedLength;
}

export const mysqlProtocols: readonly Protocol[] = [mysql];
