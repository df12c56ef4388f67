import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { bytes, type Cursor, defineFields, type Field, type Item, none, uint64 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import type { StreamContext } from "./streams.ts";
import { addVarint, readVarint, varintSize } from "./wire.ts";

const STREAM_NAMES = ["Control Stream", "Push Stream", "QPACK Encoder Stream", "QPACK Decoder Stream"];
const FRAME_NAMES = {
  0: "DATA",
  1: "HEADERS",
  3: "CANCEL_PUSH",
  4: "SETTINGS",
  5: "PUSH_PROMISE",
  7: "GOAWAY",
  13: "MAX_PUSH_ID",
};
const SETTING_NAMES = { 1: "Max Table Capacity", 6: "Max Field Section Size", 7: "Blocked Streams" };

const f = defineFields("http3", {
  stream_type: uint64("Stream Type", { base: "hex", names: STREAM_NAMES }),
  push_id: uint64("Push ID"),
  frame_type: uint64("Type", { base: "hex", names: FRAME_NAMES }),
  frame_length: uint64("Length"),
  frame_payload: bytes("Frame Payload"),
  settings: none("Settings"),
  settingId: uint64("Settings Identifier", { name: "settings.id", base: "hex", names: SETTING_NAMES }),
  settingValue: uint64("Settings Value", { name: "settings.value" }),
  tableCapacity: uint64("Max Table Capacity", { name: "settings.qpack.max_table_capacity" }),
  sectionSize: uint64("Max header list size", { name: "settings.max_field_section_size" }),
  blockedStreams: uint64("Blocked Streams", { name: "settings.qpack.blocked_streams" }),
});

const Kind = { control: 0, push: 1 } as const;
const SETTINGS = 4;
const SETTING_FIELDS: Readonly<Record<number, Field<"uint64">>> = {
  1: f.tableCapacity,
  6: f.sectionSize,
  7: f.blockedStreams,
};

/** HTTP/3, RFC 9114, as far as its streams and frames. Header blocks stay compressed. */
export const http3: Protocol = defineProtocol({
  name: "http3",
  title: "Hypertext Transfer Protocol Version 3",
  fields: f,
  on: { "quic.proto": "h3" },
  dissect: dissectHttp3,
});

/** RFC 9114 section 7.2.8 reserves these for types and settings, to keep peers tolerant. */
const isReserved = (value: number) => value >= 0x21 && (value - 0x21) % 0x1f === 0;
const nameOf = (field: Field, value: number) =>
  isReserved(value) ? "Reserved" : (nameOfValue(field, value) ?? "Unknown");

/** The frame's whole length, or 0 if its header is incomplete. */
function measureFrame(tvb: Tvb, offset: number): number {
  const lengthAt = offset + varintSize(tvb, offset);
  if (!tvb.has(lengthAt, 1) || !tvb.has(lengthAt, varintSize(tvb, lengthAt))) return 0;
  return lengthAt - offset + varintSize(tvb, lengthAt) + readVarint(tvb, lengthAt);
}

/** Asks the stream for the rest of an incomplete frame. Returns whether it did. */
function awaitsFrame(tvb: Tvb, packet: Packet, offset: number): boolean {
  const size = measureFrame(tvb, offset);
  const missing = size - tvb.reportedRemaining(offset);
  if (size > 0 && missing <= 0) return false;
  packet.requestMore(offset, size === 0 ? undefined : missing);
  return true;
}

function addSettings(cursor: Cursor): void {
  while (cursor.remaining > 0) {
    cursor.subtree(f.settings, (item) => {
      const id = addVarint(cursor, f.settingId);
      const { offset } = cursor;
      const value = addVarint(cursor, f.settingValue);
      item.appendText(() => ` - ${nameOf(f.settingId, id)}${SETTING_FIELDS[id] ? `: ${value}` : ""}`);
      if (SETTING_FIELDS[id]) addVarint(item.cursor(cursor.tvb, offset), SETTING_FIELDS[id]);
    });
  }
}

function dissectHttp3(tvb: Tvb, packet: Packet, parent: Item, { id, isStart, notes }: StreamContext): number {
  const isOneWay = id % 4 >= 2;
  if (!isOneWay && awaitsFrame(tvb, packet, 0)) return tvb.capturedLength;
  packet.protocolColumn.set("HTTP3");
  const cursor = parent.addProtocol(http3, tvb).cursor(tvb);
  if (isOneWay && isStart) {
    notes.kind = addVarint(cursor, f.stream_type);
    if (notes.kind === Kind.push) addVarint(cursor, f.push_id);
  }
  const hasFrames = !isOneWay || notes.kind === Kind.control || notes.kind === Kind.push;
  while (hasFrames && cursor.remaining > 0 && !awaitsFrame(tvb, packet, cursor.offset)) {
    const type = addVarint(cursor, f.frame_type);
    const length = addVarint(cursor, f.frame_length);
    if (!isReserved(type)) packet.info.appendSeparated(", ", () => nameOf(f.frame_type, type));
    const payload = tvb.subset(cursor.offset, length);
    if (length > 0) cursor.add(f.frame_payload, length);
    if (type === SETTINGS) addSettings(cursor.tree.cursor(payload));
  }
  return tvb.capturedLength;
}
