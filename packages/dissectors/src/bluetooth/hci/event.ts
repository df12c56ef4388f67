import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { formatHex, hex, nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, remainder } from "../../toolkit/layout.ts";
import { adapterOf, directionPrefix } from "../adapter.ts";
import { eventFields as f } from "./event-fields.ts";
import { EVENT_FLAG_SETS } from "./event-flags.ts";
import { EVENTS, LE_EVENTS } from "./events.ts";
import { type Answer, trackAnswer } from "./exchange.ts";
import { CONTROLLER, HOST, opcodeName, readOpcode, VENDOR_GROUP } from "./opcode.ts";
import { OPCODE_NAMES } from "./opcode-names.ts";
import { ANSWERED_LATER, RESULTS } from "./results.ts";
import type { Subject } from "./subject.ts";
import { type HciContext, HciPacket } from "./transports.ts";

const OPCODE_FIELDS = { opcode: f.opcode, group: f.opcode_ogf, command: f.opcode_ocf };
const COMMAND_COMPLETE = 0x0e;
const COMMAND_STATUS = 0x0f;
const LE_META = 0x3e;
const READ_BD_ADDR = 0x1009;
/** Added to a subevent's code, to put it in one table with the events. */
const LE = 0x100;

/** The commands that each event ends. */
const ANSWERS: Readonly<Record<number, readonly number[] | undefined>> = {
  0x01: [0x401, 0x403],
  0x03: [0x405, 0x409, 0x40a],
  0x05: [0x406],
  0x06: [0x411],
  0x07: [0x419],
  0x08: [0x413],
  0x09: [0x415],
  0x0a: [0x417],
  0x0b: [0x41b],
  0x0c: [0x41d],
  0x0d: [0x807],
  0x12: [0x80b],
  0x14: [0x801, 0x803, 0x804, 0x805, 0x806],
  0x1c: [0x41f],
  0x1d: [0x40f],
  0x21: [0x810],
  0x23: [0x41c],
  0x2c: [0x428, 0x429, 0x42a, 0x43d, 0x43e],
  0x30: [0xc53],
  0x39: [0xc5f],
  [LE + 0x01]: [0x200d],
  [LE + 0x03]: [0x2013],
  [LE + 0x04]: [0x2016],
  [LE + 0x08]: [0x2025],
  [LE + 0x09]: [0x2026],
  [LE + 0x0a]: [0x200d, 0x2043],
  [LE + 0x0c]: [0x2032],
  [LE + 0x0e]: [0x2044],
};

/** An event from the controller to the host. Bluetooth Core Specification, volume 4, part E. */
export const hciEvent: Protocol = defineProtocol({
  name: "bthci_evt",
  title: "Bluetooth HCI Event",
  shortName: "HCI_EVT",
  fields: [f, ...EVENT_FLAG_SETS],
  on: { "hci_h4.type": HciPacket.event },
  dissect(tvb, packet, parent, context: HciContext | undefined) {
    const { adapter = adapterOf(packet), direction } = context ?? {};
    packet.setProtocol("HCI_EVT");
    packet.info.set(directionPrefix(direction));
    packet.setLinkAddresses(CONTROLLER, HOST);
    const tree = parent.addProtocol(hciEvent, tvb);
    const cursor = tree.cursor(tvb);
    const code = cursor.read(f.code);
    const name = () => nameOfValue(f.code, code) ?? `Unknown ${hex(code, 2)}`;
    tree.appendText(() => ` - ${name()}`);
    cursor.add(f.param_length);
    packet.info.append(name);

    const subject: Subject = { packet, adapter };
    const read = code === COMMAND_COMPLETE ? readResult : code === COMMAND_STATUS ? readStatus : readEvent;
    const answer = read(cursor, subject, code);
    if (answer) trackAnswer(tree, tvb, packet, adapter, answer);
    if (cursor.remaining > 0) tree.addExpertItem(f.unexpected_parameter, tvb, cursor.offset, cursor.remaining);
    return tvb.capturedLength;
  },
});

function passOver(cursor: Cursor, reason: Field): void {
  cursor.tree.addExpertItem(reason, cursor.tvb, cursor.offset, cursor.remaining);
  cursor.skip(cursor.remaining);
}

function readNamedOpcode(cursor: Cursor, packet: Packet): number {
  cursor.add(f.num_command_packets);
  const opcode = readOpcode(cursor, OPCODE_FIELDS);
  packet.info.append(() => ` (${opcodeName(opcode)})`);
  return opcode;
}

function readStatus(cursor: Cursor, { packet }: Subject): Answer {
  const isPending = cursor.tvb.uint8(cursor.offset) === 0;
  const item = cursor.add(f.status);
  if (isPending) item.setValueText("Pending (0x00)");
  return { opcodes: [readNamedOpcode(cursor, packet)], isPending };
}

function readResult(cursor: Cursor, subject: Subject): Answer {
  const { packet, adapter } = subject;
  const opcode = readNamedOpcode(cursor, packet);
  const layout = RESULTS[opcode];
  if (opcode >> 10 === VENDOR_GROUP) addLayout(cursor, remainder(f.ret_params), subject);
  else if (layout) addLayout(cursor, layout, subject);
  else if (opcode === 0 || !(opcode in OPCODE_NAMES)) passOver(cursor, f.unknown_command);
  else if (!ANSWERED_LATER.includes(opcode)) {
    cursor.add(f.status);
    if (cursor.remaining > 0) passOver(cursor, f.undecoded);
  }
  if (opcode === READ_BD_ADDR && !packet.visited) adapter.address = subject.address;
  return { opcodes: [opcode] };
}

function readEvent(cursor: Cursor, subject: Subject, code: number): Answer | undefined {
  const { packet } = subject;
  const { tvb } = cursor;
  const key = code === LE_META ? LE + cursor.read(f.le_meta_subevent) : code;
  const name = key >= LE ? nameOfValue(f.le_meta_subevent, key - LE) : nameOfValue(f.code, code);
  if (key >= LE) packet.info.append(() => ` (${name ?? `Unknown ${hex(key - LE, 2)}`})`);
  const layout = key >= LE ? LE_EVENTS[key - LE] : EVENTS[code];
  const start = cursor.offset;
  if (layout === undefined) {
    passOver(cursor, name === undefined ? f.unknown_event : f.undecoded);
    return undefined;
  }
  addLayout(cursor, layout, subject);
  if (!packet.visited && tvb.has(start, 3) && tvb.uint8(start) === 0) followLinks(key, tvb.from(start + 1), subject);
  const opcodes = ANSWERS[key];
  if (opcodes === undefined) return undefined;
  const isAboutLink = Array.isArray(layout) && layout[1] === f.connection_handle;
  const target = subject.address ?? (isAboutLink ? tvb.bytes(start + 1, 2) : undefined);
  return { opcodes, target: target && key !== 0x2c ? formatHex(target) : undefined };
}

/** Notes what a successful event says about a connection. `tvb` starts after the status. */
function followLinks(key: number, tvb: Tvb, { packet, adapter, address }: Subject): void {
  const handle = tvb.uint16le(0) & 0xfff;
  const { number } = packet;
  switch (key) {
    case 0x03: // Connection Complete
      Object.assign(adapter.connect(handle, number), {
        peer: address,
        isSynchronous: tvb.uint8(8) !== 1,
        mode: 0,
        modeFrame: number,
      });
      break;
    case 0x2c: // Synchronous Connection Complete
    case LE + 0x01: // LE Connection Complete
    case LE + 0x0a: // LE Enhanced Connection Complete
      Object.assign(adapter.connect(handle, number), { peer: address, isSynchronous: key < LE });
      break;
    case 0x05: // Disconnection Complete
      adapter.link(handle).disconnectFrame ||= number;
      break;
    case 0x12: // Role Change
      if (address) Object.assign(adapter.device(address), { role: tvb.uint8(6) === 0 ? 2 : 1, roleFrame: number });
      break;
    case 0x14: // Mode Change
      Object.assign(adapter.link(handle), { mode: tvb.uint8(2), modeFrame: number });
  }
}
