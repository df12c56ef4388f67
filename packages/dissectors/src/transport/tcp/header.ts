import type { Packet } from "@thresher/epan";
import { formatBitPattern, hex } from "@thresher/ftypes";
import {
  addChecksum,
  type Column,
  type Field,
  type FieldGroup,
  fieldGroup,
  type Item,
  NO_BYTES,
  Phrase,
  phrasesOf,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { internetChecksum, pseudoHeaderSum } from "../../toolkit/checksum.ts";
import { Seen, SHIFT_UNKNOWN, TcpFlag, type TcpSegment } from "./connection.ts";
import { checksumFields, flagFields, numberFields, tcpPreferences } from "./fields.ts";

const FLAG_NAMES = ["FIN", "SYN", "RST", "PSH", "ACK", "URG", "ECE", "CWR", "AE"];
const FLAG_LETTERS = "RRRACEUAPRSF";
const PROTOCOL = 6;

const n = numberFields;
const f = flagFields;
export const anyNumberField: FieldGroup = fieldGroup(numberFields);
export const anyFlagField: FieldGroup = fieldGroup(flagFields);
const anyChecksumField = fieldGroup(checksumFields);

const PLAIN_FLAGS = [f.flags_res, f.flags_ae, f.flags_cwr, f.flags_ece, f.flags_urg, f.flags_ack, f.flags_push];

// Both are filled as flags are met.
const flagSummaries: string[] = new Array(0x1000);
const flagLetters: string[] = new Array(0x1000);

/** `SYN, ACK`. */
function flagText(flags: number): string {
  const names = [...FLAG_NAMES.filter((_, bit) => flags & (1 << bit)), ...(flags >> 9 ? ["Reserved"] : [])];
  return names.join(", ") || "<None>";
}

export function summarize(info: Column, segment: TcpSegment): void {
  const { flags } = segment;
  flagSummaries[flags] ??= [" [", flagText(flags), "] Seq="].join("");
  info.appendNumber(flagSummaries[flags], segment.shownSequence);
  if (flags & TcpFlag.ack) info.appendNumber(" Ack=", segment.shownAcknowledgement);
  info.appendNumber(" Win=", segment.scaledWindow);
}

function describeCompleteness(seen: number): string {
  const handshake = Seen.syn | Seen.synAck | Seen.ack;
  const isClosed = (seen & (Seen.fin | Seen.reset)) !== 0;
  if ((seen & handshake) === handshake) {
    if (isClosed) return seen & Seen.data ? "Complete, WITH_DATA" : "Complete, NO_DATA";
    return seen & Seen.data ? "Incomplete, DATA" : "Incomplete, ESTABLISHED";
  }
  return seen === Seen.syn
    ? "Incomplete, SYN_SENT"
    : seen === (Seen.syn | Seen.synAck)
      ? "Incomplete, CLIENT_ESTABLISHED"
      : "Incomplete";
}

const RELATIVE_SEQUENCE = new Phrase("    (relative sequence number)");
const RELATIVE_ACKNOWLEDGEMENT = new Phrase("    (relative ack number)");
const completenessText = phrasesOf((seen) => `${n.completeness.title}: ${describeCompleteness(seen)} (${seen})`);
const headerLengthText = phrasesOf(
  (words) => `${formatBitPattern(words << 4, 0xf0, 8)} = Header Length: ${4 * words} bytes (${words})`,
);
const flagsLabel = phrasesOf((flags) => `Flags: ${hex(flags, 3)} (${flagText(flags)})`);

export function addSequenceNumbers(tree: Item, tvb: Tvb, segment: TcpSegment, seen: number, isWhole: boolean): void {
  const { connection, isRelative, flags } = segment;
  const relative = isRelative ? RELATIVE_SEQUENCE : "";
  tree.addGenerated(n.stream, tvb, connection.stream);
  const completeness = tree.addGenerated(n.completeness, NO_BYTES, seen);
  if (tree.visible) completeness.setText(completenessText(seen));
  if (isWhole) tree.addGenerated(n.len, tvb, segment.payloadLength);
  tree.addValue(n.seq, tvb, 4, 4, segment.shownSequence).appendText(relative);
  const rawSequence = tree.add(n.seq_raw, tvb, 4);
  if (!isRelative) rawSequence.hide();
  if (isWhole) tree.addGenerated(n.nxtseq, tvb, (segment.next - segment.sequenceBase) >>> 0).appendText(relative);
  const item = tree.addValue(
    n.ack,
    tvb,
    8,
    4,
    flags & TcpFlag.ack ? segment.shownAcknowledgement : segment.acknowledgement >>> 0,
  );
  if (flags & TcpFlag.ack) item.appendText(isRelative ? RELATIVE_ACKNOWLEDGEMENT : "");
  else if (segment.acknowledgement !== 0) item.addExpert(n.ack_nonzero);
  const rawAcknowledgement = tree.add(n.ack_raw, tvb, 8);
  if (!isRelative && flags & TcpFlag.ack) rawAcknowledgement.hide();
}

export function addHeaderLength(tree: Item, tvb: Tvb, { headerLength }: TcpSegment): Item {
  const item = tree.addValue(n.hdr_len, tvb, 12, 1, headerLength);
  return item.visible ? item.setText(headerLengthText(headerLength >> 2)) : item;
}

function addFlag(tree: Item, field: Field<"boolean">, tvb: Tvb, flags: number): Item {
  if (!tree.wants(field)) return tree.tree.ghost;
  const mask = field.mask as number;
  return tree.addValue(field, tvb, mask > 0xff ? 12 : 13, 1, (flags & mask) !== 0);
}

export function addFlags(parent: Item, tvb: Tvb, { flags, sender, receiver }: TcpSegment, packet: Packet): void {
  const tree = parent.addValue(f.flags, tvb, 12, 2, flags);
  if (tree.visible) tree.setText(flagsLabel(flags));

  for (const field of PLAIN_FLAGS) addFlag(tree, field, tvb, flags);
  const reset = addFlag(tree, f.flags_reset, tvb, flags);
  const syn = addFlag(tree, f.flags_syn, tvb, flags);
  const fin = addFlag(tree, f.flags_fin, tvb, flags);
  flagLetters[flags] ??= FLAG_LETTERS.replace(/./g, (letter, at) => (flags & (0x800 >> at) ? letter : "·"));
  const summary = tree.addValue(f.flags_str, tvb, 12, 2, flagLetters[flags]).markGenerated();
  if (flags & TcpFlag.syn) {
    const [field, port] =
      flags & TcpFlag.ack ? [f.connection_synack, packet.sourcePort] : [f.connection_syn, packet.destinationPort];
    syn.addExpert(field, () => `${field.title}: server port ${port}`);
  }
  if (flags & TcpFlag.fin) {
    fin.addExpert(f.connection_fin);
    summary.addExpert(
      sender.startedClosing || !receiver.startedClosing ? f.connection_fin_active : f.connection_fin_passive,
    );
  }
  if (flags & TcpFlag.reset) reset.addExpert(f.connection_rst);
}

export function addWindow(tree: Item, tvb: Tvb, { flags, scaledWindow, sender }: TcpSegment): void {
  tree.add(n.window_size_value, tvb, 14);
  tree.addValue(n.window_size, tvb, 14, 2, scaledWindow).markGenerated();
  if (flags & TcpFlag.syn) return;
  const shift = sender.windowShift;
  const item = tree.addValue(n.window_size_scalefactor, tvb, 14, 2, shift < 0 ? shift : 1 << shift).markGenerated();
  if (shift < 0) item.appendText(shift === SHIFT_UNKNOWN ? " (unknown)" : " (no window scaling used)");
}

/** Returns whether the payload can be trusted. */
export function addTcpChecksum(tree: Item, tvb: Tvb, packet: Packet): boolean {
  const length = tvb.reportedLength;
  const checks = packet.preference(tcpPreferences.check_checksum) && !packet.fragmented && tvb.has(0, length);
  if (!checks && !tree.wants(anyChecksumField)) return true;
  const expected = checks ? internetChecksum(tvb, length, 16, pseudoHeaderSum(packet, PROTOCOL, length)) : undefined;
  const item = addChecksum(tree, checksumFields, tvb, 16, expected);
  if (expected === undefined) return true;
  tree.addValue(checksumFields.calculated, tvb, 16, 2, expected).markGenerated();
  if (expected === tvb.uint16(16)) return true;
  item.appendText('(maybe caused by "TCP checksum offload"?)');
  packet.info.append(" [TCP CHECKSUM INCORRECT]");
  return false;
}

export function addUrgentPointer(tree: Item, tvb: Tvb, { flags }: TcpSegment, packet: Packet): void {
  const item = tree.add(n.urgent_pointer, tvb, 18);
  if (flags & TcpFlag.urgent) packet.info.append(` Urg=${tvb.uint16(18)}`);
  else if (tvb.uint16(18) !== 0) item.addExpert(n.urgent_pointer_non_zero);
}
