import { hex, type ValueNames } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  type Field,
  ipv4,
  ipv6,
  none,
  string,
  uint8,
  uint16,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import { addTags } from "../../quic/google-tags.ts";
import { addVarint, VERSION_RANGES } from "../../quic/wire.ts";
import type { Read } from "./vectors.ts";
import { take } from "./vectors.ts";

const PARAMETER_NAMES: ValueNames = {
  0: "original_destination_connection_id",
  1: "max_idle_timeout",
  2: "stateless_reset_token",
  3: "max_udp_payload_size",
  4: "initial_max_data",
  5: "initial_max_stream_data_bidi_local",
  6: "initial_max_stream_data_bidi_remote",
  7: "initial_max_stream_data_uni",
  8: "initial_max_streams_bidi",
  9: "initial_max_streams_uni",
  10: "ack_delay_exponent",
  11: "max_ack_delay",
  12: "disable_active_migration",
  13: "preferred_address",
  14: "active_connection_id_limit",
  15: "initial_source_connection_id",
  16: "retry_source_connection_id",
  17: "version_information",
  32: "max_datagram_frame_size",
  4183: "loss_bits",
  10930: "grease_quic_bit",
  12583: "google_initial_rtt",
  12584: "google_connection_options",
  12585: "google_user_agent",
  12586: "google_support_handshake_done",
  12587: "google_key_update_not_yet_supported",
  18257: "google_quic_params",
  18258: "google_quic_version",
  29015: "enable_time_stamp",
  29016: "enable_time_stamp_v2",
  56858: "min_ack_delay",
  65280: "facebook_partial_reliability",
  4278443546: "min_ack_delay",
};

export const quicParameterFields = defineFields("tls.quic", {
  len: uint16("Parameters Length"),
  type: uint64("Type", { name: "parameter.type" }),
  length: uint64("Length", { name: "parameter.length" }),
  oldLength: uint16("Length", { name: "parameter.lengt.old" }),
  value: bytes("Value", { name: "parameter.value" }),
});

export const quicValueFields = defineFields("tls.quic.parameter", {
  original_destination_connection_id: bytes("original_destination_connection_id"),
  max_idle_timeout: uint64("max_idle_timeout"),
  stateless_reset_token: bytes("stateless_reset_token"),
  max_udp_payload_size: uint64("max_udp_payload_size"),
  initial_max_data: uint64("initial_max_data"),
  initial_max_stream_data_bidi_local: uint64("initial_max_stream_data_bidi_local"),
  initial_max_stream_data_bidi_remote: uint64("initial_max_stream_data_bidi_remote"),
  initial_max_stream_data_uni: uint64("initial_max_stream_data_uni"),
  initial_max_streams_bidi: uint64("initial_max_streams_bidi"),
  initial_max_streams_uni: uint64("initial_max_streams_uni"),
  ack_delay_exponent: uint64("ack_delay_exponent"),
  max_ack_delay: uint64("max_ack_delay"),
  active_connection_id_limit: uint64("Active Connection ID Limit"),
  initial_source_connection_id: bytes("Initial Source Connection ID"),
  retry_source_connection_id: bytes("Retry Source Connection ID"),
  max_datagram_frame_size: uint64("max_datagram_frame_size"),
  loss_bits: uint64("loss_bits"),
  enable_time_stamp_v2: uint64("Enable TimestampV2", {
    names: {
      1: "I would like to receive TIME_STAMP frames",
      2: "I am able to generate TIME_STAMP frames",
      3: "I am able to generate TIME_STAMP frames and I would like to receive them",
    },
  }),
  min_ack_delay: uint64("min_ack_delay"),
  ipv4Address: ipv4("ipv4Address", { name: "preferred_address.ipv4address" }),
  ipv4Port: uint16("ipv4Port", { name: "preferred_address.ipv4port" }),
  ipv6Address: ipv6("ipv6Address", { name: "preferred_address.ipv6address" }),
  ipv6Port: uint16("ipv6Port", { name: "preferred_address.ipv6port" }),
  idLength: uint8("Length", { name: "preferred_address.connectionid.length" }),
  id: bytes("connectionId", { name: "preferred_address.connectionid" }),
  resetToken: bytes("statelessResetToken", { name: "preferred_address.statelessresettoken" }),
  userAgent: string("Google UserAgent", { name: "google.user_agent" }),
  noKeyUpdate: none("Google Key Update not yet supported", { name: "google.key_update_not_yet_supported" }),
  googleVersion: uint32("Google QUIC version", { name: "google.quic_version", base: "hex", ranges: VERSION_RANGES }),
  initialRtt: uint64("Google Initial RTT", { name: "google.initial_rtt" }),
  handshakeDone: none("Google Support Handshake Done", { name: "google.support_handshake_done" }),
  googleParameters: bytes("Google QUIC parameters", { name: "google.quic_params" }),
  googleUnknown: bytes("Google Unknown Field", { name: "google.quic_params_unknown_field" }),
  googleOptions: bytes("Google Connection options", { name: "google.connection_options" }),
  googleVersionsLength: uint8("Google Supported Versions Length", { name: "google.supported_versions_length" }),
  googleSupported: uint32("Google Supported Version", {
    name: "google.supported_version",
    base: "hex",
    ranges: VERSION_RANGES,
  }),
  partialReliability: uint64("Facebook Partial Reliability", { name: "facebook.partial_reliability" }),
  chosenVersion: uint32("Chosen Version", { name: "vi.chosen_version", base: "hex", ranges: VERSION_RANGES }),
  otherVersion: uint32("Other Version", { name: "vi.other_version", base: "hex", ranges: VERSION_RANGES }),
});

const p = quicParameterFields;
const v = quicValueFields;

type ReadValue = (cursor: Cursor, fromServer: boolean) => void;

const whole =
  (field: Field): ReadValue =>
  (cursor) =>
    cursor.add(field, cursor.remaining);

/** With a `unit`, even an empty one, the parameter's label repeats the number. */
const number =
  (field: Field<"uint64">, unit?: string): ReadValue =>
  (cursor) => {
    const value = addVarint(cursor, field);
    if (unit !== undefined) cursor.tree.appendText(` ${value}${unit}`);
  };

function addVersions(cursor: Cursor, field: Field): void {
  while (cursor.remaining >= 4) cursor.add(field);
}

/** By the names of the parameters. */
const VALUES: Readonly<Record<string, ReadValue>> = {
  original_destination_connection_id: whole(v.original_destination_connection_id),
  max_idle_timeout: number(v.max_idle_timeout, " ms"),
  stateless_reset_token: whole(v.stateless_reset_token),
  max_udp_payload_size: number(v.max_udp_payload_size, ""),
  initial_max_data: number(v.initial_max_data, ""),
  initial_max_stream_data_bidi_local: number(v.initial_max_stream_data_bidi_local, ""),
  initial_max_stream_data_bidi_remote: number(v.initial_max_stream_data_bidi_remote, ""),
  initial_max_stream_data_uni: number(v.initial_max_stream_data_uni, ""),
  initial_max_streams_bidi: number(v.initial_max_streams_bidi, ""),
  initial_max_streams_uni: number(v.initial_max_streams_uni, ""),
  ack_delay_exponent: number(v.ack_delay_exponent),
  max_ack_delay: number(v.max_ack_delay, ""),
  preferred_address(cursor) {
    cursor.addEach(v.ipv4Address, v.ipv4Port, v.ipv6Address, v.ipv6Port);
    cursor.add(v.id, cursor.read(v.idLength));
    cursor.add(v.resetToken, 16);
  },
  active_connection_id_limit: number(v.active_connection_id_limit, ""),
  initial_source_connection_id: whole(v.initial_source_connection_id),
  retry_source_connection_id: whole(v.retry_source_connection_id),
  version_information: (cursor) => addVersions(cursor.addEach(v.chosenVersion), v.otherVersion),
  max_datagram_frame_size: number(v.max_datagram_frame_size, ""),
  loss_bits: (cursor) => cursor.remaining > 0 && addVarint(cursor, v.loss_bits),
  enable_time_stamp_v2: number(v.enable_time_stamp_v2),
  min_ack_delay: number(v.min_ack_delay, ""),
  google_user_agent: whole(v.userAgent),
  google_key_update_not_yet_supported: whole(v.noKeyUpdate),
  google_quic_version(cursor, fromServer) {
    cursor.add(v.googleVersion);
    if (fromServer) addVersions(cursor.addEach(v.googleVersionsLength), v.googleSupported);
  },
  google_initial_rtt: number(v.initialRtt, " us"),
  google_support_handshake_done: whole(v.handshakeDone),
  google_quic_params(cursor) {
    cursor.tree.add(v.googleParameters, cursor.tvb, cursor.offset);
    cursor.add(v.googleUnknown, 4);
    addTags(cursor);
  },
  google_connection_options: whole(v.googleOptions),
  facebook_partial_reliability: number(v.partialReliability),
};

function nameOf(type: bigint): string | undefined {
  // RFC 9000 section 18.1 reserves these, to keep peers tolerant.
  return type > 27n && type % 31n === 27n ? "GREASE" : PARAMETER_NAMES[Number(type)];
}

/** RFC 9000 section 18. Before draft 27, the list, the types and the lengths had two bytes each. */
export const addQuicParameters: Read = (cursor, { fromServer }) => {
  const { tvb } = cursor;
  const isOld = cursor.remaining >= 6 && tvb.uint16(cursor.offset) === cursor.remaining - 2;
  const readNumber = (offset: number) =>
    isOld ? { value: BigInt(tvb.uint16(offset)), size: 2 } : tvb.varint(offset, "quic");
  if (isOld) cursor.add(p.len);
  while (cursor.remaining > 0) {
    const type = readNumber(cursor.offset);
    const name = nameOf(type.value);
    cursor.subtree(
      () => `Parameter: ${name ?? `Unknown ${hex(type.value, 4)}`}`,
      (item) => {
        cursor
          .addValue(p.type, type.size, type.value)
          .setValueText(() => `${name ?? "Unknown"} (${hex(type.value, 2)})`);
        const length = isOld ? cursor.read(p.oldLength) : addVarint(cursor, p.length);
        item.appendText(` (len=${length})`).add(p.value, tvb, cursor.offset, length);
        const value = take(cursor, length);
        VALUES[name ?? ""]?.(value, fromServer);
      },
    );
  }
};
