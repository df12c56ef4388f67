import { Encapsulation } from "../encapsulation.ts";
import { BadRecord } from "../errors.ts";
import { type CaptureInterface, createFrame } from "../frame.ts";
import type { BatchBuilder } from "../source.ts";
import type { ReadableFormat } from "./format.ts";
import { erfHeaderLength } from "./pseudo-header.ts";

const HEADER_BYTES = 16;
const LINKTYPE_ERF = 197;
const PADDING_TYPE = 48;
const LAST_DATA_TYPE = 29;
const RECORDS_TO_CHECK = 8;
const MAX_GAP_SECONDS = 366 * 86_400;

function portInterface({ info }: BatchBuilder, port: number): CaptureInterface {
  const name = `Port ${"ABCD"[port]} (ERF Interface ${port})`;
  const known = info.interfaces.find((described) => described.name === name);
  if (known) return known;
  const link = { encapsulation: Encapsulation.erf, linkType: LINKTYPE_ERF, snapLength: 0, timePrecision: 9 };
  const described = { id: info.interfaces.length, name, description: name, ...link };
  info.interfaces.push(described);
  return described;
}

/** Endace's Extensible Record Format. It has no magic number, so the first records must be plausible. */
export const erf: ReadableFormat = {
  name: "erf",
  title: "Endace ERF capture",
  headLength: 4096,

  recognises(head) {
    let previous: number | undefined;
    for (let at = 0, count = 0; at + HEADER_BYTES <= head.byteLength && count < RECORDS_TO_CHECK; count++) {
      const type = head.getUint8(at + 8) & 0x7f;
      const seconds = head.getUint32(at + 4, true);
      const length = head.getUint16(at + 10);
      if (length < HEADER_BYTES || type === 0 || (type > LAST_DATA_TYPE && type !== PADDING_TYPE)) return false;
      if (type !== PADDING_TYPE) {
        if (Math.abs(seconds - (previous ?? seconds)) > MAX_GAP_SECONDS) return false;
        // Text would pass the other tests whenever its ninth byte is a tab or a line end.
        if (head.getUint8(at + 9) >= 0x40 || length - head.getUint16(at + 14) > 2048) return false;
        if (at === 0 && length > head.byteLength && head.byteLength < this.headLength) return false;
        previous = seconds;
      }
      at += length;
    }
    return previous !== undefined;
  },

  createReader(found) {
    found.info.encapsulation = Encapsulation.erf;
    found.info.timePrecision = 9;
    return {
      prefixLength: HEADER_BYTES,
      measure(view, at) {
        const length = view.getUint16(at + 10);
        if (length < HEADER_BYTES) throw new BadRecord(`erf: a record has ${length} bytes, fewer than its header`);
        return length;
      },
      read(bytes, view, at, length) {
        if ((bytes[at + 8] & 0x7f) === PADDING_TYPE) return;
        const start = at + erfHeaderLength(bytes, at, length);
        if (start > at + length) throw new BadRecord("erf: a record is shorter than its headers");
        const wireLength = view.getUint16(at + 14);
        const nanoseconds = Number((BigInt(view.getUint32(at, true)) * 1_000_000_000n + 0x80000000n) >> 32n);
        found.frames.push(
          createFrame(bytes.subarray(start, Math.min(at + length, start + wireLength)), {
            length: wireLength,
            seconds: view.getUint32(at + 4, true) + Math.floor(nanoseconds / 1e9),
            nanoseconds: nanoseconds % 1e9,
            encapsulation: Encapsulation.erf,
            interface: portInterface(found, bytes[at + 9] & 3),
            details: { pseudoHeader: bytes.subarray(at, start) },
          }),
        );
      },
    };
  },
};
