import { booleanPreference, type Packet } from "@thresher/epan";
import { bytes, defineFields, expert, type Item, int32, string, uint8, uint64 } from "@thresher/proto-tree";
import { MalformedError, type Tvb } from "@thresher/tvbuff";
import type { FieldType, MessageType, Schema } from "./schema.ts";
import { addScalar, addString, readNumber, SCALARS, timestampText, Wire } from "./values.ts";

/** Messages inside one another. */
export const MAX_MESSAGE_DEPTH = 100;
const UNKNOWN_TYPE = "<UNKNOWN> Message Type";

export const messageFields = defineFields("protobuf", {
  messageName: string("Message Name", { name: "message.name" }),
  name: string("Field Name", { name: "field.name" }),
  type: int32("Field Type", {
    name: "field.type",
    names: {
      0: "",
      1: "double",
      2: "float",
      3: "int64",
      4: "uint64",
      5: "int32",
      6: "fixed64",
      7: "fixed32",
      8: "bool",
      9: "string",
      10: "group",
      11: "message",
      12: "bytes",
      13: "uint32",
      14: "enum",
      15: "sfixed32",
      16: "sfixed64",
      17: "sint32",
      18: "sint64",
    },
  }),
  number: uint64("Field Number", { name: "field.number", mask: 0xfffffffffffffff8n }),
  wire: uint8("Wire Type", {
    name: "field.wiretype",
    mask: 0x7,
    names: {
      0: "varint",
      1: "64-bit",
      2: "Length-delimited",
      3: "Start group (deprecated)",
      4: "End group (deprecated)",
      5: "32-bit",
    },
  }),
  length: uint64("Value Length", { name: "field.value.length" }),
  value: bytes("Value", { name: "field.value" }),
  repeated: bytes("Repeated", { name: "field.value.repeated" }),
  badWire: expert("warning", "protocol", "Unknown or unsupported wiretype", "field.wiretype.invalid"),
  unknownMessage: expert(
    "warning",
    "protocol",
    "Failed to find message type of a field",
    "field.message_type_not_found",
  ),
});
const f = messageFields;

export const messagePreferences = {
  show_details: booleanPreference("Whether fields that a schema names also show their numbers and bytes", false),
  bytes_as_string: booleanPreference("Whether fields of the type bytes are shown as text", false),
  try_dissect_as_string: booleanPreference("Whether delimited fields that no schema names are shown as text", false),
};

const KIND_NUMBERS = new Map(Object.entries(f.type.names ?? {}).map(([number, kind]) => [kind, Number(number)]));

/** One field on the wire. */
interface WireField {
  readonly number: number;
  readonly wire: number;
  readonly tagSize: number;
  /** With the tag and any length. */
  readonly whole: Tvb;
  readonly value: Tvb;
  /** The number, or a delimited field's length. */
  readonly raw: bigint;
}

const WIRE_TYPES: readonly number[] = Object.values(Wire);

function readField(tvb: Tvb, offset: number): WireField {
  const tag = tvb.varint(offset);
  const [number, wire, start] = [Number(tag.value >> 3n), Number(tag.value & 7n), offset + tag.size];
  const isDelimited = wire === Wire.delimited;
  const { value: raw, size } = WIRE_TYPES.includes(wire)
    ? readNumber(tvb, start, isDelimited ? Wire.varint : wire)
    : { value: 0n, size: 0 };
  const [valueAt, length] = isDelimited ? [start + size, Number(raw)] : [start, size];
  tvb.ensure(valueAt, length);
  return {
    number,
    wire,
    tagSize: tag.size,
    whole: tvb.subset(offset, valueAt + length - offset),
    value: tvb.subset(valueAt, length),
    raw,
  };
}

/** Dissects the encoding of Protocol Buffers, with the names and types of a schema where it has them. */
export class MessageReader {
  private readonly packet: Packet;
  private readonly schema: Schema | undefined;
  /** The outermost message's fields go into the summary. */
  private readonly summarizes: boolean;

  constructor(packet: Packet, schema: Schema | undefined, summarizes: boolean) {
    this.packet = packet;
    this.schema = schema;
    this.summarizes = summarizes;
  }

  /** Returns the text of a well-known type's value. */
  addMessage(parent: Item, tvb: Tvb, type: MessageType | undefined, depth = 0): string | undefined {
    if (depth > MAX_MESSAGE_DEPTH) throw new MalformedError(`Messages are nested more than ${MAX_MESSAGE_DEPTH} deep`);
    const name = type?.name ?? UNKNOWN_TYPE;
    const tree = parent.addText(tvb, 0, undefined, () => `Message: ${name}`);
    this.detail(tree.addValue(f.messageName, tvb, 0, tvb.capturedLength, name).markGenerated(), true);
    const numbers = [0, 0, 0];
    for (let offset = 0; offset < tvb.reportedLength; ) {
      const field = readField(tvb, offset);
      if (!this.addField(tree, field, type?.fields.get(field.number), depth)) return undefined;
      if (field.number < numbers.length) numbers[field.number] = Number(BigInt.asIntN(64, field.raw));
      offset += field.whole.reportedLength;
    }
    const text = name === "google.protobuf.Timestamp" ? timestampText(numbers[1], numbers[2]) : undefined;
    if (text !== undefined) tree.addText(tvb, 0, undefined, `[Message Value: ${text}]`);
    return text;
  }

  private detail(item: Item, isKnown: boolean): Item {
    return isKnown && !this.packet.preference(messagePreferences.show_details) ? item.hide() : item;
  }

  /** Returns whether the field's end is known. */
  private addField(parent: Item, field: WireField, type: FieldType | undefined, depth: number): boolean {
    const { number, wire, tagSize, whole, value, raw } = field;
    const isKnown = type !== undefined;
    const isReadable = WIRE_TYPES.includes(wire);
    const size = isReadable ? whole.capturedLength : 0;
    const tree = parent.addText(whole, 0, size, () => `Field(${number}):`);
    this.detail(tree.addValue(f.name, whole, 0, size, type?.name ?? "<UNKNOWN>").markGenerated(), isKnown);
    if (type)
      this.detail(tree.addValue(f.type, whole, 0, size, KIND_NUMBERS.get(type.kind) ?? 0).markGenerated(), true);
    const numberItem = tree.addValue(f.number, whole, 0, tagSize, BigInt(number));
    this.detail(
      numberItem.setText(() => `${bitsOf(number, tagSize)} = Field Number: ${number}`),
      isKnown,
    );
    const wireItem = this.detail(tree.addValue(f.wire, whole, 0, 1, wire), isKnown);
    if (!isReadable) wireItem.addExpert(f.badWire);
    if (!isReadable) return false;
    if (wire === Wire.delimited)
      this.detail(tree.addValue(f.length, whole, tagSize, size - tagSize - value.capturedLength, raw), isKnown);
    const valueItem = this.detail(tree.add(f.value, value, 0), isKnown && type.kind !== "bytes");
    if (type === undefined) {
      tree.appendText(this.addUnnamed(valueItem, field));
      return true;
    }
    const isPacked = wire === Wire.delimited && type.isRepeated && type.kind in SCALARS;
    const text = isPacked ? addPacked(tree, value, type) : this.addTyped(tree, valueItem, field, type, depth);
    if (isPacked) tree.appendText(` ${type.name} = [${text}]`);
    else tree.appendText(() => ` ${type.name} ${text === undefined ? "" : `= ${text}`} (${type.kind})`);
    const isShort = text !== undefined && !isPacked && type.kind !== "message";
    if (this.summarizes && depth === 0)
      this.packet.info.append(
        () => ` ${type.name}${isShort ? `=${text.replace(/^(\w+)\(-?\d+\)$/, type.names ? "$1" : "$&")}` : ""}`,
      );
    return true;
  }

  /** With no schema, a number is taken as unsigned. Returns what the field's label goes on with. */
  private addUnnamed(tree: Item, { wire, value, raw }: WireField): string {
    if (wire === Wire.delimited)
      return this.packet.preference(messagePreferences.try_dissect_as_string)
        ? ` ${addString(tree, value)} (string)`
        : "";
    const kind = raw > 0xffffffffn ? "uint64" : "uint32";
    return ` ${addScalar(tree, value, raw, { kind })} (${kind})`;
  }

  private addTyped(
    tree: Item,
    valueItem: Item,
    { wire, value, raw }: WireField,
    type: FieldType,
    depth: number,
  ): string | undefined {
    const { kind } = type;
    if (wire !== (SCALARS[kind]?.[0] ?? Wire.delimited)) return undefined;
    if (kind in SCALARS) return addScalar(valueItem, value, raw, type);
    if (kind === "string" || (kind === "bytes" && this.packet.preference(messagePreferences.bytes_as_string)))
      return addString(valueItem, value);
    if (kind !== "message") return undefined;
    const nested = this.schema?.messages.get(type.message ?? "");
    if (nested === undefined) tree.addExpert(f.unknownMessage);
    return nested && this.addMessage(tree, value, nested, depth + 1);
  }
}

/** A field number's bits, with dots for those that frame it. */
function bitsOf(number: number, tagSize: number): string {
  const bits = `${number.toString(2).padStart(8 * tagSize - 3, "0")}...`;
  return bits.replace(/.(.{3})(.{4})/g, ".$1 $2 ").trimEnd();
}

function addPacked(parent: Item, tvb: Tvb, type: FieldType): string {
  const tree = parent.add(f.repeated, tvb, 0);
  const texts: string[] = [];
  for (let offset = 0; offset < tvb.reportedLength; ) {
    const { value, size } = readNumber(tvb, offset, SCALARS[type.kind][0]);
    const text = addScalar(tree, tvb.subset(offset, size), value, type);
    if (tree.visible) texts.push(` ${text} (${type.kind})`);
    offset += size;
  }
  return texts.join(",");
}
