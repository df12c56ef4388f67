import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import {
  bool,
  bytes,
  defineFields,
  expert,
  framenum,
  type Item,
  none,
  uint8,
  uint16,
  uint24,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { Defragmenter } from "../toolkit/fragments.ts";
import { addEncryptedData, dissectApplication, isFromServer } from "./application.ts";
import { addAlert, addChangeCipherSpec, addHeartbeat, decrypt, describe, type RecordPlace } from "./contents.ts";
import { defineSharedFields, dtlsOnlyFields } from "./handshake/fields.ts";
import { preSharedKeys } from "./handshake/hello.ts";
import { addMessageBody } from "./handshake/messages.ts";
import type { Sender } from "./handshake/vectors.ts";
import { CONTENT_NAMES, Content, MESSAGE_NAMES, SHORT_VERSION_NAMES, Version } from "./names.ts";
import { createTlsState, enterState, publishSecrets } from "./state.ts";

const HEADER_LENGTH = 13;
/** Where the length of a record lies, or its connection id. */
const LENGTH_AT = 11;
const MESSAGE_HEADER_LENGTH = 12;

const f = defineSharedFields("dtls");
const own = defineFields("dtls", {
  specialType: uint8("Special Type", { name: "record.special_type", names: CONTENT_NAMES }),
  epoch: uint16("Epoch", { name: "record.epoch" }),
  sequence: uint64("Sequence Number", { name: "record.sequence_number" }),
  connectionId: bytes("Connection ID", { name: "record.connection_id" }),
  enc_content: bytes("Encrypted Record Content"),
  messageSequence: uint16("Message Sequence", { name: "handshake.message_seq" }),
  fragmentOffset: uint24("Fragment Offset", { name: "handshake.fragment_offset" }),
  fragmentLength: uint24("Fragment Length", { name: "handshake.fragment_length" }),
  pastEnd: expert("error", "protocol", "Fragment runs past the end of the message", "handshake.fragment_past_end_msg"),
});
const fragmentFields = defineFields("dtls", {
  all: none("Message fragments", { name: "fragments" }),
  one: framenum("Message fragment", { name: "fragment" }),
  overlap: bool("Message fragment overlap", { name: "fragment.overlap" }),
  conflict: bool("Message fragment overlapping with conflicting data", { name: "fragment.overlap.conflicts" }),
  count: uint32("Message fragment count", { name: "fragment.count" }),
  length: uint32("Reassembled DTLS length", { name: "reassembled.length" }),
});

const defragmenter = new Defragmenter("Reassembled DTLS", fragmentFields);
const dtlsState = defineState(createTlsState, 256);

/** DTLS 1.0 and 1.2, RFC 6347, with the connection ids of RFC 9146. */
export const dtls: Protocol = defineProtocol({
  name: "dtls",
  title: "Datagram Transport Layer Security",
  layer: "application",
  fields: [f, own, dtlsOnlyFields, fragmentFields],
  preferences: { psk: preSharedKeys.dtls },
  tables: { "dtls.port": { title: "DTLS port", keys: "uint16" } },
  on: { "udp.port": [853, 2221, 5684, 5868], "sctp.ppi": 47 },
  dissect: dissectDtls,
  heuristics: [
    {
      name: "dtls_udp",
      on: "udp",
      dissect: (tvb, packet, parent) => (isDtls(tvb) ? dissectDtls(tvb, packet, parent) : 0),
    },
  ],
});

function looksLikeRecord(tvb: Tvb, offset: number): boolean {
  if (!tvb.has(offset, HEADER_LENGTH) || CONTENT_NAMES[tvb.uint8(offset)] === undefined) return false;
  const version = tvb.uint16(offset + 1);
  return version === Version.dtls12 || version === Version.dtls10 || version === Version.earlyDtls;
}

/** Records fill the datagram exactly, as far as it was captured. */
function isDtls(tvb: Tvb): boolean {
  let offset = 0;
  while (looksLikeRecord(tvb, offset)) {
    if (tvb.uint8(offset) === Content.connectionId) return true;
    offset += HEADER_LENGTH + tvb.uint16(offset + LENGTH_AT);
  }
  const isCut = tvb.capturedLength < tvb.reportedLength && !tvb.has(offset, HEADER_LENGTH);
  return offset > 0 && (offset === tvb.reportedLength || isCut);
}

function dissectDtls(tvb: Tvb, packet: Packet, parent: Item): number {
  const state = enterState(packet, packet.flow?.state(dtlsState) ?? createTlsState());
  const sender: Sender = { f, packet, state, carrier: "dtls", fromServer: isFromServer(packet, state, "dtls") };
  packet.setProtocol("DTLS");
  const tree = parent.addProtocol(dtls, tvb);
  for (let offset = 0; offset < tvb.reportedLength; ) {
    if (!looksLikeRecord(tvb, offset)) {
      packet.info.appendSeparated(", ", "Continuation Data");
      break;
    }
    offset = addRecord(tvb, offset, tree, parent, sender);
  }
  publishSecrets(packet, state.keys);
  return tvb.capturedLength;
}

/** Returns the offset after the record. */
function addRecord(tvb: Tvb, offset: number, tree: Item, parent: Item, sender: Sender): number {
  const { packet, state, fromServer } = sender;
  const [type, version, epoch] = [tvb.uint8(offset), tvb.uint16(offset + 1), tvb.uint16(offset + 3)];
  const hasId = type === Content.connectionId;
  const idLength = hasId ? state.idLengths[Number(!fromServer)] : 0;
  const length = tvb.uint16(offset + LENGTH_AT + idLength);
  const content = tvb.subset(offset + HEADER_LENGTH + idLength, length);
  const isOffer = type === Content.handshake && content.equals(0, "\x01");
  if (state.version === Version.unknown && !isOffer) state.version = version;
  const item = tree.add(f.record, tvb, offset, HEADER_LENGTH + idLength + length);
  const place: RecordPlace = { item, sender, versionName: SHORT_VERSION_NAMES[state.version] ?? "DTLS" };
  packet.protocolColumn.set(place.versionName);
  const header = item.cursor(tvb, offset).addEach(hasId ? own.specialType : f.contentType, f.recordVersion, own.epoch);
  header.add(own.sequence, 6);
  if (idLength > 0) header.add(own.connectionId, idLength);
  header.add(f.recordLength);

  const opened = epoch > 0 && !hasId ? decrypt(sender, type, version, content, tvb.bigUint(offset + 3)) : undefined;
  const plain = opened?.tvb ?? content;
  const isPlain = epoch === 0 || opened !== undefined;
  if (type === Content.changeCipherSpec) addChangeCipherSpec(place, plain);
  else if (type === Content.alert) addAlert(place, plain);
  else if (type === Content.heartbeat) addHeartbeat(place, plain, isPlain);
  else if (type === Content.handshake) addMessages(place, plain, isPlain);
  else if (hasId) {
    describe(place, "Connection ID");
    item.add(own.enc_content, content, 0, length);
  } else {
    addEncryptedData(place, content, tvb);
    if (opened && opened.tvb.capturedLength > 0) packet.guard(dissectApplication, opened.tvb, parent, sender);
  }
  return header.offset + length;
}

function addMessages(place: RecordPlace, tvb: Tvb, isPlain: boolean): void {
  const { item: record, sender, versionName } = place;
  for (let offset = 0; offset < tvb.reportedLength; ) {
    const tree = record.add(f.handshake, tvb, offset, tvb.reportedLength - offset);
    const name = isPlain ? MESSAGE_NAMES[tvb.uint8(offset)] : undefined;
    if (name === undefined) {
      sender.packet.info.appendSeparated(", ", "Encrypted Handshake Message");
      return;
    }
    const size = MESSAGE_HEADER_LENGTH + tvb.uint24(offset + 9);
    const message = tvb.subset(offset, size);
    const { body, note } = bodyOf(message, record, sender);
    sender.packet.info.appendSeparated(", ", name + note);
    record.setText(
      `${versionName} Record Layer: Handshake Protocol: ${offset === 0 ? name : "Multiple Handshake Messages"}${note}`,
    );
    tree.setLength(size).setValueText(name + note);
    const cursor = tree.cursor(message).addEach(f.type, f.length, own.messageSequence, own.fragmentOffset);
    const lengthItem = cursor.add(own.fragmentLength);
    if (runsPastEnd(message)) lengthItem.addExpert(own.pastEnd);
    // The transcript has each message as if it had come whole.
    const header = Buffer.concat([message.bytes(0, 6), new Uint8Array(3), message.bytes(1, 3)]);
    if (body) addMessageBody(tree, header, body, sender);
    offset += size;
  }
}

const runsPastEnd = (message: Tvb) => message.uint24(6) + message.uint24(9) > message.uint24(1);

/** The body of the message that this fragment is, or completes. */
function bodyOf(message: Tvb, record: Item, { packet }: Sender): { body: Tvb | undefined; note: string } {
  const fragment = message.from(MESSAGE_HEADER_LENGTH);
  const [length, start] = [message.uint24(1), message.uint24(6)];
  if (start === 0 && fragment.reportedLength === length) return { body: fragment, note: "" };
  const { source, sourcePort, destination, destinationPort } = packet;
  const key = `${source} ${sourcePort} ${destination} ${destinationPort} ${message.uint16(4)}`;
  const isUsable = !runsPastEnd(message) && !packet.quoted && fragment.capturedLength === fragment.reportedLength;
  const body = isUsable
    ? defragmenter.add(packet, record, key, fragment, start, start + fragment.reportedLength < length)
    : undefined;
  return { body, note: body ? " (Reassembled)" : " (Fragment)" };
}
