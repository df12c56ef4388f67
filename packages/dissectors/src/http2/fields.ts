import type { ValueNames } from "@thresher/ftypes";
import {
  bytes,
  defineFields,
  expert,
  type Field,
  flag,
  framenum,
  none,
  string,
  uint8,
  uint16,
  uint24,
  uint32,
  uint64,
} from "@thresher/proto-tree";

export const FRAME_NAMES: ValueNames = {
  0: "DATA",
  1: "HEADERS",
  2: "PRIORITY",
  3: "RST_STREAM",
  4: "SETTINGS",
  5: "PUSH_PROMISE",
  6: "PING",
  7: "GOAWAY",
  8: "WINDOW_UPDATE",
  9: "CONTINUATION",
  10: "ALTSVC",
  11: "BLOCKED",
  12: "ORIGIN",
  16: "PRIORITY_UPDATE",
};

const ERROR_NAMES: ValueNames = {
  0: "NO_ERROR",
  1: "PROTOCOL_ERROR",
  2: "INTERNAL_ERROR",
  3: "FLOW_CONTROL_ERROR",
  4: "SETTINGS_TIMEOUT",
  5: "STREAM_CLOSED",
  6: "FRAME_SIZE_ERROR",
  7: "REFUSED_STREAM",
  8: "CANCEL",
  9: "COMPRESSION_ERROR",
  10: "CONNECT_ERROR",
  11: "ENHANCE_YOUR_CALM",
  12: "INADEQUATE_SECURITY",
  13: "HTTP_1_1_REQUIRED",
};

export const fields = defineFields("http2", {
  stream: none("Stream"),
  length: uint24("Length"),
  type: uint8("Type", { names: FRAME_NAMES }),
  r: uint32("Reserved", { base: "hex", mask: 0x80000000 }),
  streamid: uint32("Stream Identifier", { mask: 0x7fffffff }),
  magic: string("Magic"),
  unknown: bytes("Unknown"),
  flags: uint8("Flags", { base: "hex" }),
  endStream: flag("End Stream", 0x1, { name: "flags.end_stream" }),
  endHeaders: flag("End Headers", 0x4, { name: "flags.eh" }),
  padded: flag("Padded", 0x8, { name: "flags.padded" }),
  hasPriority: flag("Priority", 0x20, { name: "flags.priority" }),
  pingAck: flag("ACK", 0x1, { name: "flags.ack.ping" }),
  settingsAck: flag("ACK", 0x1, { name: "flags.ack.settings" }),
  unused: uint8("Unused", { name: "flags.unused", base: "hex", mask: 0xff }),
  unusedInSettings: uint8("Unused", { name: "flags.unused_settings", base: "hex", mask: 0xfe }),
  unusedInPing: uint8("Unused", { name: "flags.unused_ping", base: "hex", mask: 0xfe }),
  unusedInContinuation: uint8("Unused", { name: "flags.unused_continuation", base: "hex", mask: 0xfb }),
  unusedInPromise: uint8("Unused", { name: "flags.unused_push_promise", base: "hex", mask: 0xf3 }),
  unusedInData: uint8("Unused", { name: "flags.unused_data", base: "hex", mask: 0xf6 }),
  unusedInHeaders: uint8("Unused", { name: "flags.unused_headers", base: "hex", mask: 0xd2 }),
  padding: uint8("Pad Length", { base: "hex" }),
  pad_length: uint16("Pad Length"),
  exclusive: flag("Exclusive", 0x80000000),
  stream_dependency: uint32("Stream Dependency", { mask: 0x7fffffff }),
  weight: uint8("Weight", { name: "headers.weight" }),
  realWeight: uint8("Weight real", { name: "headers.weight_real" }),
  data: bytes("Data", { name: "data.data" }),
  dataPadding: bytes("Padding", { name: "data.padding" }),
  headers: bytes("Header Block Fragment"),
  headersPadding: bytes("Padding", { name: "headers.padding" }),
  resetError: uint32("Error", { name: "rst_stream.error", names: ERROR_NAMES }),
  settings: none("Settings"),
  settingId: uint16("Settings Identifier", {
    name: "settings.id",
    names: {
      1: "Header table size",
      2: "Enable PUSH",
      3: "Max concurrent streams",
      4: "Initial Windows size",
      5: "Max frame size",
      6: "Max header list size",
      8: "Extended CONNECT",
    },
  }),
  tableSize: uint32("Header table size", { name: "settings.header_table_size" }),
  enablePush: uint32("Enable PUSH", { name: "settings.enable_push" }),
  maxStreams: uint32("Max concurrent streams", { name: "settings.max_concurrent_streams" }),
  windowSize: uint32("Initial Windows Size", { name: "settings.initial_window_size" }),
  maxFrameSize: uint32("Max frame size", { name: "settings.max_frame_size" }),
  maxListSize: uint32("Max header list size", { name: "settings.max_header_list_size" }),
  extendedConnect: uint32("Extended CONNECT", { name: "settings.extended_connect" }),
  unknownSetting: uint32("Unknown Settings", { name: "settings.unknown" }),
  promiseReserved: uint32("Reserved", { name: "push_promise.r", base: "hex", mask: 0x80000000 }),
  promisedStream: uint32("Promised-Stream-ID", { name: "push_promise.promised_stream_id", mask: 0x7fffffff }),
  promiseHeaders: bytes("Header Block Fragment", { name: "push_promise.header" }),
  promisePadding: bytes("Padding", { name: "push_promise.padding" }),
  ping: bytes("Ping"),
  pong: bytes("Pong"),
  goAwayReserved: uint32("Reserved", { name: "goway.r", base: "hex", mask: 0x80000000 }),
  lastStream: uint32("Last-Stream-ID", { name: "goaway.last_stream_id", mask: 0x7fffffff }),
  goAwayError: uint32("Error", { name: "goaway.error", names: ERROR_NAMES }),
  debugData: bytes("Additional Debug Data", { name: "goaway.addata" }),
  windowReserved: uint32("Reserved", { name: "window_update.r", base: "hex", mask: 0x80000000 }),
  increment: uint32("Window Size Increment", { name: "window_update.window_size_increment", mask: 0x7fffffff }),
  continuation: string("Continuation Header", { name: "continuation.header" }),
  continuationPadding: bytes("Padding", { name: "continuation.padding" }),
  serviceOriginLength: uint16("Origin Length", { name: "altsvc.origin.len" }),
  serviceOrigin: string("Origin", { name: "altsvc.origin" }),
  service: string("Field/Value", { name: "altsvc.field_value" }),
  origins: none("Origin", { name: "origin" }),
  originLength: uint16("Origin Length", { name: "origin.origin_len" }),
  origin: string("Origin", { name: "origin.origin" }),
  prioritizedStream: uint64("Priority Update Stream ID", { name: "priority_update_stream_id" }),
  priority: string("Priority Update Field Value", { name: "priority_update_field_value" }),
  body_decompression_failed: expert("warning", "undecoded", "Body decompression failed"),
});

export const headerFields = defineFields("http2", {
  header: none("Header"),
  totalLength: uint32("Header Length", { name: "header.length" }),
  count: uint32("Header Count", { name: "header.count" }),
  nameLength: uint32("Name Length", { name: "header.name.length" }),
  name: string("Name", { name: "header.name" }),
  valueLength: uint32("Value Length", { name: "header.value.length" }),
  value: string("Value", { name: "header.value" }),
  unescaped: string("Unescaped", { name: "header.unescaped" }),
  representation: string("Representation", { name: "header.repr" }),
  index: uint32("Index", { name: "header.index" }),
  resize: none("Header table size update", { name: "header_table_size_update" }),
  newSize: uint32("Header table size", { name: "header_table_size_update.header_table_size" }),
  fullUri: string("Full request URI", { name: "request.full_uri" }),
  header_size_exceeded: expert("error", "undecoded", "Decompression stopped."),
});

export const bodyFields = defineFields("http2", {
  all: none("Body fragments", { name: "body.fragments" }),
  one: framenum("Body fragment", { name: "body.fragment" }),
  count: uint32("Body fragment count", { name: "body.fragment.count" }),
  length: uint32("Reassembled body length", { name: "body.reassembled.length" }),
  data: bytes("Reassembled body data", { name: "body.reassembled.data" }),
  reassembledIn: framenum("Reassembled body in frame", { name: "body.reassembled.in" }),
  segment: bytes("DATA segment", { name: "data.segment" }),
});

const TEXT_HEADERS =
  `:authority :path :method :scheme accept accept-charset accept-encoding accept-language accept-ranges
  access-control-allow-origin allow authorization cache-control content-disposition content-encoding content-language
  content-location content-range content-type cookie date etag expect expires from if-match if-modified-since
  if-none-match if-range if-unmodified-since last-modified link location proxy-authenticate proxy-authorization range
  referer refresh retry-after server set-cookie strict-transport-security user-agent vary via www-authenticate`.split(
    /\s+/,
  );

const named = (header: string) => ({ name: header.replace(":", "").replaceAll("-", "_") });

/** The headers that have fields of their own, by their names. */
export const knownHeaders: Readonly<Record<string, Field>> = defineFields(
  "http2.headers",
  Object.fromEntries<Field>([
    ...TEXT_HEADERS.map((header) => [header, string(header, named(header))] as const),
    ...["age", "content-length", "max-forwards"].map((header) => [header, uint64(header, named(header))] as const),
    [":status", uint16(":status", named(":status"))],
  ]),
);
