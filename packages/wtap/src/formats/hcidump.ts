import { Encapsulation } from "../encapsulation.ts";
import { createFrame } from "../frame.ts";
import type { ReadableFormat } from "./format.ts";

const HEADER_BYTES = 12;

/** The raw dump of BlueZ's hcidump. It has no magic number, so the first record must be plausible. */
export const hcidump: ReadableFormat = {
  name: "hcidump",
  title: "Bluetooth HCI dump",
  headLength: HEADER_BYTES + 1,

  recognises(head) {
    if (head.byteLength <= HEADER_BYTES) return false;
    const packetType = head.getUint8(HEADER_BYTES);
    const isDirection = head.getUint16(2, true) <= 1;
    return (
      head.getUint16(0) !== 0 && isDirection && head.getUint32(8, true) < 1e6 && packetType >= 1 && packetType <= 4
    );
  },

  createReader(found) {
    const encapsulation = Encapsulation.bluetoothH4WithDirection;
    found.info.encapsulation = encapsulation;
    return {
      prefixLength: HEADER_BYTES,
      measure: (view, at) => HEADER_BYTES + view.getUint16(at, true),
      read(bytes, view, at, length) {
        found.frames.push(
          createFrame(bytes.subarray(at + HEADER_BYTES, at + length), {
            seconds: view.getUint32(at + 4, true),
            nanoseconds: view.getUint32(at + 8, true) * 1000,
            encapsulation,
            details: { direction: bytes[at + 2] ? "received" : "sent" },
          }),
        );
      },
    };
  },
};
