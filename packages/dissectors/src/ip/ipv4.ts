import { fragmentKey } from "@thresher/conversation";
import { booleanPreference, defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import { formatBitPattern, hex } from "@thresher/ftypes";
import { addChecksum, ChecksumStatus, fieldGroup, type Item, Phrase, phrasesOf } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { Encapsulation } from "@thresher/wtap";
import { addressAt, type Exchange, publishExchange, withName } from "../toolkit/addresses.ts";
import { internetChecksum } from "../toolkit/checksum.ts";
import { Defragmenter } from "../toolkit/fragments.ts";
import { DESTINATION, detailFields, fields, fragmentFields, SOURCE } from "./ipv4-fields.ts";
import {
  addCurrentRoute,
  addIpv4Options,
  finalDestinationOffset,
  ipv4OptionFields,
  ipv4OptionProtocols,
} from "./ipv4-options.ts";
import { describeTrafficClass, IP_PROTOCOL_NAMES } from "./names.ts";
import { addIpAddress, dissectIpPayload } from "./payload.ts";

const MIN_HEADER_BYTES = 20;
const MORE_FRAGMENTS = 0x2000;
const OFFSET_MASK = 0x1fff;
const IGMP = 2;
const OSPF = 89;
const PIM = 103;

const preferences = {
  defragment: booleanPreference("Whether to reassemble fragmented datagrams", true),
  check_checksum: booleanPreference("Whether to check the header checksum", false),
  tso_support: booleanPreference("Whether a total length of 0 means that the network card would have set it", true),
};

const anyDetailField = fieldGroup(detailFields);
const anyAddressField = fieldGroup(fields.src, fields.dst, fields.addr, fields.src_host, fields.dst_host, fields.host);
const defragmenter = new Defragmenter("Reassembled IPv4", fragmentFields, { pointsAhead: true });

const NOT_VALIDATED = new Phrase(" [validation disabled]");
const versionText = phrasesOf((version) => `${formatBitPattern(version << 4, 0xf0, 8)} = Version: ${version}`);
const headerLengthText = phrasesOf(
  (words) => `${formatBitPattern(words, 0x0f, 8)} = Header Length: ${4 * words} bytes (${words})`,
);
const trafficClassText = phrasesOf(describeTrafficClass);
const fragmentOffsetText = phrasesOf(
  (units) => `${formatBitPattern(units, OFFSET_MASK, 16)} = Fragment Offset: ${8 * units}`,
);

export const ipv4Tap: Tap<Exchange> = defineTap("ip");

/** Internet Protocol version 4, RFC 791. */
export const ip: Protocol = defineProtocol({
  name: "ip",
  title: "Internet Protocol Version 4",
  layer: "packet",
  shortName: "IPv4",
  fields: [fields, detailFields, fragmentFields, ipv4OptionFields, ipv4OptionProtocols],
  preferences,
  tables: { "ip.proto": { title: "IP protocol", keys: "uint8" } },
  taps: [ipv4Tap],
  on: {
    ethertype: 0x0800,
    "ip.proto": 4,
    "null.type": 2,
    "llc.dsap": 6,
    "ppp.protocol": [0x21, 0x0800],
    "gre.proto": [0x0800, 0x883e],
    "pwach.channel_type": 0x21,
    "chdlc.protocol": 0x0800,
    "vxlan.next_proto": 1,
    wtap_encap: Encapsulation.rawIp4,
    "udp.port": [],
  },
  dissect(tvb, packet, parent) {
    packet.setProtocol("IPv4");
    const first = tvb.uint8(0);
    if (first >> 4 === 6) return packet.call("ipv6", tvb, parent);
    const headerLength = 4 * (first & 15);
    const tree = parent.addProtocol(ip, tvb, 0, headerLength);
    if (!addVersionAndLength(tree, tvb, packet, first)) return tvb.capturedLength;
    const wantsDetail = tree.wants(anyDetailField);
    if (wantsDetail) addTrafficClass(tree, tvb);
    const totalLength = addTotalLength(tree, tvb, packet, headerLength);
    if (totalLength < headerLength) return tvb.capturedLength;
    tree.add(fields.id, tvb, 4);
    const fragmentWord = tvb.uint16(6);
    if (wantsDetail) addFragmentWord(tree, tvb, fragmentWord);
    const ttlItem = tree.add(fields.ttl, tvb, 8);
    const protocol = tvb.uint8(9);
    tree.add(fields.proto, tvb, 9);
    const checks = packet.preference(preferences.check_checksum) && tvb.has(0, headerLength);
    if (wantsDetail || checks)
      addHeaderChecksum(tree, tvb, checks ? internetChecksum(tvb, headerLength, 10) : undefined);

    const wantsAddresses = tree.wants(anyAddressField);
    const source = addressAt("ipv4", tvb, 12, 4);
    if (wantsAddresses) addIpAddress(tree, SOURCE, tvb, 12, packet);
    const finalAt = headerLength > MIN_HEADER_BYTES ? finalDestinationOffset(tvb, headerLength) : 16;
    const destination = addressAt("ipv4", tvb, finalAt, 4);
    packet.setNetworkAddresses(source, destination);
    if (tree.visible) tree.appendText(`, Src: ${withName(source, packet)}, Dst: ${withName(destination, packet)}`);
    if (finalAt !== 16) addCurrentRoute(tree, tvb, packet);
    else if (wantsAddresses) addIpAddress(tree, DESTINATION, tvb, 16, packet);
    checkTimeToLive(ttlItem, tvb.uint8(8), tvb.uint32(finalAt), protocol);
    if (headerLength > MIN_HEADER_BYTES) addIpv4Options(tree, tvb, headerLength, packet);
    publishExchange(packet, ipv4Tap);
    packet.hopLimit = tvb.uint8(8);

    const payload = tvb.subset(headerLength, totalLength - headerLength);
    if (fragmentWord & (MORE_FRAGMENTS | OFFSET_MASK)) dissectFragment(payload, packet, parent, tree, tvb);
    else if (payload.reportedLength > 0) dissectIpPayload(payload, packet, parent, protocol);
    return totalLength;
  },
});

function addVersionAndLength(tree: Item, tvb: Tvb, packet: Packet, first: number): boolean {
  const version = first >> 4;
  const words = first & 15;
  const versionItem = tree.addValue(fields.version, tvb, 0, 1, version);
  if (tree.visible) versionItem.setText(versionText(version));
  if (version !== 4) {
    packet.info.set(`Bogus IPv4 version (${version}, must be 4)`);
    versionItem.addExpert(fields.bogus_ip_version, "Bogus IPv4 version");
    return false;
  }
  const lengthItem = tree.addValue(fields.hdr_len, tvb, 0, 1, 4 * words);
  if (tree.visible) lengthItem.setText(headerLengthText(words));
  if (4 * words >= MIN_HEADER_BYTES) return true;
  const message = `Bogus IP header length (${4 * words}, must be at least ${MIN_HEADER_BYTES})`;
  packet.info.set(message);
  lengthItem.addExpert(fields.bogus_header_length, message);
  return false;
}

function addTrafficClass(tree: Item, tvb: Tvb): void {
  const item = tree
    .add(detailFields.dsfield, tvb, 1)
    .addFlags([detailFields.dsfield_dscp, detailFields.dsfield_ecn], tvb, 1, 1);
  if (item.visible) item.appendText(trafficClassText(tvb.uint8(1)));
}

/** Returns the datagram's length, as far as the frame holds it. */
function addTotalLength(tree: Item, tvb: Tvb, packet: Packet, headerLength: number): number {
  const stated = tvb.uint16(2);
  const { reportedLength } = tvb;
  if (stated === 0 && packet.preference(preferences.tso_support)) {
    const cause = 'reported as 0, presumed to be because of "TCP segmentation offload" (TSO)';
    tree.addValue(fields.len, tvb, 2, 2, reportedLength).appendText(` bytes (${cause})`).markGenerated();
    return reportedLength;
  }
  const item = tree.addValue(fields.len, tvb, 2, 2, stated);
  if (stated < headerLength) {
    packet.info.set(`Bogus IP length (${stated}, less than header length ${headerLength})`);
    item.appendText(` bytes (bogus, less than header length ${headerLength})`).addExpert(fields.bogus_ip_length);
  } else if (stated > reportedLength && !packet.quoted) {
    item.addExpert(fields.bogus_ip_length, `IPv4 total length exceeds packet length (${reportedLength} bytes)`);
  }
  return Math.max(Math.min(stated, headerLength), Math.min(stated, reportedLength));
}

function addFragmentWord(tree: Item, tvb: Tvb, word: number): void {
  const { flags, flags_rb, flags_df, flags_mf, frag_offset } = detailFields;
  tree.addBitmask(flags, tvb, 6, [flags_rb, flags_df, flags_mf]);
  const offset = word & OFFSET_MASK;
  const item = tree.addValue(frag_offset, tvb, 6, 2, offset);
  if (item.visible) item.setText(fragmentOffsetText(offset));
}

function addHeaderChecksum(tree: Item, tvb: Tvb, expected: number | undefined): void {
  const { checksum, checksum_status, checksum_calculated, checksum_bad_expert } = detailFields;
  if (expected === undefined) {
    tree.add(checksum, tvb, 10).appendText(NOT_VALIDATED);
    tree.addGenerated(checksum_status, tvb, ChecksumStatus.unverified, 10);
    return;
  }
  const item = addChecksum(tree, { checksum, status: checksum_status, bad: checksum_bad_expert }, tvb, 10, expected);
  if (expected !== tvb.uint16(10)) item.appendText('(may be caused by "IP checksum offload"?)');
  tree.addValue(checksum_calculated, tvb, 10, 2, expected).markGenerated();
}

function checkTimeToLive(item: Item, ttl: number, destination: number, protocol: number): void {
  if (destination >>> 8 === 0xe00000) {
    const group = destination & 0xff;
    // VRRP, mDNS and GLBP prove with 255 that no router was crossed. LLMNR allows any value.
    const isReport = protocol === IGMP;
    const expected = !isReport && (group === 18 || group === 251 || group === 102) ? 255 : 1;
    const isAllowed = ttl === expected || (group === 252 && !isReport);
    if (!isAllowed)
      item.addExpert(
        fields.ttl_lncb,
        `"Time To Live" != ${expected} for a packet sent to the Local Network Control Block (see RFC 3171)`,
      );
  } else if (ttl < 5 && destination >>> 28 !== 0xe && protocol !== PIM && protocol !== OSPF) {
    item.addExpert(fields.ttl_too_small, `"Time To Live" only ${ttl}`);
  }
}

function dissectFragment(fragment: Tvb, packet: Packet, parent: Item, tree: Item, header: Tvb): void {
  const id = header.uint16(4);
  const word = header.uint16(6);
  const protocol = header.uint8(9);
  const offset = 8 * (word & OFFSET_MASK);
  const isWhole = fragment.reportedLength > 0 && fragment.capturedLength === fragment.reportedLength;
  const describe = () =>
    `Fragmented IP protocol (proto=${IP_PROTOCOL_NAMES[protocol] ?? "Unknown"} ${protocol}, off=${offset}, ID=${hex(id, 4).slice(2)})`;
  if (packet.preference(preferences.defragment) && isWhole && !packet.quoted) {
    const key = fragmentKey(addressAt("ipv4", header, 12, 4), addressAt("ipv4", header, 16, 4), id, protocol);
    packet.info.set(describe);
    const whole = defragmenter.add(packet, tree, key, fragment, offset, (word & MORE_FRAGMENTS) !== 0);
    if (whole) dissectIpPayload(whole, packet, parent, protocol);
    else packet.callData(fragment, parent);
  } else if (offset === 0) {
    packet.fragmented = true;
    dissectIpPayload(fragment.asFragment(), packet, parent, protocol);
    packet.fragmented = false;
  } else {
    packet.info.set(describe);
    packet.callData(fragment, parent);
  }
}
