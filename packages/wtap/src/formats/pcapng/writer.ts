import { linkTypeOfEncapsulation } from "../../encapsulation.ts";
import { type CaptureInterface, type Frame, frameBytes, type InterfaceCounts } from "../../frame.ts";
import type { CaptureInfo, HostName, Secrets } from "../../source.ts";
import { cannotHold } from "../../write/one-link.ts";
import type { RecordBuffer } from "../../write/record-buffer.ts";
import type { RecordWriter } from "../format.ts";
import { pseudoHeaderOf } from "../pseudo-header.ts";
import {
  Block,
  BYTE_ORDER_MAGIC,
  COMMENT,
  InterfaceOption,
  NameRecord,
  PacketOption,
  SectionOption,
  StatisticsOption,
} from "./blocks.ts";

const MAX_OPTION_BYTES = 0xffff;
const encoder = new TextEncoder();

/** Writes one section. Each interface is described just before its first frame. */
export class PcapngWriter implements RecordWriter {
  private readonly out: RecordBuffer;
  private readonly info: CaptureInfo;
  /** By interface or, for frames that name none, by encapsulation. */
  private readonly links = new Map<CaptureInterface | number, { readonly id: number; readonly precision: number }>();
  private blockStart = 0;
  private hasOptions = false;

  constructor(out: RecordBuffer, info: CaptureInfo) {
    this.out = out;
    this.info = info;
  }

  begin(first: Frame | undefined): void {
    const { info } = this;
    this.open(Block.section).uint32(BYTE_ORDER_MAGIC).uint16(1).uint16(0).uint64(-1n);
    for (const comment of info.comments) this.text(COMMENT, comment);
    this.text(SectionOption.hardware, info.hardware);
    this.text(SectionOption.system, info.system);
    this.text(SectionOption.application, info.application ?? "thresher");
    this.close();
    // Those known by now keep their numbers.
    for (const described of info.interfaces) this.link(described.encapsulation, described);
    if (first === undefined && this.links.size === 0 && info.encapsulation) this.link(info.encapsulation, undefined);
  }

  frame(frame: Frame): void {
    const { details } = frame;
    if (details?.custom) {
      if (!details.custom.mayCopy) return;
      this.open(Block.custom).uint32(details.custom.enterprise).bytes(frameBytes(frame));
    } else if (details?.journal) this.open(Block.journal).bytes(frameBytes(frame));
    else this.packet(frame);
    this.close();
  }

  names(names: readonly HostName[]): void {
    this.open(Block.names);
    for (const { address, name } of names) {
      const record = Uint8Array.of(...address, ...encoder.encode(name).subarray(0, 1024), 0);
      this.option(address.length === 4 ? NameRecord.ipv4 : NameRecord.ipv6, record.length).bytes(record);
    }
    this.close();
  }

  secrets({ type, data }: Secrets): void {
    this.open(Block.secrets).uint32(type).uint32(data.length).bytes(data);
    this.close();
  }

  statistics(described: CaptureInterface, counts: InterfaceCounts, time: Date): void {
    const { id, precision } = this.link(described.encapsulation, described);
    this.open(Block.statistics).uint32(id);
    this.time(Math.floor(time.getTime() / 1000), time.getMilliseconds() * 1e6, precision);
    for (const key of ["received", "dropped", "delivered"] as const)
      this.option(StatisticsOption[key], 8).uint64(BigInt(counts[key]));
    this.close();
  }

  private time(seconds: number, nanoseconds: number, precision: number): void {
    const fraction = Math.floor(nanoseconds / 10 ** (9 - precision));
    const ticks = BigInt.asUintN(64, BigInt(seconds) * 10n ** BigInt(precision) + BigInt(fraction));
    this.out.uint32(Number(ticks >> 32n)).uint32(Number(ticks & 0xffffffffn));
  }

  private packet(frame: Frame): void {
    const { id, precision } = this.link(frame.encapsulation, frame.interface);
    const pseudoHeader = pseudoHeaderOf(frame);
    const out = this.open(Block.packet).uint32(id);
    this.time(frame.seconds, frame.nanoseconds, precision);
    out.uint32(frame.capturedLength + pseudoHeader.length).uint32(frame.length + pseudoHeader.length);
    out.bytes(pseudoHeader).bytes(frameBytes(frame));
    const { comments = [], flags, dropCount, packetId, queue } = frame.details ?? {};
    for (const comment of comments) this.text(COMMENT, comment);
    if (flags !== undefined) this.option(PacketOption.flags, 4).uint32(flags);
    if (dropCount !== undefined) this.option(PacketOption.dropCount, 8).uint64(dropCount);
    if (packetId !== undefined) this.option(PacketOption.packetId, 8).uint64(packetId);
    if (queue !== undefined) this.option(PacketOption.queue, 4).uint32(queue);
  }

  private link(encapsulation: number, described: CaptureInterface | undefined): { id: number; precision: number } {
    const known = this.links.get(described ?? encapsulation);
    if (known) return known;
    const linkType = described?.linkType ?? linkTypeOfEncapsulation(encapsulation);
    if (linkType === undefined) throw cannotHold("pcapng", encapsulation);
    const { timePrecision: precision, snapLength } = described ?? this.info;
    this.open(Block.interface).uint16(linkType).uint16(0).uint32(snapLength);
    for (const comment of described?.comments ?? []) this.text(COMMENT, comment);
    this.text(InterfaceOption.name, described?.name);
    this.text(InterfaceOption.description, described?.description);
    if (precision !== 6) this.option(InterfaceOption.resolution, 1).uint8(precision);
    if (described?.fcsLength !== undefined) this.option(InterfaceOption.fcsLength, 1).uint8(described.fcsLength);
    this.close();
    const link = { id: this.links.size, precision };
    this.links.set(described ?? encapsulation, link);
    return link;
  }

  private open(type: number): RecordBuffer {
    this.blockStart = this.out.length;
    this.hasOptions = false;
    return this.out.uint32(type).uint32(0);
  }

  private option(code: number, length: number): RecordBuffer {
    this.hasOptions = true;
    return this.pad().uint16(code).uint16(length);
  }

  private text(code: number, text: string | undefined): void {
    if (text === undefined) return;
    const value = encoder.encode(text).subarray(0, MAX_OPTION_BYTES);
    this.option(code, value.length).bytes(value);
  }

  private close(): void {
    this.pad();
    if (this.hasOptions) this.out.uint32(0);
    const length = this.out.length + 4 - this.blockStart;
    this.out.uint32(length).patchUint32(this.blockStart + 4, length);
  }

  private pad(): RecordBuffer {
    return this.out.zeros((this.blockStart - this.out.length) & 3);
  }
}
