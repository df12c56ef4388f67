import { booleanPreference, defineProtocol, type Packet, type Preference, type Protocol } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import { addChecksum, bytes, defineFields, expert, type Field, type Item, uint8, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { crc32 } from "../toolkit/crc.ts";
import { ETHERTYPE_NAMES } from "./names.ts";

/** What an ethertype's carrier says about the bytes after its payload. */
export interface Carrier {
  /** The carrier's own item, and the field for bytes that its payload leaves over. */
  readonly tree: Item;
  readonly trailer: Field<"bytes">;
  /** Bytes of frame check sequence at the end, or `undefined` where that must be guessed. */
  readonly fcsLength: number | undefined;
}

export interface EthertypeContext extends Carrier {
  readonly type: number;
}

const MIN_FRAME_BYTES = 60;
const FCS_BYTES = 4;

export const trailerFields = defineFields("eth", {
  padding: bytes("Padding"),
  fcs: uint32("Frame check sequence", { base: "hex" }),
  fcs_status: uint8("FCS Status", {
    name: "fcs.status",
    names: { 0: "Bad", 1: "Good", 2: "Unverified", 3: "Not present", 4: "Illegal" },
    base: "none",
  }),
  fcs_bad: expert("error", "checksum", "Bad checksum"),
  padding_bad: expert("note", "protocol", "Padding identification may be inaccurate and impact trailer dissector"),
});

export const checksFcs: Preference<boolean> = booleanPreference("Whether to check the frame check sequence", false);

/** Hands a payload on by its ethertype, and shows what is left after it. */
export const ethertype: Protocol = defineProtocol({
  name: "ethertype",
  title: "Ethertype",
  layer: "packet",
  shortName: "Ethertype",
  tables: { ethertype: { title: "Ethertype", keys: "uint16" } },
  dissect(tvb, packet, parent, context: EthertypeContext) {
    const payload = context.fcsLength ? tvb.subset(0, Math.max(0, tvb.reportedLength - context.fcsLength)) : tvb;
    const used = packet.guard(dissectPayload, payload, parent, context.type);
    if (used < tvb.capturedLength) addTrailer(tvb.from(used), packet, context);
    return Math.max(1, tvb.capturedLength);
  },
});

function dissectPayload(tvb: Tvb, packet: Packet, parent: Item, type: number): number {
  const used = packet.tryTable("ethertype", type, tvb, parent);
  if (used !== 0) return used;
  packet.protocolColumn.set(hex(type, 4));
  if (ETHERTYPE_NAMES[type] !== undefined) packet.info.set(ETHERTYPE_NAMES[type]);
  return packet.callData(tvb, parent);
}

/** Splits the bytes after a payload into padding, a trailer and a frame check sequence. */
export function addTrailer(rest: Tvb, packet: Packet, { tree, trailer, fcsLength }: Carrier): void {
  const frameLength = packet.frame.length;
  const room = frameLength >= MIN_FRAME_BYTES ? MIN_FRAME_BYTES - (frameLength - rest.reportedLength) : 0;
  const expected = Math.max(0, Math.min(room, rest.capturedLength));
  let padding = expected;
  for (let i = 0; i < padding; i++) if (rest.uint8(i) !== 0) padding = 0;
  if (padding > 0) tree.add(trailerFields.padding, rest, 0, padding);
  const mayHaveFcs = fcsLength === undefined ? frameLength >= MIN_FRAME_BYTES + FCS_BYTES : fcsLength === FCS_BYTES;
  const hasFcs =
    mayHaveFcs && rest.capturedLength === rest.reportedLength && rest.capturedLength - padding >= FCS_BYTES;
  const end = rest.capturedLength - (hasFcs ? FCS_BYTES : 0);
  if (end > padding) {
    const item = tree.add(trailer, rest, padding, end - padding);
    if (padding < expected)
      item.addExpert(
        trailerFields.padding_bad,
        "Didn't find padding of zeros, and an undecoded trailer exists. There may be padding of non-zeros.",
      );
  }
  if (hasFcs) addFcs(tree, rest, end, packet);
}

function addFcs(tree: Item, tvb: Tvb, offset: number, packet: Packet): void {
  const covered = tvb.source.bytes().subarray(0, tvb.sourceOffset + offset);
  // The sum goes on the wire low byte first, and is shown as it stands there.
  const expected = packet.preference(checksFcs)
    ? Buffer.from(Uint32Array.of(crc32(covered)).buffer).readUInt32BE()
    : undefined;
  addChecksum(
    tree,
    { checksum: trailerFields.fcs, status: trailerFields.fcs_status, bad: trailerFields.fcs_bad },
    tvb,
    offset,
    expected,
  );
  if (expected !== undefined && expected !== tvb.uint32(offset))
    packet.info.append(" [ETHERNET FRAME CHECK SEQUENCE INCORRECT]");
}
