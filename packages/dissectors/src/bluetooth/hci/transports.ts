import { defineProtocol, type Protocol } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import { defineFields, ether, int8, string, stringzPad, uint8, uint16 } from "@thresher/proto-tree";
import { Encapsulation } from "@thresher/wtap";
import { addLayout, type Layouts, sized } from "../../toolkit/layout.ts";
import { type Adapter, adapterOf, type Direction, directionPrefix } from "../adapter.ts";
export const HciPacket = { command: 1, acl: 2, sco: 3, event: 4, iso: 5 } as const;

/** What a transport hands to the HCI packet that it carries. */
export interface HciContext {
  readonly adapter: Adapter;
  readonly direction: Direction;
}

const DIRECTION_CODES = { sent: 0, received: 1 } as const;
const NO_DIRECTION = 0xff;

const h4Fields = defineFields("hci_h4", {
  type: uint8("HCI Packet Type", {
    base: "hex",
    names: { 1: "HCI Command", 2: "ACL Data", 3: "SCO Data", 4: "HCI Event", 5: "ISO Data" },
  }),
  direction: uint8("Direction", { base: "hex", format: formatDirection }),
});

function formatDirection(code: number): string {
  // tshark's label has -1 in four bytes, and its value in one.
  return code === NO_DIRECTION ? "Unspecified (0xffffffff)" : `${["Sent", "Rcvd"][code]} (${hex(code, 2)})`;
}

/** HCI over a UART: a byte that gives the packet's type. */
export const hciH4: Protocol = defineProtocol({
  name: "hci_h4",
  title: "Bluetooth HCI H4",
  fields: h4Fields,
  tables: { "hci_h4.type": { title: "HCI H4 pdu type", keys: "uint8" } },
  on: { "bluetooth.encap": [Encapsulation.bluetoothH4, Encapsulation.bluetoothH4WithDirection] },
  dissect(tvb, packet, parent) {
    const direction = packet.frame.details?.direction;
    packet.protocolColumn.set("HCI H4");
    const tree = parent.addProtocol(hciH4, tvb, 0, 1);
    tree.addGenerated(h4Fields.direction, tvb, direction ? DIRECTION_CODES[direction] : NO_DIRECTION);
    const type = tree.read(h4Fields.type, tvb, 0);
    packet.info.append(() => nameOfValue(h4Fields.type, type) ?? `Unknown HCI packet type ${hex(type, 2)}`);
    packet.callTable("hci_h4.type", type, tvb.from(1), parent, { adapter: adapterOf(packet), direction });
    return tvb.capturedLength;
  },
});

const h1Fields = defineFields("hci_h1", {
  direction: int8("Direction", { names: { 4294967295: "Unknown", 0: "Sent", 1: "Rcvd" } }),
});

/** HCI with no transport header, in a file whose records tell commands and events from data. */
export const hciH1: Protocol = defineProtocol({
  name: "hci_h1",
  title: "Bluetooth HCI H1",
  fields: h1Fields,
  on: { "bluetooth.encap": Encapsulation.bluetoothHci },
  dissect(tvb, packet, parent) {
    const { direction = "sent", pseudoHeader } = packet.frame.details ?? {};
    const control = direction === "sent" ? HciPacket.command : HciPacket.event;
    const type = (pseudoHeader?.[3] ?? 0) & 2 ? control : HciPacket.acl;
    packet.protocolColumn.set("HCI");
    const tree = parent.addProtocol(hciH1, tvb, 0, 0);
    tree.appendText(() => ` ${directionPrefix(direction)}${nameOfValue(h4Fields.type, type)}`);
    tree.addGenerated(h1Fields.direction, tvb, DIRECTION_CODES[direction]);
    packet.callTable("hci_h4.type", type, tvb, parent, { adapter: adapterOf(packet), direction });
    return tvb.capturedLength;
  },
});

const monitorFields = defineFields("hci_mon", {
  adapter_id: uint16("Adapter ID"),
  opcode: uint16("Opcode", {
    names: {
      0: "New Index",
      1: "Delete Index",
      2: "HCI Command Packet",
      3: "HCI Event Packet",
      4: "ACL Tx Packet",
      5: "ACL Rx Packet",
      6: "SCO Tx Packet",
      7: "SCO Rx Packet",
      8: "Open Index",
      9: "Close Index",
      10: "Index Info",
      11: "Vendor Diagnostic",
      12: "System Note",
      13: "User Logging",
      14: "Control Open",
      15: "Control Close",
      16: "Control Command",
      17: "Control Event",
    },
  }),
  type: uint8("Type", {
    base: "hex",
    names: { 0: "Virtual", 1: "USB", 2: "PC Card", 3: "UART", 4: "RS232", 5: "PCI", 6: "SDIO" },
  }),
  bus: uint8("Bus", { base: "hex", names: { 0: "BR/EDR", 1: "AMP" } }),
  bd_addr: ether("BD_ADDR", { littleEndian: true }),
  manufacturer: uint16("Manufacturer", { base: "hex", littleEndian: true }),
  adapter_name: string("Adapter Name"),
  system_note: stringzPad("System Note"),
});

const NEW_INDEX = 0;
const MONITOR_NOTICES: Layouts = {
  [NEW_INDEX]: [monitorFields.bus, monitorFields.type, monitorFields.bd_addr, sized(monitorFields.adapter_name, 8)],
  10: [monitorFields.bd_addr, monitorFields.manufacturer],
  12: monitorFields.system_note,
};
const MONITORED: Readonly<Record<number, readonly [type: number, direction: Direction] | undefined>> = {
  2: [HciPacket.command, "sent"],
  3: [HciPacket.event, "received"],
  4: [HciPacket.acl, "sent"],
  5: [HciPacket.acl, "received"],
  6: [HciPacket.sco, "sent"],
  7: [HciPacket.sco, "received"],
  18: [HciPacket.iso, "sent"],
  19: [HciPacket.iso, "received"],
};

/** What BlueZ's monitor socket gives, as `btmon` records it. */
export const hciMonitor: Protocol = defineProtocol({
  name: "hci_mon",
  title: "Bluetooth Linux Monitor Transport",
  fields: monitorFields,
  on: { "bluetooth.encap": Encapsulation.bluetoothMonitor },
  dissect(tvb, packet, parent) {
    const header = packet.frame.details?.pseudoHeader;
    if (header === undefined) return 0;
    const [index, opcode] = [(header[0] << 8) | header[1], (header[2] << 8) | header[3]];
    const [type, direction] = MONITORED[opcode] ?? [];
    packet.setProtocol("HCI_MON");
    packet.info.set(
      () =>
        `${direction ? directionPrefix(direction) : ""}Adapter Id: ${index}, Opcode: ${nameOfValue(monitorFields.opcode, opcode) ?? "Unknown"}`,
    );
    const tree = parent.addProtocol(hciMonitor, tvb);
    tree.addGenerated(monitorFields.adapter_id, tvb, index);
    tree.addGenerated(monitorFields.opcode, tvb, opcode);
    if (type === undefined) addLayout(tree.cursor(tvb), MONITOR_NOTICES[opcode] ?? [], undefined);
    else packet.callTable("hci_h4.type", type, tvb, parent, { adapter: adapterOf(packet, index), direction });
    return Math.max(1, tvb.capturedLength);
  },
});
