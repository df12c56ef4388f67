import { setTimeout as sleep } from "node:timers/promises";
import {
  type CaptureInterface,
  encapsulationOfLinkType,
  type Frame,
  hasPseudoHeader,
  withoutPseudoHeader,
} from "@thresher/wtap";
import type { DeviceOptions } from "../options.ts";
import type { CaptureSource, SourceContext } from "../source.ts";
import { interfaceDown, readError } from "./failures.ts";
import { DEFAULT_BUFFER_MEBIBYTES, isDown, KERNEL_DELAY_MS, NANOSECOND_PRECISION, openHandle } from "./handle.ts";
import type { Libpcap, Pointer } from "./library.ts";

/** The pause after a read that found nothing. A timer works on every system, which a descriptor to wait on does not. */
const POLL_MS = 8;
const STATE_CHECK_MS = 250;
const CHUNK_BYTES = 1024 * 1024;
/** Few enough that they die young, and that other sources get their turn. */
const FRAMES_PER_READ = 1024;
/** The DLT_ numbers that differ from the LINKTYPE_ numbers in files: ATM RFC 1483, raw IP and ATM CLIP. */
const LINK_TYPES: Readonly<Record<number, number>> = { 11: 100, 12: 101, 14: 101, 19: 106 };

/** A network interface, read through libpcap. */
export class DeviceSource implements CaptureSource {
  readonly name: string;
  readonly description: string | undefined;
  readonly interface: CaptureInterface;
  readonly #pcap: Libpcap;
  readonly #handle: Pointer;
  // Made from ArrayBuffers, which lie outside the heap and never move.
  readonly #headerPointer = new BigUint64Array(new ArrayBuffer(8));
  readonly #dataPointer = new BigUint64Array(new ArrayBuffer(8));
  /** A struct pcap_pkthdr: two longs of time, then two 32-bit lengths. */
  readonly #header = new Uint32Array(new ArrayBuffer(24));
  readonly #counts = new Uint32Array(new ArrayBuffer(24));
  #chunk: Uint8Array = new Uint8Array(0);
  #chunkAddress = 0;
  #used = 0;
  #dropped = 0;
  #nextStateCheck = 0;
  /** When the kernel will have handed over all that came before `stop`. */
  #endsAt = Number.POSITIVE_INFINITY;
  /** What the kernel can still hold by then. Traffic that never pauses must not keep the capture going. */
  #bytesAfterEnd: number;
  #failure: Error | undefined;

  constructor(pcap: Libpcap, options: DeviceOptions, description: string | undefined, context: SourceContext) {
    const handle = openHandle(pcap, options, context.warn);
    const linkType = LINK_TYPES[pcap.linkType(handle)] ?? pcap.linkType(handle);
    this.#pcap = pcap;
    this.#handle = handle;
    this.#bytesAfterEnd = (options.bufferMebibytes ?? DEFAULT_BUFFER_MEBIBYTES) * 2 ** 20;
    this.name = options.name;
    this.description = description;
    this.interface = {
      id: 0,
      name: options.name,
      encapsulation: encapsulationOfLinkType(linkType),
      linkType,
      snapLength: pcap.snapLength(handle),
      timePrecision: pcap.timestampPrecision(handle) === NANOSECOND_PRECISION ? 9 : 6,
    };
  }

  async read(): Promise<Frame[] | undefined> {
    for (;;) {
      if (this.#failure) throw this.#failure;
      const now = performance.now();
      const isEnding = now >= this.#endsAt;
      if (this.#bytesAfterEnd < 0) return undefined;
      const frames = this.#readWaiting();
      if (isEnding) for (const frame of frames) this.#bytesAfterEnd -= frame.capturedLength;
      if (frames.length > 0) return frames;
      if (isEnding) return undefined;
      if (now >= this.#nextStateCheck) {
        this.#nextStateCheck = now + STATE_CHECK_MS;
        if (isDown(this.#pcap, this.#handle, this.name)) throw interfaceDown(this.name, "went down during the capture");
      }
      await sleep(POLL_MS);
    }
  }

  dropped(): number {
    const before = this.#counts[1];
    // libpcap's count wraps at 32 bits.
    if (this.#pcap.statistics(this.#handle, this.#counts) === 0) this.#dropped += (this.#counts[1] - before) >>> 0;
    return this.#dropped;
  }

  stop(): void {
    this.#endsAt = Math.min(this.#endsAt, performance.now() + 3 * KERNEL_DELAY_MS);
  }

  close(): void {
    this.#pcap.close(this.#handle);
  }

  #readWaiting(): Frame[] {
    const { next, copy, koffi } = this.#pcap;
    const header = this.#header;
    const headerAddress = Number(koffi.address(header));
    const wordsPerLong = koffi.sizeof("long") / 4;
    const { encapsulation, timePrecision } = this.interface;
    const frames: Frame[] = [];
    while (frames.length < FRAMES_PER_READ) {
      const status = next(this.#handle, this.#headerPointer, this.#dataPointer);
      if (status < 0) this.#failure = readError(this.name, this.#pcap.lastError(this.#handle));
      if (status <= 0) break;
      copy(headerAddress, this.#headerPointer[0], 8 * wordsPerLong + 8);
      const capturedLength = header[2 * wordsPerLong];
      const offset = this.#claim(capturedLength);
      copy(this.#chunkAddress + offset, this.#dataPointer[0], capturedLength);
      frames.push({
        buffer: this.#chunk,
        offset,
        capturedLength,
        length: header[2 * wordsPerLong + 1],
        seconds: header[0],
        nanoseconds: header[wordsPerLong] * (timePrecision === 9 ? 1 : 1000),
        encapsulation,
        interface: this.interface,
        section: undefined,
        details: undefined,
      });
    }
    return hasPseudoHeader(encapsulation) ? frames.map(withoutPseudoHeader) : frames;
  }

  /** Where in the chunk the next `length` bytes go. */
  #claim(length: number): number {
    if (this.#used + length > this.#chunk.length) {
      this.#chunk = new Uint8Array(Buffer.allocUnsafeSlow(Math.max(CHUNK_BYTES, length)).buffer);
      this.#chunkAddress = Number(this.#pcap.koffi.address(this.#chunk));
      this.#used = 0;
    }
    this.#used += length;
    return this.#used - length;
  }
}
