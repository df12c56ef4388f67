import { defineProtocol, type Protocol } from "@thresher/epan";
import { formatHex, hex } from "@thresher/ftypes";
import { addLayout, remainder } from "../../toolkit/layout.ts";
import { adapterOf, directionPrefix } from "../adapter.ts";
import { CLASSIC_COMMANDS } from "./classic-commands.ts";
import { commandFields as f } from "./command-fields.ts";
import { COMMAND_FLAG_SETS } from "./command-flags.ts";
import { trackCommand } from "./exchange.ts";
import { LE_COMMANDS } from "./le-commands.ts";
import { CONTROLLER, HOST, opcodeName, readOpcode, VENDOR_GROUP } from "./opcode.ts";
import { OPCODE_NAMES } from "./opcode-names.ts";
import type { Subject } from "./subject.ts";
import { type HciContext, HciPacket } from "./transports.ts";

const OPCODE_FIELDS = { opcode: f.opcode, group: f.opcode_ogf, command: f.opcode_ocf };
const HEADER_BYTES = 3;
const CREATE_CONNECTION = 0x405;
const ACCEPT_CONNECTION = 0x409;

/** A command from the host to the controller. Bluetooth Core Specification, volume 4, part E. */
export const hciCommand: Protocol = defineProtocol({
  name: "bthci_cmd",
  title: "Bluetooth HCI Command",
  shortName: "HCI_CMD",
  fields: [f, ...COMMAND_FLAG_SETS],
  on: { "hci_h4.type": HciPacket.command },
  dissect(tvb, packet, parent, context: HciContext | undefined) {
    const { adapter = adapterOf(packet), direction } = context ?? {};
    packet.setProtocol("HCI_CMD");
    packet.info.set(directionPrefix(direction));
    packet.setLinkAddresses(HOST, CONTROLLER);
    const tree = parent.addProtocol(hciCommand, tvb);
    const cursor = tree.cursor(tvb);
    const opcode = readOpcode(cursor, OPCODE_FIELDS);
    const isVendors = opcode >> 10 === VENDOR_GROUP;
    packet.info.append(() => (isVendors ? opcodeName(opcode).replace("[", "(").replace("]", ")") : opcodeName(opcode)));
    tree.appendText(() => ` - ${isVendors ? `Vendor Command ${hex(opcode, 4)}` : opcodeName(opcode)}`);
    cursor.add(f.param_length);

    const subject: Subject = { packet, adapter };
    const layout = CLASSIC_COMMANDS[opcode] ?? LE_COMMANDS[opcode];
    if (layout) addLayout(cursor, layout, subject);
    else if (isVendors) addLayout(cursor, remainder(f.parameter), subject);
    else if (cursor.remaining > 0) {
      const reason = opcode !== 0 && opcode in OPCODE_NAMES ? f.undecoded : f.unknown_command;
      tree.addExpertItem(reason, tvb, cursor.offset, cursor.remaining);
    }
    if (layout && cursor.remaining > 0)
      tree.addExpertItem(f.unexpected_parameter, tvb, cursor.offset, cursor.remaining);

    if (!packet.visited && subject.address && (opcode === CREATE_CONNECTION || opcode === ACCEPT_CONNECTION)) {
      const staysPeripheral = opcode === ACCEPT_CONNECTION && tvb.uint8(HEADER_BYTES + 6) === 1;
      Object.assign(adapter.device(subject.address), { role: staysPeripheral ? 1 : 2, roleFrame: packet.number });
    }
    const isAboutLink = Array.isArray(layout) && layout[0] === f.connection_handle;
    const target = isAboutLink ? tvb.bytes(HEADER_BYTES, 2) : opcode >> 10 <= 2 ? subject.address : undefined;
    trackCommand(tree, tvb, packet, adapter, opcode, target ? formatHex(target) : "");
    return tvb.capturedLength;
  },
});
