import {
  type Dissect,
  defineMemo,
  defineProtocol,
  defineTap,
  type Packet,
  type Protocol,
  type Tap,
} from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  flag,
  framenum,
  type Item,
  none,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { ReportedBoundsError, type Tvb } from "@thresher/tvbuff";
import { callFields } from "../sip/call-id.ts";
import { upperHex } from "../toolkit/value-text.ts";
import { defaultFormat, FIRST_DYNAMIC_TYPE, isControlType, payloadTypeName } from "./payload-types.ts";
import {
  addSetup,
  adoptFlow,
  type ExpectedStream,
  FIRST_SEQUENCE,
  findStream,
  type PayloadFormat,
  type Protection,
} from "./setup.ts";

const f = defineFields("rtp", {
  p_type: uint8("Payload type", { mask: 0 }),
  cc: uint8("Contributing source identifiers count", { mask: 0xf }),
  csrc_item: uint32("CSRC item", { name: "csrc.item", base: "hex-dec" }),
  csrc_items: none("Contributing Source identifiers", { name: "csrc.items" }),
  ext: flag("Extension", 0x10),
  ext_len: uint16("Extension length", { name: "ext.len" }),
  ext_profile: uint16("Defined by profile", {
    name: "ext.profile",
    base: "hex-dec",
    names: { 103: "ED137", 359: "ED137A" },
  }),
  ext_rfc5285_appbits: uint8("Application Bits", { name: "ext.rfc5285.appbits" }),
  ext_rfc5285_data: bytes("Extension Data", { name: "ext.rfc5285.data" }),
  ext_rfc5285_id: uint8("Identifier", { name: "ext.rfc5285.id" }),
  ext_rfc5285_len: uint8("Length", { name: "ext.rfc5285.len" }),
  extseq: uint32("Extended sequence number"),
  hdr_ext: uint32("Header extension", { base: "hex-dec" }),
  hdr_exts: none("Header extensions"),
  marker: flag("Marker", 0x80),
  padding: flag("Padding", 0x20),
  padding_count: uint8("Padding count", { name: "padding.count" }),
  padding_data: bytes("Padding data", { name: "padding.data" }),
  payload: bytes("Payload"),
  seq: uint16("Sequence number"),
  ssrc: uint32("Synchronization Source identifier", { base: "hex-dec" }),
  timestamp: uint32("Timestamp"),
  version: uint8("Version", {
    mask: 0xc0,
    names: { 2: "RFC 1889 Version", 0: "Old VAT Version", 1: "First Draft Version" },
  }),
  setup: string("Stream setup"),
  setup_frame: framenum("Setup frame", { name: "setup-frame" }),
  setup_method: string("Setup Method", { name: "setup-method" }),
});
const secureFields = defineFields("srtp", {
  enc_payload: bytes("SRTP Encrypted Payload"),
  mki: bytes("SRTP MKI"),
  auth_tag: bytes("SRTP Auth Tag"),
});

export interface RtpPacket {
  readonly ssrc: number;
  readonly sequence: number;
  readonly timestamp: number;
  readonly isMarked: boolean;
  readonly payloadType: number;
  readonly format: PayloadFormat;
  readonly setupFrame: number;
}

export const rtpTap: Tap<RtpPacket> = defineTap("rtp");

const HEADER_BYTES = 12;
const FIRST_BYTE = [f.version, f.padding, f.ext, f.cc];
const ONE_BYTE_PROFILE = 0xbede;
const TWO_BYTE_PROFILE = 0x100;
const sequenceMemo = defineMemo<number>();

/** The number nearest to the stream's latest that ends in these 16 bits. */
function extend(packet: Packet, stream: ExpectedStream, sequence: number): number | undefined {
  if (packet.visited) return packet.recall(sequenceMemo);
  stream.sequence = (stream.sequence + (((sequence - stream.sequence) << 16) >> 16)) >>> 0;
  return packet.remember(sequenceMemo, stream.sequence);
}

function addContributors(cursor: Cursor, count: number): void {
  const list = cursor.tree
    .add(f.csrc_items, cursor.tvb, cursor.offset, 4 * count)
    .appendText(` (${count} items)`)
    .cursor(cursor.tvb, cursor.offset);
  for (let index = 0; index < count; index++) {
    list.add(f.csrc_item).setText(() => `CSRC item ${index}: ${upperHex(cursor.tvb.uint32(list.offset - 4), 1)}`);
  }
  cursor.offset = list.offset;
}

/** The elements of RFC 8285. */
function addElements(list: Item, tvb: Tvb, profile: number): void {
  const isShort = profile === ONE_BYTE_PROFILE;
  const header = isShort ? 1 : 2;
  for (let at = 0; at < tvb.capturedLength; ) {
    const start = at;
    while (at < tvb.capturedLength && tvb.uint8(at) === 0) at++;
    if (at === tvb.capturedLength) return;
    if (at > start) list.add(f.padding_data, tvb, start, at - start);
    const id = isShort ? tvb.uint8(at) >> 4 : tvb.uint8(at);
    if (isShort && id === 15) return;
    const length = isShort ? (tvb.uint8(at) & 0x0f) + 1 : tvb.uint8(at + 1);
    const item = list.addText(
      tvb,
      at,
      header + length,
      `RFC 5285 Header Extension (${isShort ? "One" : "Two"}-Byte Header)`,
    );
    if (!isShort) item.addValue(f.ext_rfc5285_appbits, tvb, at, 1, profile & 0x0f);
    item.addValue(f.ext_rfc5285_id, tvb, at, 1, id);
    item.addValue(f.ext_rfc5285_len, tvb, at + header - 1, 1, length);
    if (length > 0) item.add(f.ext_rfc5285_data, tvb, at + header, length);
    at += header + length;
  }
}

function addExtension(cursor: Cursor): void {
  const profile = cursor.read(f.ext_profile);
  const length = 4 * cursor.read(f.ext_len);
  if (length === 0) return;
  const tvb = cursor.tvb.subset(cursor.offset, length);
  const list = cursor.add(f.hdr_exts, length);
  if (profile === ONE_BYTE_PROFILE || profile >> 4 === TWO_BYTE_PROFILE) addElements(list, tvb, profile);
  else for (let at = 0; at < length; at += 4) list.add(f.hdr_ext, tvb, at);
}

function addProtectedPayload(cursor: Cursor, { tagBytes, indexBytes }: Protection): void {
  cursor.add(secureFields.enc_payload, cursor.remaining - tagBytes - indexBytes);
  if (indexBytes > 0) cursor.add(secureFields.mki, indexBytes);
  if (tagBytes > 0) cursor.add(secureFields.auth_tag, tagBytes);
}

function addPayload(
  cursor: Cursor,
  packet: Packet,
  parent: Item,
  type: number,
  format: PayloadFormat | undefined,
): void {
  const { tvb } = cursor;
  const padding = tvb.uint8(0) & 0x20 ? tvb.uint8(tvb.reportedLength - 1) : undefined;
  const length = cursor.remaining - (padding ?? 0);
  if (length < 0) throw new ReportedBoundsError();
  if (length > 0) {
    const payload = tvb.subset(cursor.offset, length);
    const item = cursor.add(f.payload, payload.capturedLength);
    const used = format
      ? packet.tryTable("rtp_dyn_payload_type", format.name.toLowerCase(), payload, parent)
      : packet.tryTable("rtp.pt", type, payload, parent);
    if (used !== 0) item.hide();
  }
  if (padding === undefined) return;
  if (padding > 1) cursor.add(f.padding_data, padding - 1);
  cursor.tree.add(f.padding_count, tvb, tvb.reportedLength - 1);
}

const dissect: Dissect = (tvb, packet, parent) => {
  const [first, second] = [tvb.uint8(0), tvb.uint8(1)];
  if (first >> 6 !== 2) {
    packet.setProtocol("RTP");
    packet.info.set(`Unknown RTP version ${first >> 6}`);
    parent.addProtocol(rtp, tvb).add(f.version, tvb, 0);
    // STUN and DTLS may share the port, so the heuristics still get their turn.
    return 0;
  }
  const type = second & 0x7f;
  const isMarked = second >= 0x80;
  if (isMarked && isControlType(type)) {
    packet.tree.protocolItems++;
    return packet.call("rtcp", tvb, parent);
  }
  const [sequence, timestamp, ssrc] = [tvb.uint16(2), tvb.uint32(4), tvb.uint32(8)];
  const stream = findStream(packet) ?? adoptFlow(packet);
  const format = type >= FIRST_DYNAMIC_TYPE ? stream?.formats?.get(type) : undefined;
  const name = () => (format ? escapeText(format.name) : payloadTypeName(type));
  packet.setProtocol(stream?.protection ? "SRTP" : "RTP");
  packet.info.set(
    () => `PT=${name()}, SSRC=${upperHex(ssrc, 1)}, Seq=${sequence}, Time=${timestamp}${isMarked ? ", Mark" : ""}`,
  );
  if (packet.isTapped(rtpTap)) {
    packet.publish(rtpTap, {
      ssrc,
      sequence,
      timestamp,
      isMarked,
      payloadType: type,
      format: format ?? defaultFormat(type),
      setupFrame: stream?.frame ?? 0,
    });
  }

  const tree = parent.addProtocol(rtp, tvb);
  // tshark knows of an adopted stream only after its first packet.
  const isNew = stream?.frame === packet.number && !packet.session.revisits;
  const setup = stream && !isNew ? addSetup(tree, f, tvb, stream) : undefined;
  for (const id of stream?.callIds ?? []) setup?.addGenerated(callFields.call_id_generated, tvb, id);
  tree.addFlags(FIRST_BYTE, tvb, 0, 1).add(f.marker, tvb, 1);
  tree.addValue(f.p_type, tvb, 1, 1, type).setValueText(() => `${name()} (${type})`);
  tree.add(f.seq, tvb, 2);
  const extended = stream && extend(packet, stream, sequence);
  if (extended !== undefined) tree.addValue(f.extseq, tvb, 2, 2, isNew ? FIRST_SEQUENCE : extended).markGenerated();
  tree.add(f.timestamp, tvb, 4);
  tree.add(f.ssrc, tvb, 8);
  const cursor = tree.cursor(tvb, HEADER_BYTES);
  if (first & 0x0f) addContributors(cursor, first & 0x0f);
  if (first & 0x10) addExtension(cursor);
  if (stream?.protection) addProtectedPayload(cursor, stream.protection);
  else addPayload(cursor, packet, parent, type, format);
  return tvb.capturedLength;
};

const guess: Dissect = (tvb, packet, parent, context) =>
  tvb.has(0, HEADER_BYTES) && tvb.uint8(0) >> 6 === 2 ? dissect(tvb, packet, parent, context) : 0;

/** Real-time Transport Protocol, RFC 3550. */
export const rtp: Protocol = defineProtocol({
  name: "rtp",
  title: "Real-Time Transport Protocol",
  layer: "application",
  fields: [f, secureFields],
  taps: [rtpTap],
  tables: {
    "rtp.pt": { title: "RTP payload type", keys: "uint8" },
    rtp_dyn_payload_type: { title: "Dynamic RTP payload type", keys: "string" },
  },
  on: { "udp.port": [] },
  dissect,
  heuristics: [
    { name: "rtp_udp", on: "udp", enabled: false, dissect: guess },
    { name: "rtp_stun", on: "stun", enabled: false, dissect: guess },
  ],
});
