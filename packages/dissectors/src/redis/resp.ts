import { booleanPreference, defineProtocol, ONE_MORE_SEGMENT, type Packet, type Protocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import { bytes, defineFields, expert, int32, int64, none, string } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { isFromClient } from "../toolkit/dialogue.ts";
import { byteText, hasEnd, type Line, lineAt } from "../toolkit/lines.ts";

/** Arrays inside one another. */
export const MAX_RESP_DEPTH = 30;
/** In place of the next offset: the value needs more bytes. */
const INCOMPLETE = -1;

const f = defineFields("resp", {
  string: string("String"),
  error: string("Error"),
  integer: int64("Integer"),
  bulk_string: none("Bulk String"),
  bulk_string_length: int32("Length", { name: "bulk_string.length" }),
  bulk_string_value: bytes("Value", { name: "bulk_string.value" }),
  array: none("Array"),
  array_length: int64("Length", { name: "array.length" }),
  fragment: none("Fragment"),
  partial: expert("note", "undecoded", "Field is only partially decoded"),
  malformed_length: expert("error", "undecoded", "Malformed length specified"),
  reassembled_in_next_frame: expert(
    "note",
    "undecoded",
    "Array is partially decoded. Re-assembled array is in the next frame",
  ),
  too_deep: expert(
    "note",
    "undecoded",
    "Array is too deep to recurse any further. Subsequent elements attached to the protocol tree may not reflect their actual location in the array",
    "array_recursion_too_deep",
  ),
});
const preferences = { desegment_data: booleanPreference("Whether to reassemble values that span segments", true) };

/** The Redis serialization protocol, RESP2. */
export const resp: Protocol = defineProtocol({
  name: "resp",
  title: "REdis Serialization Protocol",
  layer: "application",
  fields: f,
  preferences,
  on: { "tcp.port": 6379 },
  dissect(tvb, packet, parent) {
    const reader = new RespReader(tvb, packet);
    packet.setProtocol("RESP");
    packet.info.set(reader.isRequest ? "Request:" : "Response:");
    const tree = parent.addProtocol(resp, tvb);
    for (let offset = 0; offset < tvb.capturedLength; ) {
      const next = reader.addValue(tree, offset, 0);
      if (next === INCOMPLETE) {
        packet.info.append(" [continuation]");
        packet.requestMore(offset, reader.missing);
        break;
      }
      offset = next;
    }
    return tvb.capturedLength;
  },
});

const numberIn = (text: string) => (/^[-+]?\d{1,19}$/.test(text) ? BigInt.asIntN(64, BigInt(text)) : 0n);

/** Each method returns the offset after what it added, or `INCOMPLETE`. */
class RespReader {
  readonly isRequest: boolean;
  missing = ONE_MORE_SEGMENT;
  private readonly tvb: Tvb;
  private readonly packet: Packet;
  private readonly canWait: boolean;

  constructor(tvb: Tvb, packet: Packet) {
    this.tvb = tvb;
    this.packet = packet;
    this.isRequest = isFromClient(packet);
    this.canWait = packet.canDesegment && packet.preference(preferences.desegment_data);
  }

  addValue(tree: Item, offset: number, depth: number): number {
    const { tvb } = this;
    const line = lineAt(tvb, offset);
    const size = line.next - offset;
    if (this.canWait && !hasEnd(tvb, line)) return INCOMPLETE;
    if (line.length === 0) return line.next;
    const text = tvb.string(offset + 1, line.length - 1);
    switch (String.fromCharCode(tvb.uint8(offset))) {
      case "+":
        tree.addValue(f.string, tvb, offset, size, text);
        if (depth === 0) this.summarize(text);
        return line.next;
      case "-":
        tree.addValue(f.error, tvb, offset, size, text);
        this.summarize(`Error: ${text}`);
        return line.next;
      case ":":
        tree.addValue(f.integer, tvb, offset, size, numberIn(text));
        if (depth === 0) this.summarize(`${numberIn(text)}`);
        return line.next;
      case "$":
        return this.addBulkString(tree, line, Number(numberIn(text)) | 0, depth);
      case "*":
        return this.addArray(tree, line, numberIn(text), depth);
      default:
        tree.add(f.fragment, tvb, offset, size);
        this.summarize("[fragment]");
        return line.next;
    }
  }

  private summarize(text: string): void {
    this.packet.info.append(() => ` ${escapeText(text)}`);
  }

  private addBulkString(parent: Item, { offset, next }: Line, length: number, depth: number): number {
    const { tvb } = this;
    const end = length < 0 ? next : next + length + 2;
    if (end > tvb.capturedLength && this.canWait) {
      if (depth === 0) this.missing = end - tvb.capturedLength;
      return INCOMPLETE;
    }
    const tree = parent.add(f.bulk_string, tvb, offset, Math.min(end, tvb.capturedLength) - offset);
    tree.addValue(f.bulk_string_length, tvb, offset, next - offset, length);
    if (length === -1) tree.appendText(": [NULL]");
    if (length < -1) tree.addExpert(f.malformed_length);
    if (length < 0) return end;
    const captured = Math.min(length, tvb.capturedRemaining(next));
    if (captured < length) tree.addExpert(f.partial);
    if (captured > 0) tree.add(f.bulk_string_value, tvb, next, captured);
    const isSummarized = this.packet.info.active && depth <= (this.isRequest ? 1 : 0);
    const text = tree.visible || isSummarized ? byteText(tvb, next, captured) : undefined;
    if (text === undefined || /[^ -~]/.test(text)) return end;
    tree.appendText(`: ${text}`);
    if (isSummarized) this.summarize(text);
    return end;
  }

  private addArray(parent: Item, { offset, next }: Line, count: bigint, depth: number): number {
    const { tvb } = this;
    const tree = parent.add(f.array, tvb, offset, next - offset);
    tree.addValue(f.array_length, tvb, offset, next - offset, count);
    if (count < -1n) tree.addExpert(f.malformed_length);
    else tree.appendText(count > 0n ? `: Length ${count}` : count === 0n ? ": Empty" : ": NULL");
    if (count <= 0n) return next;
    if (next === tvb.capturedLength && this.canWait) return INCOMPLETE;
    if (depth > MAX_RESP_DEPTH) {
      tree.addExpert(f.too_deep);
      return next;
    }
    if (depth === 0 && !this.isRequest) this.summarize(`Array(${count})`);
    let at = next;
    // As in tshark, an array that stops between two elements goes on in the next segment as values of their own.
    for (let left = Number(count); left > 0 && at < tvb.capturedLength; left--) {
      at = this.addValue(tree, at, depth + 1);
      if (at !== INCOMPLETE) continue;
      tree.addExpert(f.reassembled_in_next_frame);
      return INCOMPLETE;
    }
    tree.setLength(at - offset);
    return at;
  }
}
