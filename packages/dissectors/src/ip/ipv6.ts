import { defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import {
  defineFields,
  expert,
  fieldGroup,
  type Item,
  ipv6,
  string,
  uint8,
  uint16,
  uint24,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { Encapsulation } from "@thresher/wtap";
import { addressAt, type Exchange, withName } from "../toolkit/addresses.ts";
import { addEmbeddedAddresses, anyEmbeddedField, embeddedFields } from "./ipv6-addresses.ts";
import type { HeaderChain } from "./ipv6-extensions.ts";
import { defragmentsIpv6, ipv6FragmentFields } from "./ipv6-fragment.ts";
import { ipv6OptionFields } from "./ipv6-options.ts";
import { DSCP_NAMES, describeTrafficClass, ECN_NAMES, IP_PROTOCOL_NAMES } from "./names.ts";
import { type AddressFields, addIpAddress, dissectIpPayload } from "./payload.ts";

const HEADER_BYTES = 40;
const NO_NEXT_HEADER = 59;

const fields = defineFields("ipv6", {
  version: uint8("Version", { mask: 0xf0 }),
  tclass: uint32("Traffic Class", { base: "hex", mask: 0xff00000 }),
  tclass_dscp: uint32("Differentiated Services Codepoint", { name: "tclass.dscp", mask: 0xfc00000, names: DSCP_NAMES }),
  tclass_ecn: uint32("Explicit Congestion Notification", { name: "tclass.ecn", mask: 0x300000, names: ECN_NAMES }),
  flow: uint24("Flow Label", { base: "hex", mask: 0xfffff }),
  plen: uint16("Payload Length"),
  nxt: uint8("Next Header", { names: IP_PROTOCOL_NAMES }),
  hlim: uint8("Hop Limit"),
  src: ipv6("Source Address"),
  dst: ipv6("Destination Address"),
  addr: ipv6("Source or Destination Address"),
  src_host: string("Source Host"),
  dst_host: string("Destination Host"),
  host: string("Source or Destination Host"),
  bogus_ipv6_version: expert("error", "malformed", "Bogus IP version"),
  plen_zero: expert(
    "chat",
    "protocol",
    'IPv6 payload length equals 0 (maybe because of "TCP segmentation offload" (TSO))',
  ),
  plen_exceeds_framing: expert("warning", "protocol", "IPv6 payload length does not match expected framing length"),
});
const sharedFields = defineFields("ip", { version: uint8("Version") });
const SOURCE_FIELDS: AddressFields = {
  address: fields.src,
  either: fields.addr,
  host: fields.src_host,
  eitherHost: fields.host,
};
const DESTINATION_FIELDS: AddressFields = { ...SOURCE_FIELDS, address: fields.dst, host: fields.dst_host };
const anyHeaderField = fieldGroup(fields, sharedFields);

export const ipv6Tap: Tap<Exchange> = defineTap("ipv6");

/** Internet Protocol version 6, RFC 8200. */
export const ip6: Protocol = defineProtocol({
  name: "ipv6",
  title: "Internet Protocol Version 6",
  layer: "packet",
  shortName: "IPv6",
  fields: [fields, sharedFields, embeddedFields, ipv6FragmentFields, ipv6OptionFields],
  preferences: { defragment: defragmentsIpv6 },
  tables: { "ipv6.extension": { title: "IPv6 extension header", keys: "uint8" } },
  taps: [ipv6Tap],
  on: {
    ethertype: 0x86dd,
    "ip.proto": 41,
    "null.type": [24, 28, 30],
    "ppp.protocol": [0x57, 0x86dd],
    "gre.proto": 0x86dd,
    "pwach.channel_type": 0x57,
    "chdlc.protocol": 0x86dd,
    "vxlan.next_proto": 2,
    wtap_encap: Encapsulation.rawIp6,
    "udp.port": [],
  },
  dissect(tvb, packet, parent) {
    packet.setProtocol("IPv6");
    const tree = parent.addProtocol(ip6, tvb, 0, HEADER_BYTES);
    const version = tvb.uint8(0) >> 4;
    const versionItem = tree.add(fields.version, tvb, 0);
    if (tree.wantsHidden(sharedFields.version)) {
      const note = `[This field makes the filter match on "ip.version == 6" possible]`;
      tree
        .addValue(sharedFields.version, tvb, 0, 1, version)
        .setText(() => `${versionItem.label} ${note}`)
        .hide();
    }
    if (version !== 6) {
      packet.info.set(`Bogus IPv6 version (${version}, must be 6)`);
      versionItem.addExpert(fields.bogus_ipv6_version, "Bogus IPv6 version");
      return 0;
    }
    const lengthItem = tree.wants(anyHeaderField) ? addHeader(tree, tvb, packet) : tree;
    const source = addressAt("ipv6", tvb, 8, 16);
    const destination = addressAt("ipv6", tvb, 24, 16);
    packet.setNetworkAddresses(source, destination);
    packet.hopLimit = tvb.uint8(7);
    if (tree.visible) tree.appendText(`, Src: ${withName(source, packet)}, Dst: ${withName(destination, packet)}`);
    if (tree.wants(anyEmbeddedField))
      for (const side of [0, 1] as const) addEmbeddedAddresses(tree, tvb, 8 + 16 * side, side);

    const room = tvb.reportedLength - HEADER_BYTES;
    const length = tvb.uint16(4) || jumboLength(tvb);
    if (length === 0 && tvb.uint8(6) !== NO_NEXT_HEADER) lengthItem.addExpert(fields.plen_zero);
    if (length > room && !packet.quoted)
      lengthItem.addExpert(fields.plen_exceeds_framing, `IPv6 payload length exceeds framing length (${room} bytes)`);
    const payload = tvb.subset(HEADER_BYTES, Math.min(length, room));
    dissectHeaderChain(payload, packet, parent, {
      tree,
      header: tvb,
      next: tvb.uint8(6),
      whole: undefined,
      isDone: false,
    });
    return HEADER_BYTES + payload.reportedLength;
  },
});

/** Returns the payload length's item. */
function addHeader(tree: Item, tvb: Tvb, packet: Packet): Item {
  const trafficClass = tree.add(fields.tclass, tvb, 0).addFlags([fields.tclass_dscp, fields.tclass_ecn], tvb, 0, 4);
  if (tree.visible) trafficClass.appendText(describeTrafficClass((tvb.uint16(0) >> 4) & 0xff));
  tree.add(fields.flow, tvb, 1);
  const lengthItem = tree.add(fields.plen, tvb, 4);
  tree.add(fields.nxt, tvb, 6);
  tree.add(fields.hlim, tvb, 7);
  addIpAddress(tree, SOURCE_FIELDS, tvb, 8, packet);
  addIpAddress(tree, DESTINATION_FIELDS, tvb, 24, packet);
  return lengthItem;
}

/** RFC 2675 puts the option first in a hop-by-hop header. */
function jumboLength(tvb: Tvb): number {
  return tvb.uint8(6) === 0 && tvb.has(HEADER_BYTES, 8) && tvb.uint16(42) === 0xc204 ? tvb.uint32(44) : 0;
}

function dissectHeaderChain(payload: Tvb, packet: Packet, parent: Item, chain: HeaderChain): void {
  const { fragmented, source, destination } = packet;
  let rest = payload;
  for (let used = 1; used > 0 && !chain.isDone; ) {
    used = packet.tryTable("ipv6.extension", chain.next, rest, parent, chain);
    if (used > 0 && !chain.isDone && rest.source === payload.source) chain.tree.setEnd(rest, used);
    if (used > 0) rest = chain.whole ?? rest.from(used);
    chain.whole = undefined;
  }
  // As in tshark, it counts whole datagrams alone, and between the header's addresses even on a source route.
  if (packet.isTapped(ipv6Tap) && !chain.isDone && source && destination)
    packet.publish(ipv6Tap, { source, destination, sourcePort: 0, destinationPort: 0, stream: -1 });
  if (chain.isDone) packet.callData(rest, parent);
  else if (chain.next === NO_NEXT_HEADER) {
    packet.info.set("IPv6 no next header");
    packet.callData(rest, parent);
  } else dissectIpPayload(packet.fragmented ? rest.asFragment() : rest, packet, parent, chain.next);
  packet.fragmented = fragmented;
}
