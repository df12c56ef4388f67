import { Address, hex } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import { upperHex } from "../../toolkit/value-text.ts";
import { OPCODE_NAMES } from "./opcode-names.ts";

export const VENDOR_GROUP = 0x3f;
export const HOST = Address.text("host");
export const CONTROLLER = Address.text("controller");

interface OpcodeFields {
  readonly opcode: Field<"uint16">;
  readonly group: Field<"uint16">;
  readonly command: Field<"uint16">;
}

export function opcodeName(opcode: number): string {
  if (opcode >> 10 === VENDOR_GROUP)
    return `Vendor Command ${upperHex(opcode & 0x3ff, 4)} [opcode ${upperHex(opcode, 4)}]`;
  return OPCODE_NAMES[opcode] ?? `Unknown ${hex(opcode, 4)}`;
}

/** Adds an opcode with its group and command beneath it. */
export function readOpcode(cursor: Cursor, fields: OpcodeFields): number {
  const { tvb, offset } = cursor;
  const item = cursor.add(fields.opcode);
  const opcode = tvb.uint16le(offset);
  item.add(fields.group, tvb, offset);
  const command = item.add(fields.command, tvb, offset);
  const isStandard = opcode >> 10 >= 1 && opcode >> 10 <= 8;
  command.setValueText(() =>
    isStandard ? `${OPCODE_NAMES[opcode] ?? "Unknown"} (${hex(opcode & 0x3ff, 3)})` : hex(opcode & 0x3ff, 3),
  );
  return opcode;
}
