import { encapsulationOfLinkType, linkTypeOfEncapsulation } from "../encapsulation.ts";
import { BadRecord } from "../errors.ts";
import { type Frame, type FrameDetails, frameBytes } from "../frame.ts";
import { checkFrameSize } from "../limits.ts";
import type { BatchBuilder } from "../source.ts";
import { cannotHold, requireOneLink } from "../write/one-link.ts";
import type { ReadableFormat, RecordReader, WritableFormat } from "./format.ts";
import { hasPseudoHeader, pseudoHeaderOf, withoutPseudoHeader } from "./pseudo-header.ts";

const FILE_HEADER_BYTES = 24;
const DEFAULT_SNAP_LENGTH = 262_144;
const FCS_PRESENT = 0x04000000;

interface Variant {
  readonly name: string;
  readonly title: string;
  readonly magic: number;
  readonly timePrecision: number;
  readonly recordHeaderBytes: number;
}

class PcapReader implements RecordReader {
  prefixLength = FILE_HEADER_BYTES;
  private readonly found: BatchBuilder;
  private readonly variant: Variant;
  private readonly little: boolean;
  private readonly nanosecondsPerTick: number;
  private encapsulation = -1;
  private details: FrameDetails | undefined = undefined;

  constructor(found: BatchBuilder, variant: Variant, little: boolean) {
    this.found = found;
    this.variant = variant;
    this.little = little;
    this.nanosecondsPerTick = variant.timePrecision === 6 ? 1000 : 1;
  }

  measure(view: DataView, at: number): number {
    if (this.encapsulation < 0) return FILE_HEADER_BYTES;
    return this.prefixLength + checkFrameSize("pcap", view.getUint32(at + 8, this.little));
  }

  read(bytes: Uint8Array, view: DataView, at: number, length: number): void {
    const { little, encapsulation, prefixLength } = this;
    if (encapsulation < 0) {
      this.readFileHeader(view, at);
      return;
    }
    const frame: Frame = {
      buffer: bytes,
      offset: at + prefixLength,
      capturedLength: length - prefixLength,
      length: view.getUint32(at + 12, little),
      seconds: view.getUint32(at, little),
      nanoseconds: view.getUint32(at + 4, little) * this.nanosecondsPerTick,
      encapsulation,
      interface: undefined,
      section: undefined,
      details: this.details,
    };
    this.found.frames.push(hasPseudoHeader(encapsulation) ? withoutPseudoHeader(frame) : frame);
  }

  private readFileHeader(view: DataView, at: number): void {
    const { info } = this.found;
    const major = view.getUint16(at + 4, this.little);
    if (major < 2) throw new BadRecord(`pcap: version ${major}`, "unsupported");
    const link = view.getUint32(at + 20, this.little);
    this.encapsulation = encapsulationOfLinkType(link & 0xffff);
    if (this.encapsulation === 0) throw new BadRecord(`pcap: link type ${link & 0xffff}`, "unsupported");
    if (link & FCS_PRESENT) this.details = { fcsLength: 2 * (link >>> 28) };
    this.prefixLength = this.variant.recordHeaderBytes;
    info.encapsulation = this.encapsulation;
    info.snapLength = view.getUint32(at + 16, this.little);
    info.timePrecision = this.variant.timePrecision;
  }
}

function pcapFormat(variant: Variant): ReadableFormat & WritableFormat {
  const { name, title, magic, timePrecision, recordHeaderBytes } = variant;
  return {
    name,
    title,
    headLength: 4,
    holdsComments: false,
    recognises: (head) => head.byteLength >= 4 && (head.getUint32(0) === magic || head.getUint32(0, true) === magic),
    createReader: (found, head) => new PcapReader(found, variant, head.getUint32(0, true) === magic),
    createWriter(out, info) {
      let encapsulation = 0;
      return {
        begin(first) {
          encapsulation = requireOneLink(name, info, first);
          const linkType = linkTypeOfEncapsulation(encapsulation);
          if (linkType === undefined) throw cannotHold(name, encapsulation);
          out.uint32(magic).uint16(2).uint16(4).zeros(8);
          out.uint32(info.snapLength || DEFAULT_SNAP_LENGTH).uint32(linkType);
        },
        frame(frame) {
          if (frame.encapsulation !== encapsulation) throw cannotHold(name, frame.encapsulation, encapsulation);
          const pseudoHeader = pseudoHeaderOf(frame);
          out.uint32(frame.seconds).uint32(timePrecision === 6 ? frame.nanoseconds / 1000 : frame.nanoseconds);
          out.uint32(frame.capturedLength + pseudoHeader.length).uint32(frame.length + pseudoHeader.length);
          out
            .zeros(recordHeaderBytes - 16)
            .bytes(pseudoHeader)
            .bytes(frameBytes(frame));
        },
      };
    },
  };
}

export const pcap = pcapFormat({
  name: "pcap",
  title: "Wireshark/tcpdump/... - pcap",
  magic: 0xa1b2c3d4,
  timePrecision: 6,
  recordHeaderBytes: 16,
});

export const nanosecondPcap = pcapFormat({
  name: "nsecpcap",
  title: "Wireshark/tcpdump/... - nanosecond pcap",
  magic: 0xa1b23c4d,
  timePrecision: 9,
  recordHeaderBytes: 16,
});

export const modifiedPcap = pcapFormat({
  name: "modpcap",
  title: "Modified tcpdump - pcap",
  magic: 0xa1b2cd34,
  timePrecision: 6,
  recordHeaderBytes: 24,
});
