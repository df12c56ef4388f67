import { defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import {
  bytes,
  defineFields,
  ether,
  expert,
  type Field,
  fieldGroup,
  flag,
  type Item,
  string,
  uint16,
  uint24,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { Encapsulation } from "@thresher/wtap";
import { addressAt, type Exchange, publishExchange, withName } from "../toolkit/addresses.ts";
import { addTrailer, type Carrier, checksFcs, trailerFields } from "./ethertype.ts";
import { ETHERTYPE_NAMES } from "./names.ts";

const HEADER_BYTES = 14;
/** Up to here the type field is a length, and from 0x0600 on a type. */
export const MAX_802_3_LENGTH = 1500;
const MIN_ETHERTYPE = 0x0600;

const fields = defineFields("eth", {
  type: uint16("Type", { base: "hex", names: ETHERTYPE_NAMES }),
  len: uint16("Length"),
  len_past_end: expert("error", "malformed", "Length field value goes past the end of the payload", "len.past_end"),
  invalid_lentype: uint16("Invalid length/type", { base: "hex-dec" }),
  invalid_lentype_expert: expert("warning", "protocol", "Invalid length/type", "invalid_lentype.expert"),
  trailer: bytes("Trailer"),
});
const addressFields = defineFields("eth", {
  dst: ether("Destination"),
  dst_lg: flag("LG bit", 0x20000, {
    name: "dst.lg",
    bits: 24,
    states: [
      "Locally administered address (this is NOT the factory default)",
      "Globally unique address (factory default)",
    ],
  }),
  dst_ig: flag("IG bit", 0x10000, {
    name: "dst.ig",
    bits: 24,
    states: ["Group address (multicast/broadcast)", "Individual address (unicast)"],
  }),
  src: ether("Source"),
  src_lg: flag("LG bit", 0x20000, {
    name: "src.lg",
    bits: 24,
    states: [
      "Locally administered address (this is NOT the factory default)",
      "Globally unique address (factory default)",
    ],
  }),
  src_ig: flag("IG bit", 0x10000, {
    name: "src.ig",
    bits: 24,
    states: ["Group address (multicast/broadcast)", "Individual address (unicast)"],
  }),
  addr: ether("Address"),
  lg: flag("LG bit", 0x20000, {
    bits: 24,
    states: [
      "Locally administered address (this is NOT the factory default)",
      "Globally unique address (factory default)",
    ],
  }),
  ig: flag("IG bit", 0x10000, {
    bits: 24,
    states: ["Group address (multicast/broadcast)", "Individual address (unicast)"],
  }),
  src_not_group: expert(
    "warning",
    "protocol",
    "Source MAC must not be a group address: IEEE 802.3-2002, Section 3.2.3(b)",
  ),
});
const nameFields = defineFields("eth", {
  dst_resolved: string("Destination (resolved)"),
  dst_oui: uint24("Destination OUI", { name: "dst.oui", base: "oui" }),
  dst_oui_resolved: string("Destination OUI (resolved)", { name: "dst.oui_resolved" }),
  src_resolved: string("Source (resolved)"),
  src_oui: uint24("Source OUI", { name: "src.oui", base: "oui" }),
  src_oui_resolved: string("Source OUI (resolved)", { name: "src.oui_resolved" }),
  addr_resolved: string("Address (resolved)"),
  addr_oui: uint24("Address OUI", { name: "addr.oui", base: "oui" }),
  addr_oui_resolved: string("Address OUI (resolved)", { name: "addr.oui_resolved" }),
});
const anyAddressField = fieldGroup(addressFields, nameFields);
const anyNameField = fieldGroup(nameFields);

const ANY = { resolved: nameFields.addr_resolved, oui: nameFields.addr_oui, vendor: nameFields.addr_oui_resolved };
const DESTINATION = {
  address: addressFields.dst,
  local: addressFields.dst_lg,
  group: addressFields.dst_ig,
  resolved: nameFields.dst_resolved,
  oui: nameFields.dst_oui,
  vendor: nameFields.dst_oui_resolved,
};
const SOURCE: typeof DESTINATION = {
  address: addressFields.src,
  local: addressFields.src_lg,
  group: addressFields.src_ig,
  resolved: nameFields.src_resolved,
  oui: nameFields.src_oui,
  vendor: nameFields.src_oui_resolved,
};

export const ethernetTap: Tap<Exchange> = defineTap("eth");

/** Ethernet II and IEEE 802.3. */
export const eth: Protocol = defineProtocol({
  name: "eth",
  title: "Ethernet",
  layer: "packet",
  shortName: "Ethernet",
  fields: [fields, addressFields, nameFields, trailerFields],
  preferences: { check_fcs: checksFcs },
  taps: [ethernetTap],
  on: { wtap_encap: Encapsulation.ethernet },
  dissect(tvb, packet, parent) {
    const { details, interface: link } = packet.frame;
    return dissectEthernet(tvb, packet, parent, details?.fcsLength ?? link?.fcsLength);
  },
  dissectors: {
    eth_withoutfcs: {
      on: {
        ethertype: 0x6558,
        "ip.proto": 143,
        "gre.proto": [0x6558, 0x6400],
        "vxlan.next_proto": 3,
        "chdlc.protocol": 0x6558,
        "sll.ltype": 3,
        "udp.port": [],
      },
      dissect: (tvb, packet, parent) => dissectEthernet(tvb, packet, parent, 0),
    },
    eth_withfcs: { dissect: (tvb, packet, parent) => dissectEthernet(tvb, packet, parent, 4) },
  },
});

function dissectEthernet(tvb: Tvb, packet: Packet, parent: Item, fcsLength: number | undefined): number {
  packet.protocolColumn.set("Ethernet");
  const destination = addressAt("ether", tvb, 0, 6);
  const source = addressAt("ether", tvb, 6, 6);
  packet.setLinkAddresses(source, destination);
  const type = tvb.uint16(12);
  if (type <= MAX_802_3_LENGTH && isInterSwitchLink(tvb)) {
    const used = packet.tryCall("isl", tvb, parent);
    if (used !== 0) return used;
  }
  publishExchange(packet, ethernetTap);

  const tree = parent.addProtocol(eth, tvb, 0, HEADER_BYTES);
  const isLength = type <= MAX_802_3_LENGTH && type !== 0;
  const isInvalid = type > MAX_802_3_LENGTH && type < MIN_ETHERTYPE;
  const kind = isLength
    ? `IEEE 802.3 Ethernet ${isRaw(tvb, HEADER_BYTES) ? "Raw " : ""}`
    : isInvalid
      ? "Ethernet Unknown"
      : "Ethernet II";
  packet.info.set(kind);
  if (tree.visible)
    tree.setText(isLength ? kind : `${kind}, Src: ${withName(source, packet)}, Dst: ${withName(destination, packet)}`);
  if (tree.wants(anyAddressField) || tvb.uint8(6) & 1) {
    addAddress(tree, tvb, 0, DESTINATION, packet);
    addAddress(tree, tvb, 6, SOURCE, packet);
  }

  const context = { type, tree, trailer: fields.trailer, fcsLength };
  if (isLength) dissect8023(tvb, 12, fields.len, packet, parent, context);
  else if (isInvalid) {
    const message = `Invalid length/type: ${hex(type, 4)} (${type})`;
    packet.info.append(`: ${message}`);
    tree.add(fields.invalid_lentype, tvb, 12).addExpert(fields.invalid_lentype_expert, message);
    packet.callData(tvb.from(HEADER_BYTES), parent);
  } else {
    tree.add(fields.type, tvb, 12);
    packet.call("ethertype", tvb.from(HEADER_BYTES), parent, context);
  }
  return tvb.capturedLength;
}

const isInterSwitchLink = (tvb: Tvb) => (tvb.uint8(0) === 1 || tvb.uint8(0) === 0x0c) && tvb.uint32(1) === 0x000c0000;

/** Novell's frames have no LLC header, and start with 0xffff. */
const isRaw = (tvb: Tvb, offset: number) => tvb.has(offset, 2) && tvb.uint16(offset) === 0xffff;

/** Dissects the length field at `offset`, and the LLC payload after it. */
export function dissect8023(
  tvb: Tvb,
  offset: number,
  lengthField: Field<"uint16">,
  packet: Packet,
  parent: Item,
  carrier: Carrier,
): void {
  const item = carrier.tree.add(lengthField, tvb, offset);
  const available = tvb.reportedRemaining(offset + 2);
  if (tvb.uint16(offset) > available) item.addExpert(fields.len_past_end);
  const length = Math.min(tvb.uint16(offset), available);
  const payload = tvb.subset(offset + 2, length);
  packet.guard(() => packet.call(isRaw(payload, 0) ? "ipx" : "llc", payload, parent), payload, parent, undefined);
  if (tvb.capturedRemaining(offset + 2 + length) > 0) addTrailer(tvb.from(offset + 2 + length), packet, carrier);
}

function addAddress(tree: Item, tvb: Tvb, offset: number, side: typeof SOURCE, packet: Packet): void {
  const item = tree.add(side.address, tvb, offset);
  if (side === SOURCE && tvb.uint8(offset) & 1) item.addExpert(addressFields.src_not_group);
  addNames(item, tvb, offset, side, packet);
  item.add(addressFields.addr, tvb, offset);
  addNames(item, tvb, offset, ANY, packet);
  item.add(side.local, tvb, offset, 3);
  item.addHidden(addressFields.lg, tvb, offset, 3, (tvb.uint8(offset) & 2) !== 0);
  item.add(side.group, tvb, offset, 3);
  item.addHidden(addressFields.ig, tvb, offset, 3, (tvb.uint8(offset) & 1) !== 0);
}

function addNames(item: Item, tvb: Tvb, offset: number, side: typeof ANY, packet: Packet): void {
  if (!item.wantsHidden(anyNameField)) return;
  item.addHidden(side.resolved, tvb, offset, 6, addressAt("ether", tvb, offset, 6).resolved(packet.names));
  item.addHidden(side.oui, tvb, offset, 3, tvb.uint24(offset));
  const vendor = item.wantsHidden(side.vendor) ? packet.names.vendor(tvb.uint24(offset)) : undefined;
  if (vendor !== undefined) item.addHidden(side.vendor, tvb, offset, 6, vendor);
}
