import { defineProtocol, type Protocol } from "@thresher/epan";
import { bytes, defineFields, ether, flag, States, uint8, uint16, uint24 } from "@thresher/proto-tree";
import { addTrailer } from "../link/ethertype.ts";

const HEADER_BYTES = 26;
/** The length counts from the LLC header on, and leaves out the last frame check sequence. */
const COUNTED_HEADER_BYTES = 12;
const ETHERNET = 0;

const fields = defineFields("isl", {
  dst: ether("Destination"),
  type: uint8("Type", { mask: 0xf0, names: { 0: "Ethernet", 1: "Token-Ring", 2: "FDDI", 3: "ATM" } }),
  user_eth: uint8("User", {
    mask: 0x3,
    names: { 0: "Normal Priority", 1: "Priority 1", 2: "Priority 2", 3: "Highest Priority" },
  }),
  user: uint8("User", { base: "hex", mask: 0xf }),
  src: ether("Source"),
  addr: ether("Source or Destination Address"),
  len: uint16("Length"),
  dsap: uint8("DSAP", { base: "hex" }),
  ssap: uint8("SSAP", { base: "hex" }),
  control: uint8("Control", { base: "hex" }),
  hsa: uint24("HSA", { base: "hex" }),
  vlan_id: uint16("VLAN ID", { mask: 0xfffe }),
  bpdu: flag("BPDU/CDP/VTP", 0x1, { bits: 16, states: States.yes }),
  index: uint16("Index"),
  reserved: uint16("Reserved", { base: "hex" }),
  trailer: bytes("Trailer"),
});

/** Cisco's Inter-Switch Link trunking. Its frames pass for IEEE 802.3, and are known by their destination. */
export const isl: Protocol = defineProtocol({
  name: "isl",
  title: "Cisco ISL",
  fields,
  dissect(tvb, packet, parent) {
    packet.omitLayer();
    packet.setProtocol("ISL");
    const isEthernet = tvb.uint8(5) >> 4 === ETHERNET;
    const tree = parent.addProtocol(isl, tvb, 0, HEADER_BYTES).setText("ISL");
    tree.add(fields.dst, tvb, 0).addFlags([fields.type, isEthernet ? fields.user_eth : fields.user], tvb, 5, 1);
    tree.add(fields.addr, tvb, 0).hide();
    tree.add(fields.src, tvb, 6);
    tree.add(fields.addr, tvb, 6).hide();
    const cursor = tree.cursor(tvb, 12);
    const length = cursor.read(fields.len);
    cursor.addEach(fields.dsap, fields.ssap, fields.control, fields.hsa).addFlags([fields.vlan_id, fields.bpdu], 2);
    cursor.addEach(fields.index, fields.reserved);
    packet.info.set(() => `VLAN ID: ${tvb.uint16(20) >> 1}`);
    const size =
      length < COUNTED_HEADER_BYTES ? cursor.remaining : Math.min(cursor.remaining, length - COUNTED_HEADER_BYTES);
    const payload = tvb.subset(HEADER_BYTES, size);
    packet.guard(() => packet.call(isEthernet ? "eth_withfcs" : "data", payload, parent), payload, parent, undefined);
    if (tvb.capturedRemaining(HEADER_BYTES + size) > 0)
      addTrailer(tvb.from(HEADER_BYTES + size), packet, { tree, trailer: fields.trailer, fcsLength: undefined });
    return tvb.capturedLength;
  },
});
