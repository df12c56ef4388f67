import { encapsulationOfLinkType } from "../../encapsulation.ts";
import { BadRecord } from "../../errors.ts";
import { type CaptureInterface, createFrame, type Frame, type FrameDetails } from "../../frame.ts";
import { checkFrameSize, MAX_INTERFACES, MAX_RECORD_BYTES } from "../../limits.ts";
import type { BatchBuilder } from "../../source.ts";
import type { RecordReader } from "../format.ts";
import { hasPseudoHeader, withoutPseudoHeader } from "../pseudo-header.ts";
import {
  Block,
  BYTE_ORDER_MAGIC,
  COMMENT,
  InterfaceOption,
  NameRecord,
  PacketOption,
  padded,
  SectionOption,
  StatisticsOption,
} from "./blocks.ts";
import { Clock } from "./clock.ts";
import { Options } from "./options.ts";

/** The type and length before a block's body, and the length after it. */
const FRAMING_BYTES = 12;
const UNTIMED: FrameDetails = { untimed: true };
const decoder = new TextDecoder();

interface Link {
  readonly described: CaptureInterface;
  readonly clock: Clock;
}

export class PcapngReader implements RecordReader {
  readonly prefixLength = FRAMING_BYTES;
  private readonly found: BatchBuilder;
  private little = true;
  private section = -1;
  private links: Link[] = [];
  // The body of the block being read.
  private bytes: Uint8Array = new Uint8Array(0);
  private view: DataView = new DataView(this.bytes.buffer);
  private start = 0;
  private end = 0;

  constructor(found: BatchBuilder) {
    this.found = found;
  }

  measure(view: DataView, at: number): number {
    if (view.getUint32(at) === Block.section) {
      this.little = view.getUint32(at + 8, true) === BYTE_ORDER_MAGIC;
      if (view.getUint32(at + 8, this.little) !== BYTE_ORDER_MAGIC) throw new BadRecord("pcapng: unknown byte order");
    }
    const length = padded(view.getUint32(at + 4, this.little));
    if (length < FRAMING_BYTES || length > MAX_RECORD_BYTES) {
      throw new BadRecord(`pcapng: a block has ${length} bytes, outside ${FRAMING_BYTES} to ${MAX_RECORD_BYTES}`);
    }
    return length;
  }

  read(bytes: Uint8Array, view: DataView, at: number, length: number): void {
    this.bytes = bytes;
    this.view = view;
    this.start = at + 8;
    this.end = at + length - 4;
    if (padded(view.getUint32(this.end, this.little)) !== length) {
      throw new BadRecord("pcapng: the two lengths of a block differ");
    }
    const type = view.getUint32(at, this.little);
    if (type === Block.packet) this.readPacket(this.uint32(0));
    else if (type === Block.obsoletePacket) this.readPacket(this.uint16(0));
    else if (type === Block.simplePacket) this.readSimplePacket();
    else if (type === Block.section) this.readSection();
    else if (type === Block.interface) this.readInterface();
    else if (type === Block.names) this.readNames();
    else if (type === Block.statistics) this.readStatistics();
    else if (type === Block.secrets) this.readSecrets();
    else if (type === Block.journal) this.readJournalEntry();
    else if (type === Block.custom || type === Block.customNoCopy) this.readCustom(type === Block.custom);
  }

  private readSection(): void {
    if (this.uint16(4) !== 1) throw new BadRecord(`pcapng: version ${this.uint16(4)}`, "unsupported");
    const { info } = this.found;
    const options = this.options(16);
    this.links = [];
    if (++this.section > 0) return;
    info.comments.push(...options.texts(COMMENT));
    info.hardware = options.text(SectionOption.hardware);
    info.system = options.text(SectionOption.system);
    info.application = options.text(SectionOption.application);
  }

  private readInterface(): void {
    const { info } = this.found;
    if (info.interfaces.length >= MAX_INTERFACES) throw new BadRecord(`pcapng: over ${MAX_INTERFACES} interfaces`);
    const options = this.options(8);
    const offset = BigInt.asIntN(64, options.uint64(InterfaceOption.offset) ?? 0n);
    const clock = new Clock(options.uint8(InterfaceOption.resolution) ?? 6, Number(offset));
    const fcs = options.uint8(InterfaceOption.fcsLength);
    const described: CaptureInterface = {
      id: this.links.length,
      linkType: this.uint16(0),
      encapsulation: encapsulationOfLinkType(this.uint16(0)),
      snapLength: this.uint32(4),
      timePrecision: clock.precision,
      name: options.text(InterfaceOption.name),
      description: options.text(InterfaceOption.description),
      comments: options.texts(COMMENT),
      namesake: info.interfaces[this.links.length],
      // The draft says bits and its example says bytes, so writers use both.
      fcsLength: fcs !== undefined && fcs >= 8 ? fcs >> 3 : fcs,
    };
    this.links.push({ described, clock });
    if (info.interfaces.push(described) > 1) return;
    info.encapsulation = described.encapsulation;
    info.snapLength = described.snapLength;
    info.timePrecision = described.timePrecision;
  }

  private readPacket(id: number): void {
    const { described, clock } = this.link(id);
    const capturedLength = checkFrameSize("pcapng", this.uint32(12));
    const optionsAt = 20 + padded(capturedLength);
    this.require(optionsAt);
    clock.set(this.uint32(4), this.uint32(8));
    this.deliver({
      buffer: this.bytes,
      offset: this.start + 20,
      capturedLength,
      length: this.uint32(16),
      seconds: clock.seconds,
      nanoseconds: clock.nanoseconds,
      encapsulation: described.encapsulation,
      interface: described,
      section: this.section,
      details: this.start + optionsAt < this.end ? packetDetails(this.options(optionsAt)) : undefined,
    });
  }

  private readSimplePacket(): void {
    const { described } = this.link(0);
    const length = this.uint32(0);
    const data = this.slice(4, checkFrameSize("pcapng", Math.min(length, described.snapLength || length)));
    const { encapsulation } = described;
    this.deliver(
      createFrame(data, { length, encapsulation, interface: described, section: this.section, details: UNTIMED }),
    );
  }

  private readNames(): void {
    const records = this.options(0);
    for (const [code, size] of [
      [NameRecord.ipv4, 4],
      [NameRecord.ipv6, 16],
    ]) {
      for (const record of records.all(code)) {
        const [name] = decoder.decode(record.subarray(size)).split("\0", 1);
        if (name !== "") this.found.ahead().names.push({ address: record.slice(0, size), name });
      }
    }
  }

  private readStatistics(): void {
    const options = this.options(12);
    this.link(this.uint32(0)).described.statistics = {
      received: options.uint64(StatisticsOption.received),
      dropped: options.uint64(StatisticsOption.dropped),
    };
  }

  private readSecrets(): void {
    this.found.ahead().secrets.push({ type: this.uint32(0), data: this.slice(8, this.uint32(4)).slice() });
  }

  private readCustom(mayCopy: boolean): void {
    const details = { untimed: true, custom: { enterprise: this.uint32(0), mayCopy } };
    const data = this.bytes.subarray(this.start + 4, this.end);
    this.deliver(createFrame(data, { encapsulation: 0, section: this.section, details }));
  }

  private readJournalEntry(): void {
    const body = this.bytes.subarray(this.start, this.end);
    const data = body.subarray(0, body.findLastIndex((byte) => byte !== 0) + 1);
    const digits = /^__REALTIME_TIMESTAMP=(\d{1,18})$/m.exec(decoder.decode(data))?.[1];
    const microseconds = BigInt(digits ?? 0);
    this.deliver(
      createFrame(data, {
        seconds: Number(microseconds / 1_000_000n),
        nanoseconds: Number(microseconds % 1_000_000n) * 1000,
        encapsulation: 0,
        section: this.section,
        details: { journal: true, untimed: digits === undefined },
      }),
    );
  }

  private deliver(frame: Frame): void {
    this.found.frames.push(hasPseudoHeader(frame.encapsulation) ? withoutPseudoHeader(frame) : frame);
  }

  private link(id: number): Link {
    if (id >= this.links.length) throw new BadRecord(`pcapng: interface ${id} is used but not described`);
    return this.links[id];
  }

  private require(length: number): void {
    if (this.start + length > this.end) throw new BadRecord("pcapng: a block is too short for its content");
  }

  private uint16(offset: number): number {
    this.require(offset + 2);
    return this.view.getUint16(this.start + offset, this.little);
  }

  private uint32(offset: number): number {
    this.require(offset + 4);
    return this.view.getUint32(this.start + offset, this.little);
  }

  private slice(offset: number, length: number): Uint8Array {
    this.require(offset + length);
    return this.bytes.subarray(this.start + offset, this.start + offset + length);
  }

  private options(offset: number): Options {
    this.require(offset);
    return new Options(this.bytes, this.view, this.start + offset, this.end, this.little);
  }
}

function packetDetails(options: Options): FrameDetails {
  const comments = options.texts(COMMENT);
  return {
    comments: comments.length > 0 ? comments : undefined,
    flags: options.uint32(PacketOption.flags),
    dropCount: options.uint64(PacketOption.dropCount),
    packetId: options.uint64(PacketOption.packetId),
    queue: options.uint32(PacketOption.queue),
  };
}
