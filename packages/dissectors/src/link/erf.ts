import { defineProtocol, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { defineFields, type Field, type Item, none, uint8, uint16, uint64 } from "@thresher/proto-tree";
import { Tvb } from "@thresher/tvbuff";
import { Encapsulation } from "@thresher/wtap";

const fields = defineFields("erf", {
  ts: uint64("Timestamp", { base: "hex" }),
  types: uint8("Record type", { base: "hex" }),
  types_type: uint8("Type", {
    name: "types.type",
    mask: 0x7f,
    names: {
      0: "LEGACY",
      1: "HDLC_POS",
      2: "ETH",
      3: "ATM",
      4: "AAL5",
      5: "MC_HDLC",
      6: "MC_RAW",
      7: "MC_ATM",
      8: "MC_RAW_CHANNEL",
      9: "MC_AAL5",
      10: "COLOR_HDLC_POS",
      11: "COLOR_ETH",
      12: "MC_AAL2 ",
      13: "IP_COUNTER",
      14: "TCP_FLOW_COUNTER",
      15: "DSM_COLOR_HDLC_POS",
      16: "DSM_COLOR_ETH ",
      17: "COLOR_MC_HDLC_POS",
      18: "AAL2",
      19: "COLOR_HASH_POS",
      20: "COLOR_HASH_ETH",
      21: "INFINIBAND",
      22: "IPV4",
      23: "IPV6",
      24: "RAW_LINK",
      25: "INFINIBAND_LINK",
      27: "META",
      28: "OMNI-PATH_SNC",
      29: "OMNI-PATH",
      48: "PAD",
    },
  }),
  types_ext_header: uint8("Extension header present", { name: "types.ext_header", mask: 0x80 }),
  flags: uint8("Flags", { base: "hex" }),
  flags_cap: uint8("Capture interface", { name: "flags.cap", mask: 0x3 }),
  flags_vlen: uint8("Varying record length", { name: "flags.vlen", mask: 0x4 }),
  flags_trunc: uint8("Truncated", { name: "flags.trunc", mask: 0x8 }),
  flags_rxe: uint8("RX error", { name: "flags.rxe", mask: 0x10 }),
  flags_dse: uint8("DS error", { name: "flags.dse", mask: 0x20 }),
  flags_res: uint8("Reserved", { name: "flags.res", base: "hex", mask: 0xc0 }),
  rlen: uint16("Record length"),
  lctr: uint16("Loss counter"),
  color: uint16("Color", { base: "hex" }),
  wlen: uint16("Wire length"),
  eth: none("Ethernet pad"),
  eth_off: uint8("Offset", { name: "eth.off" }),
  eth_pad: uint8("Padding", { name: "eth.pad", base: "hex" }),
});
const FLAGS = [
  fields.flags_cap,
  fields.flags_vlen,
  fields.flags_trunc,
  fields.flags_rxe,
  fields.flags_dse,
  fields.flags_res,
];
const COLOURED_TYPES = [10, 11, 15, 16, 17, 19, 20];
const PAYLOADS: Readonly<Record<number, string>> = { 2: "eth", 11: "eth", 16: "eth", 20: "eth", 22: "ip", 23: "ipv6" };

/** The header of Endace's Extensible Record Format. It is no part of the frame, so its items cover no bytes. */
export const erf: Protocol = defineProtocol({
  name: "erf",
  title: "Extensible Record Format",
  fields,
  on: { wtap_encap: Encapsulation.erf },
  dissect(tvb, packet, parent) {
    const header = Tvb.of(packet.frame.details?.pseudoHeader ?? new Uint8Array(0));
    const type = header.uint8(8) & 0x7f;
    const typeName = nameOfValue(fields.types_type, type) ?? `Unknown type ${type}`;
    packet.setProtocol("ERF");
    packet.info.set(typeName);
    const tree = parent.addProtocol(erf, tvb);
    const add = (to: Item, field: Field, value: number | bigint) =>
      to.addValue(field, tvb, 0, 0, field.mask ? (Number(value) & Number(field.mask)) >> field.shift : value);
    add(tree, fields.ts, header.bigUint(0, 8, true));
    const types = add(tree, fields.types, header.uint8(8)).appendText(` (Type ${type}: ${typeName})`);
    for (const part of [fields.types_type, fields.types_ext_header]) add(types, part, header.uint8(8));
    const flags = add(tree, fields.flags, header.uint8(9)).appendText(` (Capture Interface: ${header.uint8(9) & 3})`);
    for (const part of FLAGS) add(flags, part, header.uint8(9));
    add(tree, fields.rlen, header.uint16(10));
    add(tree, COLOURED_TYPES.includes(type) ? fields.color : fields.lctr, header.uint16(12));
    add(tree, fields.wlen, header.uint16(14));
    if (PAYLOADS[type] === "eth") {
      const pad = tree.add(fields.eth, tvb, 0, 0);
      add(pad, fields.eth_off, header.uint8(header.capturedLength - 2));
      add(pad, fields.eth_pad, header.uint8(header.capturedLength - 1));
    }
    packet.call(PAYLOADS[type] === "eth" ? "eth_withfcs" : (PAYLOADS[type] ?? "data"), tvb, parent);
    return tvb.capturedLength;
  },
});
