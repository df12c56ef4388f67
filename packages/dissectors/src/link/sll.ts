import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { bytes, defineFields, ether, type Item, ipv4, uint16, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { Encapsulation } from "@thresher/wtap";
import { addressAt } from "../toolkit/addresses.ts";
import { ETHERTYPE_NAMES, GRE_PAYLOAD_NAMES, HARDWARE_NAMES } from "./names.ts";

const ADDRESS_BYTES = 8;
const Hardware = { ethernet: 1, loopback: 772, gre: 778, gre6: 823, netlink: 824 } as const;
/** Up to here the protocol is one of Linux's own numbers, and no ethertype. */
const MAX_LINUX_TYPE = 1536;

const fields = defineFields("sll", {
  pkttype: uint16("Packet type", {
    names: { 0: "Unicast to us", 1: "Broadcast", 2: "Multicast", 3: "Unicast to another host", 4: "Sent by us" },
  }),
  hatype: uint16("Link-layer address type", { names: HARDWARE_NAMES }),
  halen: uint16("Link-layer address length"),
  src_eth: ether("Source", { name: "src.eth" }),
  src_ipv4: ipv4("Source", { name: "src.ipv4" }),
  src_other: bytes("Source", { name: "src.other" }),
  unused: bytes("Unused"),
  ltype: uint16("Protocol", {
    base: "hex",
    names: {
      1: "Raw 802.3",
      3: "Ethernet",
      4: "802.2 LLC",
      7: "PPP (HDLC)",
      12: "CAN",
      13: "CAN FD",
      23: "IrDA LAP",
      245: "ISI",
      246: "IEEE 802.15.4",
    },
  }),
  gretype: uint16("Protocol", { base: "hex", names: GRE_PAYLOAD_NAMES }),
  etype: uint16("Protocol", { base: "hex", names: ETHERTYPE_NAMES }),
  ifindex: uint32("Interface index"),
  trailer: bytes("Trailer"),
});

/** The header of a capture on Linux's "any" device, in both versions. */
export const sll: Protocol = defineProtocol({
  name: "sll",
  title: "Linux cooked-mode capture",
  layer: "packet",
  fields,
  tables: { "sll.ltype": { title: "Linux SLL protocol type", keys: "uint16" } },
  on: { wtap_encap: Encapsulation.sll },
  dissect(tvb, packet, parent) {
    const tree = begin(tvb, packet, parent, 1, 16);
    packet.info.set(nameOfValue(fields.pkttype, tree.read(fields.pkttype, tvb, 0)) ?? "Unknown");
    const hardware = tree.read(fields.hatype, tvb, 2);
    addSource(tree, tvb, 6, tree.read(fields.halen, tvb, 4), hardware, packet);
    return dissectPayload(tvb.from(16), packet, parent, tree, addType(tree, tvb, 14, hardware), hardware);
  },
  dissectors: {
    sll_v2: {
      on: { wtap_encap: Encapsulation.sll2 },
      dissect(tvb, packet, parent) {
        const tree = begin(tvb, packet, parent, 2, 20);
        const type = addType(tree, tvb, 0, tvb.uint16(8));
        tree.add(fields.ifindex, tvb, 4);
        const hardware = tree.read(fields.hatype, tvb, 8);
        packet.info.set(nameOfValue(fields.pkttype, tree.read(fields.pkttype, tvb, 10, 1)) ?? "Unknown");
        addSource(tree, tvb, 12, tree.read(fields.halen, tvb, 11, 1), hardware, packet);
        return dissectPayload(tvb.from(20), packet, parent, tree, type, hardware);
      },
    },
  },
});

function begin(tvb: Tvb, packet: Packet, parent: Item, version: number, length: number): Item {
  packet.setProtocol("SLL");
  return parent.addProtocol(sll, tvb, 0, length).setText(`Linux cooked capture v${version}`);
}

function addSource(tree: Item, tvb: Tvb, offset: number, length: number, hardware: number, packet: Packet): void {
  const used = Math.min(length, ADDRESS_BYTES);
  if ((hardware === Hardware.ethernet || hardware === Hardware.loopback) && length === 6) {
    packet.setLinkAddresses(addressAt("ether", tvb, offset, 6), undefined);
    tree.add(fields.src_eth, tvb, offset);
  } else if (hardware === Hardware.gre && length === 4) {
    packet.setLinkAddresses(addressAt("ipv4", tvb, offset, 4), undefined);
    tree.add(fields.src_ipv4, tvb, offset);
  } else if (length > 0) tree.add(fields.src_other, tvb, offset, used);
  if (used < ADDRESS_BYTES) tree.add(fields.unused, tvb, offset + used, ADDRESS_BYTES - used);
}

const isGre = (hardware: number) => hardware === Hardware.gre || hardware === Hardware.gre6;

function addType(tree: Item, tvb: Tvb, offset: number, hardware: number): number {
  return tree.read(
    tvb.uint16(offset) <= MAX_LINUX_TYPE ? fields.ltype : isGre(hardware) ? fields.gretype : fields.etype,
    tvb,
    offset,
  );
}

function dissectPayload(
  payload: Tvb,
  packet: Packet,
  parent: Item,
  tree: Item,
  type: number,
  hardware: number,
): number {
  if (type <= MAX_LINUX_TYPE) packet.callTable("sll.ltype", type, payload, parent);
  else if (isGre(hardware)) packet.callTable("gre.proto", type, payload, parent);
  else packet.call("ethertype", payload, parent, { type, tree, trailer: fields.trailer, fcsLength: undefined });
  return Math.max(1, payload.capturedLength);
}
