import { Encapsulation } from "../encapsulation.ts";
import { BadRecord } from "../errors.ts";
import { createFrame, frameBytes } from "../frame.ts";
import { checkFrameSize } from "../limits.ts";
import { cannotHold, requireOneLink } from "../write/one-link.ts";
import { type ReadableFormat, startsWith, type WritableFormat } from "./format.ts";

const MAGIC = "snoop\0\0\0";
const FILE_HEADER_BYTES = 16;
const RECORD_HEADER_BYTES = 24;

/** By datalink type. The first for an encapsulation is the one written. */
const LINKS = new Map<number, number>([
  [4, Encapsulation.ethernet],
  [0, Encapsulation.ethernet],
  [2, Encapsulation.tokenRing],
  [8, Encapsulation.fddiBitswapped],
]);

/** Sun's snoop, RFC 1761. */
export const snoop: ReadableFormat & WritableFormat = {
  name: "snoop",
  title: "Sun snoop",
  headLength: MAGIC.length,
  holdsComments: false,
  recognises: (head) => startsWith(head, MAGIC),

  createReader(found) {
    const { info } = found;
    return {
      get prefixLength() {
        return info.encapsulation === undefined ? FILE_HEADER_BYTES : RECORD_HEADER_BYTES;
      },
      measure(view, at) {
        if (info.encapsulation === undefined) return FILE_HEADER_BYTES;
        const length = checkFrameSize("snoop", view.getUint32(at + 8));
        if (RECORD_HEADER_BYTES + view.getUint32(at + 4) > length)
          throw new BadRecord("snoop: a frame outruns its record");
        return length;
      },
      read(bytes, view, at) {
        if (info.encapsulation === undefined) {
          info.encapsulation = LINKS.get(view.getUint32(at + 12));
          if (!info.encapsulation) throw new BadRecord(`snoop: datalink ${view.getUint32(at + 12)}`, "unsupported");
          return;
        }
        const data = at + RECORD_HEADER_BYTES;
        found.frames.push(
          createFrame(bytes.subarray(data, data + view.getUint32(at + 4)), {
            length: view.getUint32(at),
            seconds: view.getUint32(at + 16),
            nanoseconds: view.getUint32(at + 20) * 1000,
            encapsulation: info.encapsulation,
          }),
        );
      },
    };
  },

  createWriter(out, info) {
    let encapsulation = 0;
    out.littleEndian = false;
    return {
      begin(first) {
        encapsulation = requireOneLink("snoop", info, first);
        const link = [...LINKS].find(([, candidate]) => candidate === encapsulation);
        if (link === undefined) throw cannotHold("snoop", encapsulation);
        out.ascii(MAGIC).uint32(2).uint32(link[0]);
      },
      frame(frame) {
        if (frame.encapsulation !== encapsulation) throw cannotHold("snoop", frame.encapsulation, encapsulation);
        const padding = -frame.capturedLength & 3;
        out.uint32(frame.length).uint32(frame.capturedLength);
        out.uint32(RECORD_HEADER_BYTES + frame.capturedLength + padding).uint32(0);
        out.uint32(frame.seconds).uint32(frame.nanoseconds / 1000);
        out.bytes(frameBytes(frame)).zeros(padding);
      },
    };
  },
};
