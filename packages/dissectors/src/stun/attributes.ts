// The attributes of STUN, TURN and ICE, and those that Microsoft and Google add.

import type { Packet } from "@thresher/epan";
import { Address, escapeText, hex, nameOfValue } from "@thresher/ftypes";
import { addChecksum, type Field, type Item } from "@thresher/proto-tree";
import { Tvb } from "@thresher/tvbuff";
import { crc32 } from "../toolkit/crc.ts";
import {
  addLayout,
  bitFields,
  type Layout,
  type LayoutStep,
  optional,
  remainder,
  sized,
  untilEnd,
} from "../toolkit/layout.ts";
import { forEachTlv, type TlvFormat } from "../toolkit/tlv.ts";
import { ERROR_NAMES } from "./error-names.ts";
import { stunFields as f } from "./fields.ts";

interface Attribute {
  readonly packet: Packet;
  readonly name: string;
  /** The whole message, and where the attribute starts in it. */
  readonly message: Tvb;
  readonly offset: number;
}
type Step = LayoutStep<Attribute>;

const COOKIE_OFFSET = 4;
const FINGERPRINT_MASK = 0x5354554e;
const FINGERPRINT = { checksum: f.att_crc32, status: f.att_crc32_status, bad: f.att_crc32_bad };
const Family = { ipv4: 1, ipv6: 2 } as const;

const reserved = (length: number) => sized(f.att_reserved, length);

function address(isMasked: boolean): Step {
  return (cursor, { packet, name, message }) => {
    const { tree, tvb } = cursor;
    cursor.add(f.att_reserved, 1);
    const family = cursor.read(f.att_family);
    const port = tvb.uint16(2) ^ (isMasked ? message.uint16(COOKIE_OFFSET) : 0);
    if (isMasked) tree.add(f.att_port_xord, tvb, 2, 2);
    tree.addValue(f.att_port, tvb, 2, 2, port).generated = isMasked;
    if (family !== Family.ipv4 && family !== Family.ipv6) return;
    const length = family === Family.ipv4 ? 4 : 16;
    const bytes = tvb.copy(4, length).map((byte, i) => (isMasked ? byte ^ message.uint8(COOKIE_OFFSET + i) : byte));
    if (isMasked) tree.add(length === 4 ? f.att_ipv4_xord : f.att_ipv6_xord, tvb, 4, length);
    const item =
      length === 4
        ? tree.addValue(f.att_ipv4, tvb, 4, 4, Tvb.of(bytes).uint32(0))
        : tree.addValue(f.att_ipv6, tvb, 4, 16, bytes);
    item.generated = isMasked;
    const text = () => `: ${new Address(length === 4 ? "ipv4" : "ipv6", bytes)}:${port}`;
    tree.appendText(text);
    packet.info.append(() => ` ${name}${text()}`);
  };
}
const plainAddress = address(false);
const maskedAddress = address(true);
const oldAddress: Step = (cursor, attribute) => {
  cursor.tree.appendText(" (Deprecated)");
  plainAddress(cursor, attribute);
};

/** Text that the attribute's label repeats. */
function text(field: Field<"string">, summary: (shown: string) => string): Step {
  return (cursor, { packet }) => {
    const value = cursor.read(field, cursor.remaining);
    cursor.tree.appendText(() => `: ${escapeText(value)}`);
    packet.info.append(() => summary(escapeText(value)));
  };
}

function amount(field: Field<"uint32">, word: string): Step {
  return (cursor, { packet }) => {
    const value = cursor.read(field);
    cursor.tree.appendText(` ${value}`);
    packet.info.append(` ${word}: ${value}`);
  };
}

function version(field: Field<"uint32">): Step {
  return (cursor) => {
    const value = cursor.read(field);
    cursor.tree.appendText(() => `: ${nameOfValue(field, value) ?? `Unknown (0x${value})`}`);
  };
}

const errorCode: Step = (cursor, { packet }) => {
  cursor.add(f.att_reserved, 2);
  const code = 100 * cursor.read(f.att_error_class) + cursor.read(f.att_error);
  const meaning = ` ${code} (${ERROR_NAMES[code] ?? "*Unknown error code*"})`;
  cursor.tree.appendText(meaning);
  packet.info.append(` error-code:${meaning}`);
};

const channelNumber: Step = (cursor, { packet }) => {
  const number = hex(cursor.read(f.att_channelnum), 1);
  cursor.tree.appendText(`: ${number}`);
  packet.info.append(` ChannelNumber=${number}`);
};

const transport: Step = (cursor, { packet }) => {
  const protocol = cursor.read(f.att_transp);
  const name = nameOfValue(f.att_transp, protocol) ?? `Unknown (${hex(protocol, 2)})`;
  cursor.tree.appendText(`: ${name}`);
  packet.info.append(` ${name}`);
};

const data: Step = ({ tree, tvb }, { packet }) => {
  if (tvb.reportedLength === 0) return;
  tree.add(f.value, tvb, 0);
  if (packet.tryHeuristics("stun", tvb, tree) === 0) packet.callData(tvb, tree);
};

const fingerprint: Step = ({ tree, tvb }, { message, offset }) =>
  addChecksum(tree, FINGERPRINT, tvb, 0, (crc32(message.bytes(0, offset)) ^ FINGERPRINT_MASK) >>> 0);

/** It is shown with its padding. */
const foundation: Step = ({ tree }, { message, offset }) => tree.add(f.att_ms_foundation, message, offset + 4, 4);

const opaque = remainder(f.value);
const family = [f.att_family, reserved(3)];
const tieBreaker = sized(f.att_tie_breaker, 8);
const icmp = [f.att_icmp_type, f.att_icmp_code];
const algorithms = untilEnd((cursor) => {
  const length = cursor.addEach(f.att_pw_alg).read(f.att_pw_alg_len);
  if (length > 0) cursor.add(f.att_pw_alg_data, length);
  cursor.skip(-length & 3);
});

const ATTRIBUTES: Readonly<Record<number, readonly [name: string, layout?: Layout<Attribute>] | undefined>> = {
  0x0001: ["MAPPED-ADDRESS", plainAddress],
  0x0002: ["RESPONSE_ADDRESS", oldAddress],
  0x0003: ["CHANGE_REQUEST", bitFields(4, [f.att_change_ip, f.att_change_port])],
  0x0004: ["SOURCE_ADDRESS", oldAddress],
  0x0005: ["CHANGED_ADDRESS", oldAddress],
  0x0006: ["USERNAME", text(f.att_username, (name) => ` user: ${name}`)],
  0x0007: ["PASSWORD", remainder(f.att_password)],
  0x0008: ["MESSAGE-INTEGRITY", remainder(f.att_hmac)],
  0x0009: ["ERROR-CODE", [errorCode, optional(text(f.att_error_reason, (reason) => ` ${reason}`))]],
  0x000a: ["UNKNOWN-ATTRIBUTES", untilEnd(f.att_unknown)],
  0x000b: ["REFLECTED-FROM", oldAddress],
  0x000c: ["CHANNEL-NUMBER", [channelNumber, reserved(2)]],
  0x000d: ["LIFETIME", amount(f.att_lifetime, "lifetime")],
  0x000e: ["MS-ALTERNATE-SERVER", plainAddress],
  0x000f: ["MAGIC-COOKIE", f.att_magic_cookie],
  0x0010: ["BANDWIDTH", amount(f.port_bandwidth, "bandwidth")],
  0x0011: ["DESTINATION-ADDRESS", oldAddress],
  0x0012: ["XOR-PEER-ADDRESS", maskedAddress],
  0x0013: ["DATA", data],
  0x0014: ["REALM", text(f.att_realm, (realm) => ` realm: ${realm}`)],
  0x0015: ["NONCE", text(f.att_nonce, () => " with nonce")],
  0x0016: ["XOR-RELAYED-ADDRESS", maskedAddress],
  0x0017: ["REQUESTED-ADDRESS-FAMILY", family],
  0x0018: ["EVEN-PORT", f.att_even_port_reserve_next],
  0x0019: ["REQUESTED-TRANSPORT", [transport, reserved(3)]],
  0x001a: ["DONT-FRAGMENT"],
  0x001b: ["ACCESS-TOKEN"],
  0x001c: ["MESSAGE-INTEGRITY-SHA256"],
  0x001d: ["PASSWORD-ALGORITHM", algorithms],
  0x001e: ["USERHASH"],
  0x0020: ["XOR-MAPPED-ADDRESS", maskedAddress],
  0x0022: ["RESERVATION-TOKEN", sized(f.att_token, 8)],
  0x0024: ["PRIORITY", f.att_priority],
  0x0025: ["USE-CANDIDATE"],
  0x0026: ["PADDING", (cursor) => cursor.addValue(f.att_padding, cursor.remaining, cursor.remaining)],
  0x0027: ["XOR-RESPONSE-TARGET", maskedAddress],
  0x0028: ["XOR-REFELECTED-FROM", maskedAddress],
  0x002a: ["CONNECTION-ID"],
  0x0030: ["LEGACY-ICMP", icmp],
  0x8000: ["ADDITIONAL-ADDRESS-FAMILY", family],
  0x8001: ["ADDRESS-ERROR-CODE"],
  0x8002: ["PASSWORD-ALGORITHMS", algorithms],
  0x8003: ["ALTERNATE-DOMAIN"],
  0x8004: ["ICMP", icmp],
  0x8006: ["MS-TURN UNKNOWN 8006", remainder(f.att_unknown8006)],
  0x8008: ["MS-VERSION", version(f.att_ms_version)],
  0x8020: ["XOR-MAPPED-ADDRESS", maskedAddress],
  0x8022: ["SOFTWARE", remainder(f.att_software)],
  0x8023: ["ALTERNATE-SERVER", plainAddress],
  0x8025: ["TRANSACTION-TRANSMIT-COUNTER"],
  0x8027: ["CACHE-TIMEOUT", f.att_cache_timeout],
  0x8028: ["FINGERPRINT", fingerprint],
  0x8029: ["ICE-CONTROLLED", tieBreaker],
  0x802a: ["ICE-CONTROLLING", tieBreaker],
  0x802b: ["RESPONSE-ORIGIN", plainAddress],
  0x802c: ["OTHER-ADDRESS", plainAddress],
  0x802d: ["ECN-CHECK-STUN"],
  0x802e: ["THIRD-PARTY-AUTHORIZATION"],
  0x8030: ["MOBILITY-TICKET"],
  0x8032: ["MS-ALTERNATE-HOST-NAME"],
  0x8037: ["MS-APP-ID"],
  0x8039: ["MS-SECURE-TAG"],
  0x8050: ["MS-SEQUENCE-NUMBER", [sized(f.att_ms_connection_id, 20), f.att_ms_sequence_number]],
  0x8054: ["MS-CANDIDATE-IDENTIFIER", foundation],
  0x8055: ["MS-SERVICE-QUALITY", [f.att_ms_stream_type, f.att_ms_service_quality]],
  0x8056: ["Bandwidth Admission Control Message", [reserved(2), f.att_bandwidth_acm_type]],
  0x8057: ["Bandwidth Reservation Identifier", sized(f.att_bandwidth_rsv_id, 16)],
  0x8058: [
    "Bandwidth Reservation Amount",
    [
      f.att_bandwidth_rsv_amount_masb,
      f.att_bandwidth_rsv_amount_misb,
      f.att_bandwidth_rsv_amount_marb,
      f.att_bandwidth_rsv_amount_mirb,
    ],
  ],
  0x8059: ["Remote Site Address", maskedAddress],
  0x805a: ["Remote Relay Site Address", maskedAddress],
  0x805b: ["Local Site Address", maskedAddress],
  0x805c: ["Local Relay Site Address", maskedAddress],
  0x8061: ["SIP Dialog Identifier", remainder(f.att_sip_dialog_id)],
  0x8062: ["SIP Call Identifier", remainder(f.att_sip_call_id)],
  0x8068: ["Location Profile", [f.att_lp_peer_location, f.att_lp_seft_location, f.att_lp_federation, reserved(1)]],
  0x8070: ["MS-IMPLEMENTATION-VERSION", version(f.att_ms_version_ice)],
  0x8090: ["MS-ALT-MAPPED-ADDRESS", plainAddress],
  0x8095: ["MS-MULTIPLEXED-TURN-SESSION-ID", f.att_ms_multiplexed_turn_session_id],
  0xc000: ["CISCO-STUN-FLOWDATA"],
  0xc001: ["ENF-FLOW-DESCRIPTION"],
  0xc002: ["ENF-NETWORK-STATUS"],
  0xc057: ["GOOG-NETWORK-INFO", [f.att_google_network_id, f.att_google_network_cost]],
  0xc058: ["GOOG-LAST-ICE-CHECK-RECEIVED"],
  0xc059: ["GOOG-MISC-INFO"],
  0xc05a: ["GOOG-OBSOLETE-1"],
  0xc05b: ["GOOG-CONNECTION-ID"],
  0xc05c: ["GOOG-DELTA"],
  0xc05d: ["GOOG-DELTA-ACK"],
  0xff04: ["GOOG-MULTI-MAPPING"],
  0xff05: ["GOOG-LOGGING-ID"],
};
const FORMAT: TlvFormat = { typeBytes: 2, lengthBytes: 2, alignment: 4 };

export function addAttributes(list: Item, message: Tvb, start: number, packet: Packet): void {
  forEachTlv(message, start, FORMAT, (type, value, whole) => {
    const offset = whole.start - message.start;
    const padding = -value.reportedLength & 3;
    const [name, layout = opaque] = ATTRIBUTES[type] ?? [];
    const tree =
      name === undefined
        ? list.addExpertItem(f.unknown_attribute, whole, 0, 2, `Unknown attribute ${hex(type, 4)}`)
        : list.addValue(f.attribute, message, offset, whole.reportedLength + padding, type).setText(name);
    if (name !== undefined)
      tree
        .add(f.att_type, whole, 0)
        .setValueText(name)
        .addFlags([f.att_type_comprehension, f.att_type_assignment], whole, 0, 2);
    tree.add(f.att_length, whole, 2);
    addLayout(tree.cursor(value), layout, { packet, name: name ?? "", message, offset });
    if (padding > 0) tree.addValue(f.att_padding, message, offset + whole.reportedLength, padding, padding);
  });
}
