// The options of SCPS-TP, CCSDS 714.0-B-2.
import { type Cursor, defineFields, flag, States, uint8, uint16 } from "@thresher/proto-tree";

const CAPABILITIES = ["BETS", "SNACK1", "SNACK2", "COMP", "NLTS"];

export const spaceFields = defineFields("tcp.options", {
  vector: uint8("TCP SCPS Capabilities Vector", { name: "scps.vector", base: "hex" }),
  connection: uint8("Connection ID", { name: "scps.binding" }),
  bets: flag("Partial Reliability Capable (BETS)", 0x80, { name: "scpsflags.bets", states: States.set }),
  snack1: flag("Short Form SNACK Capable (SNACK1)", 0x40, { name: "scpsflags.snack1", states: States.set }),
  snack2: flag("Long Form SNACK Capable (SNACK2)", 0x20, { name: "scpsflags.snack2", states: States.set }),
  compress: flag("Lossless Header Compression (COMP)", 0x10, { name: "scpsflags.compress", states: States.set }),
  nlts: flag("Network Layer Timestamp (NLTS)", 0x8, { name: "scpsflags.nlts", states: States.set }),
  reserved: uint8("Reserved", { name: "scpsflags.reserved", mask: 0x7 }),
  snack_offset: uint16("TCP SNACK Offset", { name: "snack.offset" }),
  snack_size: uint16("TCP SNACK Size", { name: "snack.size" }),
});
const f = spaceFields;

export function addSpaceCapabilities(cursor: Cursor): string {
  const vector = cursor.tvb.uint8(cursor.offset);
  const listed = CAPABILITIES.filter((_, bit) => vector & (0x80 >> bit)).join(", ");
  cursor
    .addBitmask(f.vector, [f.bets, f.snack1, f.snack2, f.compress, f.nlts, f.reserved], { summary: "none" })
    .appendText(listed && ` (${listed})`);
  const connection = cursor.read(f.connection);
  return ` SCPS[${listed}]${connection === 0 ? "" : ` Connection ID=${connection}`}`;
}

export function addNegativeAck(cursor: Cursor): undefined {
  cursor.addEach(f.snack_offset, f.snack_size);
  return undefined;
}
