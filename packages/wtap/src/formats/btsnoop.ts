import { Encapsulation } from "../encapsulation.ts";
import { BadRecord } from "../errors.ts";
import { createFrame, type FrameDetails, frameBytes } from "../frame.ts";
import { checkFrameSize } from "../limits.ts";
import { cannotHold, requireOneLink } from "../write/one-link.ts";
import { type ReadableFormat, startsWith, type WritableFormat } from "./format.ts";

const MAGIC = "btsnoop\0";
const FILE_HEADER_BYTES = 16;
const RECORD_HEADER_BYTES = 24;
/** Microseconds from the format's year 0 to 1970. */
const EPOCH = 0x00dcddb30f2f8000n;
const RECEIVED = 1;
const COMMAND_OR_EVENT = 2;

const LINKS = new Map<number, number>([
  [1001, Encapsulation.bluetoothHci],
  [1002, Encapsulation.bluetoothH4WithDirection],
  [2001, Encapsulation.bluetoothMonitor],
]);

/** Only a plain H4 frame says all about itself. The other links need the flags word. */
function detailsOf(encapsulation: number, flags: Uint8Array): FrameDetails {
  if (encapsulation === Encapsulation.bluetoothMonitor) return { pseudoHeader: flags };
  const direction = flags[3] & RECEIVED ? "received" : "sent";
  return encapsulation === Encapsulation.bluetoothHci ? { direction, pseudoHeader: flags } : { direction };
}

/** The Bluetooth HCI log of Symbian, Android and BlueZ. */
export const btsnoop: ReadableFormat & WritableFormat = {
  name: "btsnoop",
  title: "Symbian OS btsnoop",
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
        return RECORD_HEADER_BYTES + checkFrameSize("btsnoop", view.getUint32(at + 4));
      },
      read(bytes, view, at, length) {
        const { encapsulation } = info;
        if (encapsulation === undefined) {
          info.encapsulation = LINKS.get(view.getUint32(at + 12));
          if (!info.encapsulation) throw new BadRecord(`btsnoop: datalink ${view.getUint32(at + 12)}`, "unsupported");
          return;
        }
        const microseconds = view.getBigInt64(at + 16) - EPOCH;
        const fraction = ((microseconds % 1_000_000n) + 1_000_000n) % 1_000_000n;
        found.frames.push(
          createFrame(bytes.subarray(at + RECORD_HEADER_BYTES, at + length), {
            length: view.getUint32(at),
            seconds: Number((microseconds - fraction) / 1_000_000n),
            nanoseconds: Number(fraction) * 1000,
            encapsulation,
            details: detailsOf(encapsulation, bytes.subarray(at + 8, at + 12)),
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
        encapsulation = requireOneLink("btsnoop", info, first);
        const stored =
          encapsulation === Encapsulation.bluetoothH4 ? Encapsulation.bluetoothH4WithDirection : encapsulation;
        const link = [...LINKS].find(([, candidate]) => candidate === stored);
        if (link === undefined) throw cannotHold("btsnoop", encapsulation);
        out.ascii(MAGIC).uint32(1).uint32(link[0]);
      },
      frame(frame) {
        if (frame.encapsulation !== encapsulation) throw cannotHold("btsnoop", frame.encapsulation, encapsulation);
        const data = frameBytes(frame);
        const isControl = data[0] === 1 || data[0] === 4;
        const flags = (frame.details?.direction === "received" ? RECEIVED : 0) | (isControl ? COMMAND_OR_EVENT : 0);
        out.uint32(frame.length).uint32(frame.capturedLength);
        out.bytes(frame.details?.pseudoHeader ?? Uint8Array.of(0, 0, 0, flags)).uint32(0);
        out.uint64(BigInt(frame.seconds) * 1_000_000n + BigInt(Math.floor(frame.nanoseconds / 1000)) + EPOCH);
        out.bytes(data);
      },
    };
  },
};
