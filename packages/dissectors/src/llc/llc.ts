import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import { defineFields, flag, uint8, uint16, uint24 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { ETHERTYPE_NAMES } from "../link/names.ts";
import { upperHex } from "../toolkit/value-text.ts";
import {
  addControl,
  controlFields,
  controlLength,
  describeControl,
  EXCHANGE_IDENTIFICATION,
  UNNUMBERED_INFORMATION,
  unnumberedFunction,
} from "./control.ts";
import { SAP_NAMES } from "./names.ts";

const SNAP = 0xaa;
const SNAP_BYTES = 5;
const ATM_RFC_1483 = 10;
const BASIC_XID_FORMAT = 0x81;

const sapName = (sap: number) => SAP_NAMES[sap << 1] ?? "Unknown";

const fields = defineFields("llc", {
  dsap: uint8("DSAP", { base: "hex", names: SAP_NAMES }),
  dsap_sap: uint8("SAP", { name: "dsap.sap", mask: 0xfe, format: sapName }),
  dsap_ig: flag("IG Bit", 0x1, { name: "dsap.ig", states: ["Group", "Individual"] }),
  ssap: uint8("SSAP", { base: "hex", names: SAP_NAMES }),
  ssap_sap: uint8("SAP", { name: "ssap.sap", mask: 0xfe, format: sapName }),
  ssap_cr: flag("CR Bit", 0x1, { name: "ssap.cr", states: ["Response", "Command"] }),
  oui: uint24("Organization Code", { base: "oui" }),
  type: uint16("Type", { base: "hex", names: ETHERTYPE_NAMES }),
  pid: uint16("Protocol ID", { base: "hex" }),
  iana_pid: uint16("PID", {
    base: "hex",
    names: {
      1: "MARS Data Messages (short form)",
      2: "Reserved for future NHRP use",
      3: "MARS/NHRP Control Messages",
      4: "MARS Data Messages (long form)",
      5: "SCSP",
      6: "VRID",
      7: "L2TP",
      8: "VPN ID",
      9: "MSDP-GRE-Protocol Type",
    },
  }),
  apple_atalk_pid: uint16("PID", { base: "hex", names: { 32923: "AppleTalk" } }),
  cisco_pid: uint16("PID", {
    base: "hex",
    names: {
      258: "DRIP",
      260: "PAgP",
      261: "MLS Hello",
      264: "RLQ BPDUs (request)",
      265: "RLQ BPDUs (response)",
      267: "PVSTP+",
      268: "VLAN Bridge",
      273: "UDLD",
      313: "MCP",
      8192: "CDP",
      8193: "CGMP",
      8195: "VTP",
      8196: "DTP",
      8202: "STP Uplink Fast",
    },
  }),
  foundry_pid: uint16("PID", { base: "hex", names: { 8192: "FDP" } }),
  bluetooth_pid: uint16("PID", {
    base: "hex",
    names: {
      1: "AMP_U L2CAP ACL data",
      2: "AMP-C Activity Report",
      3: "AMP-C Security frames",
      4: "AMP-C Link supervision request",
      5: "AMP-C Link supervision reply",
    },
  }),
  wlccp_pid: uint16("PID", { base: "hex", names: { 0: "WLCCP" } }),
  extreme_pid: uint16("PID", { base: "hex", names: { 187: "EDP" } }),
  force10_pid: uint16("PID", { base: "hex", names: { 273: "FEFD" } }),
  apple_awdl_pid: uint16("PID", { base: "hex", names: { 2048: "AWDL" } }),
  hpteam_pid: uint16("PID", { base: "hex", names: { 2: "HP Teaming heartbeat" } }),
  nortel_pid: uint16("PID", {
    base: "hex",
    names: { 417: "NDP flatnet hello", 418: "NDP segment hello", 419: "NDP bridge hello" },
  }),
});

/** The field that holds the protocol number of an organization. It names that organization's table too. */
const ORGANIZATIONS: Readonly<Record<number, Field<"uint16">>> = {
  0: fields.type,
  248: fields.type,
  12: fields.cisco_pid,
  94: fields.iana_pid,
  129: fields.nortel_pid,
  488: fields.force10_pid,
  6130: fields.apple_awdl_pid,
  6488: fields.bluetooth_pid,
  16534: fields.wlccp_pid,
  32863: fields.hpteam_pid,
  57387: fields.extreme_pid,
  57426: fields.foundry_pid,
  524295: fields.apple_atalk_pid,
};

/** IEEE 802.2, with SNAP. */
export const llc: Protocol = defineProtocol({
  name: "llc",
  title: "Logical-Link Control",
  fields: [fields, controlFields],
  tables: {
    "llc.dsap": { title: "LLC SAP", keys: "uint8" },
    "llc.cisco_pid": { title: "LLC Cisco OUI PID", keys: "uint16" },
  },
  on: {
    "sll.ltype": 4,
    wtap_encap: ATM_RFC_1483,
    ethertype: 0x8870,
    "ppp.protocol": 0x4b,
    "udp.port": [12000, 12001, 12002, 12003, 12004],
  },
  dissect(tvb, packet, parent) {
    packet.setProtocol("LLC");
    const tree = parent.addProtocol(llc, tvb);
    tree.addBitmask(fields.dsap, tvb, 0, [fields.dsap_sap, fields.dsap_ig], { summary: "none" });
    tree.addBitmask(fields.ssap, tvb, 1, [fields.ssap_sap, fields.ssap_cr], { summary: "none" });
    const dsap = tvb.uint8(0);
    const ssap = tvb.uint8(1);
    const control = tvb.uint8(2);
    addControl(tree, tvb, 2, (ssap & 1) === 1);
    packet.info.set(() => describeControl(tvb, 2, (ssap & 1) === 1));
    const end = 2 + controlLength(control);
    const isInformation = (control & 1) === 0 || control === UNNUMBERED_INFORMATION;
    if (dsap === SNAP && ssap === SNAP) {
      tree.setLength(end + SNAP_BYTES);
      dissectSnap(tvb.from(end), packet, parent, tree, isInformation);
      return tvb.capturedLength;
    }
    tree.setLength(end);
    packet.info.append(
      () =>
        `; DSAP ${describeSap(dsap)} ${dsap & 1 ? "Group" : "Individual"}, SSAP ${describeSap(ssap)} ${ssap & 1 ? "Response" : "Command"}`,
    );
    if (tvb.capturedRemaining(end) === 0) return tvb.capturedLength;
    const payload = tvb.from(end);
    if (isInformation) packet.callTable("llc.dsap", dsap, payload, parent);
    else if (unnumberedFunction(control) === EXCHANGE_IDENTIFICATION && payload.uint8(0) === BASIC_XID_FORMAT)
      packet.call("basicxid", payload, parent);
    else packet.callData(payload, parent);
    return tvb.capturedLength;
  },
});

const describeSap = (sap: number) => SAP_NAMES[sap & 0xfe] ?? hex(sap & 0xfe, 2);

function dissectSnap(tvb: Tvb, packet: Packet, parent: Item, tree: Item, isInformation: boolean): void {
  const oui = tree.read(fields.oui, tvb, 0);
  const field: Field<"uint16"> | undefined = ORGANIZATIONS[oui];
  const protocol = tvb.uint16(3);
  if (isInformation || field !== fields.type) tree.add(field ?? fields.pid, tvb, 3);
  const payload = tvb.from(SNAP_BYTES);
  const summary = () =>
    `; SNAP, OUI ${upperHex(oui, 6)} (${packet.names.vendor(oui) ?? "Unknown"}), PID ${upperHex(protocol, 4)}`;
  const table = field === fields.type ? "ethertype" : field?.name;
  // Vendor names are loaded on first use, so they are left alone where the payload will write the summary.
  if (table === undefined || !isInformation || packet.tryTable(table, protocol, payload, parent) === 0) {
    packet.info.append(summary);
    packet.callData(payload, parent);
  }
}

const xidFields = defineFields("basicxid.llc.xid", {
  format: uint8("XID Format", { base: "hex", names: { 129: "LLC basic format" } }),
  types: uint8("LLC Types/Classes", {
    base: "hex",
    names: {
      1: "Type 1 LLC (Class I LLC)",
      2: "Type 2 LLC",
      3: "Type 1 and Type 2 LLCs (Class II LLC)",
      4: "Type 3 LLC",
      5: "Type 1 and Type 3 LLCs (Class III LLC)",
      6: "Type 2 and Type 3 LLCs",
      7: "Type 1 and Type 2 and Type 3 LLCs (Class IV LLC)",
    },
  }),
  wsize: uint8("Receive Window Size"),
});

export const basicXid: Protocol = defineProtocol({
  name: "basicxid",
  title: "Logical-Link Control Basic Format XID",
  shortName: "Basic Format XID",
  fields: xidFields,
  dissect(tvb, packet, parent) {
    packet.omitLayer();
    packet.setProtocol("XID");
    const tree = parent.addProtocol(basicXid, tvb);
    tree.add(xidFields.format, tvb, 0);
    const types = tvb.uint8(1) & 0x1f;
    const window = tvb.uint8(2) >> 1;
    tree.addValue(xidFields.types, tvb, 1, 1, types);
    tree.addValue(xidFields.wsize, tvb, 2, 1, window);
    packet.info.set(
      () => `Basic Format; ${nameOfValue(xidFields.types, types) ?? hex(types, 2)}; Window Size ${window}`,
    );
    return tvb.capturedLength;
  },
});
