import {
  booleanPreference,
  choicePreference,
  defineMemo,
  defineProtocol,
  type Packet,
  type Protocol,
} from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { parseContentType } from "../media/context.ts";
import { tryMedia } from "../media/dispatch.ts";
import { Dialogue } from "../toolkit/dialogue.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { fields as f, propertyFields, reasonFields, TYPE_NAMES } from "./fields.ts";
import { addCounted, addProperties } from "./properties.ts";

const Type = {
  connect: 1,
  connectAck: 2,
  publish: 3,
  release: 6,
  subscribe: 8,
  subscribeAck: 9,
  unsubscribe: 10,
  unsubscribeAck: 11,
  disconnect: 14,
  authenticate: 15,
} as const;
const Version = { None: 0, "MQTT v3.1": 3, "MQTT v3.1.1": 4, "MQTT v5.0": 5 } as const;
const Connect = { user: 0x80, password: 0x40, will: 0x04 } as const;
const MAX_LENGTH_BYTES = 4;
const ALIAS_BYTES = 96;
const REASONS: Readonly<Record<number, Field>> = reasonFields;

const preferences = {
  default_version: choicePreference(
    "The version of a connection whose start is missing",
    Object.keys(Version) as (keyof typeof Version)[],
    "None",
  ),
  show_msg_as_text: booleanPreference("Whether published messages are shown as text", false),
};

const FRAMING: PduFraming = {
  headerLength: 2,
  measure(tvb, offset) {
    let length = 0;
    for (let size = 1; size <= MAX_LENGTH_BYTES; size++) {
      if (tvb.reportedRemaining(offset) <= size) return 0;
      length += (tvb.uint8(offset + size) & 0x7f) * 128 ** (size - 1);
      if (tvb.uint8(offset + size) < 0x80) return 1 + size + length;
    }
    return tvb.reportedRemaining(offset);
  },
};

const dialogue = new Dialogue(() => ({ version: 0 }));
/** The topics that aliases stand for. */
const aliasesState = defineState(() => new Map<number, string>());
const topicMemo = defineMemo<string | undefined>();

/** MQTT 3.1, 3.1.1 and 5.0, of OASIS. */
const mqtt: Protocol = defineProtocol({
  name: "mqtt",
  title: "MQ Telemetry Transport Protocol",
  layer: "application",
  fields: [f, reasonFields, propertyFields],
  preferences,
  on: { "tcp.port": 1883, "tls.port": 8883, "ws.protocol": "mqtt" },
  dissect(tvb, packet, parent) {
    packet.info.clear();
    return dissectPdus(tvb, packet, parent, FRAMING, dissectMessage, dialogue.enter(packet));
  },
});

function flagsOf(type: number, version: number): Field[] {
  if (type === Type.publish) return [f.msgtype, f.dupflag, f.qos, f.retain];
  const isRepeatable = type === Type.release || type === Type.subscribe || type === Type.unsubscribe;
  return version === 3 && isRepeatable ? [f.msgtype, f.dupflag, f.qos, f.retain_reserved] : [f.msgtype, f.hdr_reserved];
}

function dissectMessage(tvb: Tvb, packet: Packet, parent: Item, session: { version: number }): number {
  const type = tvb.uint8(0) >> 4;
  const version = session.version || Version[packet.preference(preferences.default_version)];
  packet.protocolColumn.set("MQTT");
  packet.info.appendSeparated(", ", TYPE_NAMES[type]);
  const tree = parent.addProtocol(mqtt, tvb).appendText(() => `, ${TYPE_NAMES[type]}`);
  if (version === 0 && type !== Type.connect) tree.addExpert(f.unknown_version);
  const cursor = tree.cursor(tvb);
  cursor.addBitmask(f.hdrflags, flagsOf(type, version));
  const { value, size } = tvb.varint(1);
  cursor.addValue(f.len, size, value);
  if (type === Type.connect) session.version = addConnect(cursor, packet);
  else if (type === Type.connectAck) addConnectAck(cursor, version);
  else if (type === Type.publish) addPublish(cursor, packet, parent, version);
  else if (type >= Type.subscribe && type <= Type.unsubscribeAck) addSubscriptions(cursor, packet, type, version);
  else if (type in REASONS) {
    if (type < Type.disconnect) addId(cursor, packet);
    if (version === 5 && cursor.remaining > 0) cursor.add(REASONS[type]);
    if (version === 5 && cursor.remaining > 0) addProperties(cursor);
  }
  packet.info.fence();
  return tvb.capturedLength;
}

function addId(cursor: Cursor, packet: Packet): void {
  const id = cursor.read(f.msgid);
  packet.info.append(() => ` (id=${id})`);
}

/** Returns the version. */
function addConnect(cursor: Cursor, packet: Packet): number {
  addCounted(cursor, f.proto_len, f.protoname);
  const version = cursor.read(f.ver);
  const flags = cursor.tvb.uint8(cursor.offset);
  cursor.addBitmask(f.conflags, [
    f.hasUser,
    f.hasPassword,
    f.willRetain,
    f.willQos,
    f.hasWill,
    f.isClean,
    f.connectReserved,
  ]);
  cursor.add(f.kalive);
  if (version === 5) addProperties(cursor);
  addCounted(cursor, f.clientid_len, f.clientid);
  if (flags & Connect.will) {
    if (version === 5) addProperties(cursor, propertyFields.will_properties);
    addCounted(cursor, f.willtopic_len, f.willtopic);
    cursor.add(
      packet.preference(preferences.show_msg_as_text) ? f.willmsg_text : f.willmsg,
      cursor.read(f.willmsg_len),
      "utf-8",
    );
  }
  if (flags & Connect.user && cursor.remaining > 0) addCounted(cursor, f.username_len, f.username);
  if (flags & Connect.password && cursor.remaining > 0) addCounted(cursor, f.passwd_len, f.passwd);
  return version;
}

function addConnectAck(cursor: Cursor, version: number): void {
  if (version === 3) cursor.add(f.unmaskedReserved);
  else cursor.addBitmask(f.ackFlags, [f.ackReserved, f.hasSession]);
  cursor.add(version === 3 || version === 4 ? f.returnCode : REASONS[Type.connectAck]);
  if (version === 5) addProperties(cursor);
}

function addTopic(cursor: Cursor): string {
  const length = cursor.read(f.topic_len);
  return length === 0 ? "" : cursor.read(f.topic, length, "utf-8");
}

/** A topic that comes with an alias defines it, and an empty one uses it. Each direction has its own. */
function resolveAlias(packet: Packet, alias: number, topic: string): string | undefined {
  if (packet.visited) return packet.recall(topicMemo);
  const aliases = packet.flow?.state(aliasesState);
  const key = 2 * alias + packet.direction;
  if (topic !== "") {
    packet.flow?.charge(topic.length - (aliases?.get(key)?.length ?? -ALIAS_BYTES));
    aliases?.set(key, topic);
  }
  return packet.remember(topicMemo, aliases?.get(key));
}

function addPublish(cursor: Cursor, packet: Packet, parent: Item, version: number): void {
  const { tree, tvb } = cursor;
  const lengthItem = cursor.add(f.topic_len);
  const length = tvb.uint16(cursor.offset - 2);
  const stated = length === 0 ? "" : cursor.read(f.topic, length, "utf-8");
  if (tvb.uint8(0) & 0x06) addId(cursor, packet);
  const { alias, contentType } = version === 5 ? addProperties(cursor) : {};
  const topic = alias === undefined ? stated : resolveAlias(packet, alias, stated);
  // In a second pass, tshark also repeats the topic that defines an alias.
  if (alias !== undefined && (stated === "" || (packet.visited && packet.session.revisits))) {
    const item = tree.addGenerated(f.topic, tvb, topic ?? "<unknown>", cursor.offset);
    if (topic === undefined) item.addExpert(f.unknown_topic_alias);
  } else if (stated === "") lengthItem.addExpert(f.illegal_topic_length);
  packet.info.append(() => ` [${escapeText(topic ?? "<unknown>")}]`);
  const message = tvb.from(cursor.offset);
  cursor.add(packet.preference(preferences.show_msg_as_text) ? f.msg_text : f.msg, cursor.remaining, "utf-8");
  if (contentType !== undefined && message.capturedLength > 0)
    tryMedia(message, packet, parent, parseContentType(contentType));
}

const OPTIONS = [
  f.subscription_options_reserved,
  f.subscription_options_retain,
  f.subscription_options_rap,
  f.subscription_options_nl,
  f.subscription_options_qos,
];

function addSubscriptions(cursor: Cursor, packet: Packet, type: number, version: number): void {
  addId(cursor, packet);
  if (version === 5) addProperties(cursor);
  while (cursor.remaining > 0) {
    if (type === Type.unsubscribe) addTopic(cursor);
    else if (type !== Type.subscribe) cursor.add(version === 5 ? REASONS[type] : f.grantedQos);
    else {
      const topic = addTopic(cursor);
      packet.info.append(() => ` [${escapeText(topic)}]`);
      if (version === 5) cursor.addBitmask(f.subscription_options, OPTIONS);
      else cursor.add(f.requestedQos);
    }
  }
}

export const mqttProtocols: readonly Protocol[] = [mqtt];
