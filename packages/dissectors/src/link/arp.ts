import { booleanPreference, defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { type Address, hex, nameOfValue } from "@thresher/ftypes";
import {
  bool,
  bytes,
  defineFields,
  ether,
  expert,
  fieldGroup,
  framenum,
  type Item,
  ipv4,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { addressAt } from "../toolkit/addresses.ts";
import { ETHERTYPE_NAMES, HARDWARE_NAMES } from "./names.ts";

const FIXED_BYTES = 8;
const Opcode = {
  request: 1,
  reply: 2,
  reverseRequest: 3,
  reverseReply: 4,
  inverseRequest: 8,
  inverseReply: 9,
} as const;
const MAX_KNOWN_ADDRESSES = 65_536;

const fields = defineFields("arp", {
  hw_type: uint16("Hardware type", { name: "hw.type", names: HARDWARE_NAMES }),
  proto_type: uint16("Protocol type", { name: "proto.type", base: "hex", names: ETHERTYPE_NAMES }),
  hw_size: uint8("Hardware size", { name: "hw.size" }),
  proto_size: uint8("Protocol size", { name: "proto.size" }),
  opcode: uint16("Opcode", {
    names: {
      0: "reserved",
      1: "request",
      2: "reply",
      3: "reverse request",
      4: "reverse reply",
      5: "drarp request",
      6: "drarp reply",
      7: "drarp error",
      8: "inverse request",
      9: "inverse reply",
      10: "arp nak",
      11: "mars request",
      12: "mars multi",
      13: "mars mserv",
      14: "mars join",
      15: "mars leave",
      16: "mars nak",
      17: "mars unserv",
      18: "mars sjoin",
      19: "mars sleave",
      20: "mars grouplist request",
      21: "mars grouplist reply",
      22: "mars redirect map",
      23: "mapos unarp",
      24: "experimental 1",
      25: "experimental 2",
      65535: "reserved",
    },
  }),
  isgratuitous: bool("Is gratuitous"),
  isprobe: bool("Is probe"),
  isannouncement: bool("Is announcement"),
  src_hw: bytes("Sender hardware address", { name: "src.hw" }),
  src_hw_mac: ether("Sender MAC address", { name: "src.hw_mac" }),
  src_proto: bytes("Sender protocol address", { name: "src.proto" }),
  src_proto_ipv4: ipv4("Sender IP address", { name: "src.proto_ipv4" }),
  dst_hw: bytes("Target hardware address", { name: "dst.hw" }),
  dst_hw_mac: ether("Target MAC address", { name: "dst.hw_mac" }),
  dst_proto: bytes("Target protocol address", { name: "dst.proto" }),
  dst_proto_ipv4: ipv4("Target IP address", { name: "dst.proto_ipv4" }),
  duplicate_address_frame: framenum("Frame showing earlier use of IP address", { name: "duplicate-address-frame" }),
  seconds_since_duplicate_address_frame: uint32("Seconds since earlier frame seen", {
    name: "seconds-since-duplicate-address-frame",
  }),
  duplicate_address_detected: expert(
    "warning",
    "sequence",
    "Duplicate IP address configured",
    "duplicate-address-detected",
  ),
});

const anyArpField = fieldGroup(fields);

const preferences = {
  detect_duplicate_ips: booleanPreference("Whether to look for two hosts that use one IP address", true),
};

/** The host that last claimed an IP address. */
interface Claim {
  readonly mac: string;
  readonly frame: number;
  readonly seconds: number;
}

const claimsState = defineState(() => new Map<number, Claim>());
const rivalMemo = defineMemo<Claim | undefined>();

/** The Address Resolution Protocol, RFC 826, with its reverse and inverse forms and the probes of RFC 5227. */
export const arp: Protocol = defineProtocol({
  name: "arp",
  title: "Address Resolution Protocol",
  layer: "packet",
  shortName: "ARP/RARP",
  fields,
  preferences,
  on: { ethertype: [0x0806, 0x8035], "gre.proto": 0x0806 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("ARP");
    const macSize = tvb.uint8(4);
    const ipSize = tvb.uint8(5);
    const opcode = tvb.uint16(6);
    const isMac = (tvb.uint16(0) === 1 || tvb.uint16(0) === 6) && macSize === 6;
    const isIp = (tvb.uint16(2) === 0x0800 || tvb.uint16(2) === 0x00cc) && ipSize === 4;
    const length = FIXED_BYTES + 2 * (macSize + ipSize);
    if (!packet.session.anyPassShows(anyArpField)) return parent.addProtocol(arp, tvb, 0, length) && length;
    const [senderMac, targetMac] = [0, macSize + ipSize].map((at) =>
      addressAt(isMac ? "ether" : "bytes", tvb, FIXED_BYTES + at, macSize),
    );
    const [senderIp, targetIp] = [macSize, 2 * macSize + ipSize].map((at) =>
      addressAt(isIp ? "ipv4" : "bytes", tvb, FIXED_BYTES + at, ipSize),
    );
    const isZero = (address: Address) => address.bytes().every((byte) => byte === 0);
    const isGratuitous = (opcode === Opcode.request || opcode === Opcode.reply) && senderIp.equals(targetIp);
    const isAnnouncement = isGratuitous && opcode === Opcode.request && isZero(targetMac);
    const isProbe = !isGratuitous && opcode === Opcode.request && isZero(targetMac) && isZero(senderIp);
    const name = nameOfValue(fields.opcode, opcode);

    if (opcode >= 3 && opcode <= 9)
      packet.protocolColumn.set(opcode <= 4 ? "RARP" : opcode <= 7 ? "DRARP" : "Inverse ARP");
    packet.info.set(() => {
      if (isAnnouncement) return `ARP Announcement for ${targetIp}`;
      if (isGratuitous) return `Gratuitous ARP for ${targetIp} (${opcode === Opcode.request ? "Request" : "Reply"})`;
      if (opcode === Opcode.request) return `Who has ${targetIp}? ${isProbe ? "(ARP Probe)" : `Tell ${senderIp}`}`;
      if (opcode === Opcode.reply) return `${senderIp} is at ${senderMac}`;
      if (opcode === Opcode.reverseRequest || opcode === Opcode.inverseRequest || opcode === 5)
        return `Who is ${targetMac}? Tell ${senderMac}`;
      if (opcode === Opcode.reverseReply || opcode === 6) return `${targetMac} is at ${targetIp}`;
      if (opcode === Opcode.inverseReply) return `${senderMac} is at ${senderIp}`;
      return name
        ? `${name[0].toUpperCase()}${name.slice(1)} ( opcode ${opcode} )`
        : `Unknown ARP opcode ${hex(opcode, 4)}`;
    });
    const kind = isAnnouncement
      ? "ARP Announcement"
      : isProbe
        ? "ARP Probe"
        : `${name ?? `opcode ${hex(opcode, 4)}`}${isGratuitous ? "/gratuitous ARP" : ""}`;
    const tree = parent.addProtocol(arp, tvb, 0, length).appendText(` (${kind})`);
    const cursor = tree
      .cursor(tvb)
      .addEach(fields.hw_type, fields.proto_type, fields.hw_size, fields.proto_size, fields.opcode);
    if (isGratuitous) tree.addGenerated(fields.isgratuitous, tvb, true);
    if (isAnnouncement) tree.addGenerated(fields.isannouncement, tvb, true);
    if (isProbe) tree.addGenerated(fields.isprobe, tvb, true);
    if (macSize > 0) cursor.add(isMac ? fields.src_hw_mac : fields.src_hw, macSize);
    if (ipSize > 0) cursor.add(isIp ? fields.src_proto_ipv4 : fields.src_proto, ipSize);
    if (macSize > 0) cursor.add(isMac ? fields.dst_hw_mac : fields.dst_hw, macSize);
    if (ipSize > 0) cursor.add(isIp ? fields.dst_proto_ipv4 : fields.dst_proto, ipSize);

    if (
      isMac &&
      isIp &&
      (opcode === Opcode.request || opcode === Opcode.reply) &&
      packet.preference(preferences.detect_duplicate_ips)
    ) {
      const claims =
        opcode === Opcode.reply
          ? [
              [senderMac, senderIp],
              [targetMac, targetIp],
            ]
          : [[senderMac, senderIp]];
      const duplicated = claims.filter(
        ([mac, ip]) => !(mac.bytes()[0] & 1) && !isZero(mac) && !isZero(ip) && checkClaim(mac, ip, tvb, packet, parent),
      );
      const last = claims[claims.length - 1];
      if (duplicated.includes(last)) packet.info.append(` (duplicate use of ${last[1]} detected!)`);
    }
    return length;
  },
});

/** Whether another host claimed this address before. */
function checkClaim(mac: Address, ip: Address, tvb: Tvb, packet: Packet, parent: Item): boolean {
  const rival = packet.visited
    ? packet.recall(rivalMemo)
    : packet.remember(rivalMemo, recordClaim(mac.toString(), ip, packet));
  if (rival === undefined) return false;
  const text = `Duplicate IP address detected for ${ip} (${mac}) - also in use by ${rival.mac} (frame ${rival.frame})`;
  const tree = parent.addText(tvb, 0, 0, text).markGenerated();
  tree
    .addGenerated(fields.duplicate_address_frame, tvb, rival.frame)
    .addExpert(fields.duplicate_address_detected, `Duplicate IP address configured (${ip})`);
  tree.addGenerated(fields.seconds_since_duplicate_address_frame, tvb, (packet.frame.seconds - rival.seconds) >>> 0);
  return true;
}

function recordClaim(mac: string, ip: Address, packet: Packet): Claim | undefined {
  const claims = packet.session.state(claimsState);
  const key = Tvb.of(ip.bytes()).int32(0);
  const held = claims.get(key);
  if (held !== undefined && held.mac !== mac) return held;
  if (claims.size >= MAX_KNOWN_ADDRESSES) claims.clear();
  claims.set(key, { mac, frame: packet.number, seconds: packet.frame.seconds });
  return undefined;
}
