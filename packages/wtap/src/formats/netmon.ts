import { Encapsulation, encapsulationOfLinkType } from "../encapsulation.ts";
import { BadRecord } from "../errors.ts";
import { createFrame } from "../frame.ts";
import { checkFrameSize, MAX_INDEXED_FILE_BYTES } from "../limits.ts";
import type { BatchBuilder } from "../source.ts";
import { type ReadableFormat, startsWith } from "./format.ts";

const FILE_HEADER_BYTES = 32;
const RECORD_HEADER_BYTES = 16;
const FILETIME_EPOCH = 116_444_736_000_000_000n;
const PCAP_MEDIA = 0xe000;
/** Media types from here up are records about the capture, and no frames. */
const FIRST_METADATA_MEDIA = 0xfffa;

const MEDIA: Readonly<Record<number, number>> = {
  1: Encapsulation.ethernet,
  2: Encapsulation.tokenRing,
  3: Encapsulation.fddiBitswapped,
  7: Encapsulation.rawIp,
  8: Encapsulation.rawIp,
  9: Encapsulation.rawIp,
};

function encapsulationOf(media: number): number {
  const known = (media & 0xf000) === PCAP_MEDIA ? encapsulationOfLinkType(media & 0xfff) : MEDIA[media];
  if (!known) throw new BadRecord(`netmon: media type ${media}`, "unsupported");
  return known;
}

/** When the capture began, in FILETIME ticks since 1970. The header holds local time. */
function startTicks(file: DataView): bigint {
  const [year, month, , day, hour, minute, second, milli] = Array.from({ length: 8 }, (_, i) =>
    file.getUint16(8 + 2 * i, true),
  );
  return BigInt(new Date(year, month - 1, day, hour, minute, second, milli).getTime()) * 10_000n;
}

function readFile(found: BatchBuilder, bytes: Uint8Array, file: DataView): void {
  const minor = file.getUint8(4);
  const trailerBytes = [0, 2, 6, 15][Math.min(minor, 3)];
  const start = startTicks(file);
  found.info.timePrecision = minor >= 3 ? 7 : 6;
  for (let entry = file.getUint32(24, true); entry + 4 <= bytes.length; entry += 4) {
    const at = file.getUint32(entry, true);
    const data = at + RECORD_HEADER_BYTES;
    const end = data > bytes.length ? data : data + checkFrameSize("netmon", file.getUint32(at + 12, true));
    if (end + trailerBytes > bytes.length) throw new BadRecord("netmon: the index names a frame outside the file");
    const media = file.getUint16(minor >= 1 ? end : 6, true);
    if (media >= FIRST_METADATA_MEDIA) continue;
    const utc = minor >= 3 ? file.getBigUint64(end + 6, true) : 0n;
    const ticks = utc > FILETIME_EPOCH ? utc - FILETIME_EPOCH : start + file.getBigInt64(at, true) * 10n;
    const encapsulation = encapsulationOf(media);
    found.info.encapsulation ??= encapsulation;
    found.frames.push(
      createFrame(bytes.subarray(data, end), {
        length: file.getUint32(at + 8, true),
        seconds: Number(ticks / 10_000_000n),
        nanoseconds: Math.abs(Number(ticks % 10_000_000n)) * 100,
        encapsulation,
      }),
    );
  }
}

/** Microsoft Network Monitor 2. Its index follows the frames, so all up to the index's end is one record. */
export const netmon: ReadableFormat = {
  name: "netmon2",
  title: "Microsoft NetMon 2.x",
  headLength: 4,
  recognises: (head) => startsWith(head, "GMBU"),

  createReader(found) {
    let done = false;
    return {
      get prefixLength() {
        return done ? 1 : FILE_HEADER_BYTES;
      },
      measure(view, at) {
        if (done) return view.byteLength - at;
        const length = view.getUint32(at + 24, true) + view.getUint32(at + 28, true);
        if (length < FILE_HEADER_BYTES) throw new BadRecord("netmon: the index lies within the header");
        if (length > MAX_INDEXED_FILE_BYTES) throw new BadRecord("netmon: the file is over 2 GiB", "unsupported");
        return length;
      },
      read(bytes, _view, at, length) {
        if (done) return;
        done = true;
        readFile(found, bytes.subarray(at, at + length), new DataView(bytes.buffer, bytes.byteOffset + at, length));
      },
    };
  },
};
