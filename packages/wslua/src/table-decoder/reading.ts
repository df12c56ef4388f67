import type { Packet } from "@thresher/epan";
import { formatBitPattern } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import type { Arguments } from "../binding/arguments.ts";
import { LuaError } from "../vm/errors.ts";
import type { DecoderFields } from "./fields.ts";

/** The integer that `appendBits` takes its bits from. */
interface Word {
  readonly item: Item;
  readonly value: bigint;
  readonly offset: number;
  readonly length: number;
  bitsTaken: number;
}

/** How far a decoder is in one payload. */
export class Reading {
  readonly tvb: Tvb;
  readonly packet: Packet;
  offset = 0;
  /** Absent while the decoder only decides whether to accept. */
  tree: Item | undefined = undefined;
  private readonly fields: DecoderFields;
  private readonly isLittleEndian: boolean;
  private word: Word | undefined = undefined;

  constructor(tvb: Tvb, packet: Packet, fields: DecoderFields, isLittleEndian: boolean) {
    this.tvb = tvb;
    this.packet = packet;
    this.fields = fields;
    this.isLittleEndian = isLittleEndian;
  }

  get decoded(): Item {
    if (this.tree === undefined) throw new LuaError("fields can be added only in decode()");
    return this.tree;
  }

  integer(args: Arguments): bigint {
    const { tvb, offset, decoded } = this;
    const length = args.integer(2);
    if (length < 1 || length > 8) args.refuse(2, "an integer has 1 to 8 bytes");
    const value = tvb.bigUint(offset, length, this.isLittleEndian);
    const item = decoded.addValue(this.fields.get(args.text(1), "integer"), tvb, offset, length, value);
    this.word = { item, value, offset, length, bitsTaken: 0 };
    this.offset += length;
    return value;
  }

  bits(args: Arguments): void {
    const { word } = this;
    if (word === undefined) throw new LuaError("appendBits needs an integer before it");
    const [count, { value, offset, length, bitsTaken }] = [args.integer(2), word];
    if (count < 1 || bitsTaken + count > 8 * length)
      args.refuse(2, `the last integer has ${8 * length - bitsTaken} bits left`);
    const mask = ((1n << BigInt(count)) - 1n) << BigInt(bitsTaken);
    word.item
      .addValue(this.fields.get(args.text(1), "integer"), this.tvb, offset, length, (value & mask) >> BigInt(bitsTaken))
      .prependText(() => `${formatBitPattern(value, mask, 8 * length)} = `);
    word.bitsTaken += count;
  }

  bytes(args: Arguments): void {
    const length = args.integer(2);
    if (length < 0) args.refuse(2, "a length cannot be negative");
    this.decoded.add(this.fields.get(args.text(1), "bytes"), this.tvb, this.offset, length);
    this.offset += length;
  }
}
