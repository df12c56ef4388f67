// The Compression Control Protocol: RFC 1962, with the options of RFC 1974, 1975, 1977, 1978, 1979 and 3078.
import { defineProtocol, type Protocol } from "@thresher/epan";
import { bytes, defineFields, flag, States, uint8, uint16, uint32 } from "@thresher/proto-tree";
import { bitFields, bitmask, remainder } from "../toolkit/layout.ts";
import { defineControlProtocol, OptionSet } from "./control.ts";

const o = defineFields("ccp.opt", {
  data: bytes("Data"),
  history_count: uint16("History Count"),
  cm: uint8("Check Mode Field"),
  cm_reserved: uint8("Reserved", { name: "cm.reserved", mask: 0xf8 }),
  cm_check_mode: uint8("Check Mode", {
    name: "cm.check_mode",
    mask: 0x7,
    names: { 0: "None", 1: "LCB", 2: "CRC", 3: "Sequence Number", 4: "Extended Mode" },
  }),
  supported_bits: uint32("Supported Bits", { base: "hex" }),
  vd: uint8("Vers/Dict", { base: "hex" }),
  vd_vers: uint8("Vers", { name: "vd.vers", mask: 0xe0 }),
  vd_dict: uint8("Dict", { name: "vd.dict", mask: 0x1f }),
  fe: uint8("Features", { mask: 0xc0 }),
  p: flag("Packet by Packet flag", 0x20, { states: States.enabled }),
  History: uint8("History", { mask: 0x1f }),
  contexts: uint8("# Contexts"),
  window: uint8("Window", { mask: 0xf0, format: (bits) => `${2 ** (bits + 8)}` }),
  method: uint8("Method", { mask: 0xf, names: { 8: "zlib compression" } }),
  mbz: uint8("MBZ", { mask: 0xfc }),
  chk: uint8("Chk", { mask: 0x3, names: { 0: "sequence number check method" } }),
});

const encryption = defineFields("ccp.opt.supported_bits", {
  h: flag("H", 0x1000000, { states: ["Stateless mode ON", "Stateless mode OFF"] }),
  m: flag("M", 0x80, { states: ["56-bit encryption ON", "56-bit encryption OFF"], bits: 32 }),
  s: flag("S", 0x40, { states: ["128-bit encryption ON", "128-bit encryption OFF"], bits: 32 }),
  l: flag("L", 0x20, { states: ["40-bit encryption ON", "40-bit encryption OFF"], bits: 32 }),
  d: flag("D", 0x10, { states: ["Obsolete (should NOT be 1)", "Obsolete (should ALWAYS be 0)"], bits: 32 }),
  c: flag("C", 0x1, { states: ["Desire to negotiate MPPC", "No desire to negotiate MPPC"], bits: 32 }),
});

export const ccp: Protocol = defineControlProtocol({
  name: "ccp",
  title: "PPP Compression Control Protocol",
  number: 0x80fd,
  fields: [o, encryption],
  codeNames: { 14: "Reset Request", 15: "Reset Ack" },
  options: new OptionSet("ccp.opt", {
    1: { name: "predict1", title: "Predictor type 1", length: 2, varies: true, layout: remainder(o.data) },
    2: { name: "predict2", title: "Predictor type 2", length: 2, varies: true, layout: remainder(o.data) },
    17: {
      name: "stac",
      title: "Stac Electronics LZS",
      length: 5,
      layout: [o.history_count, bitmask(o.cm, [o.cm_reserved, o.cm_check_mode])],
    },
    18: { name: "mppe", title: "Microsoft PPE/PPC", length: 6, layout: bitmask(o.supported_bits, encryption) },
    21: { name: "bsdcomp", title: "BSD LZW Compress", length: 3, layout: bitmask(o.vd, [o.vd_vers, o.vd_dict]) },
    24: {
      name: "mvrca",
      title: "MVRCA (Magnalink)",
      length: 4,
      layout: [bitFields(1, [o.fe, o.p, o.History]), o.contexts],
    },
    26: {
      name: "deflate",
      title: "Deflate",
      length: 4,
      layout: [bitFields(1, [o.window, o.method]), bitFields(1, [o.mbz, o.chk])],
    },
  }),
});

export const compressedDatagram: Protocol = defineProtocol({
  name: "comp_data",
  title: "PPP Compressed Datagram",
  shortName: "PPP Comp",
  on: { "ppp.protocol": 0xfd },
  dissect(tvb, packet, parent) {
    packet.setProtocol("PPP Comp");
    packet.info.set("Compressed data");
    parent.addProtocol(compressedDatagram, tvb);
    return tvb.capturedLength;
  },
});
