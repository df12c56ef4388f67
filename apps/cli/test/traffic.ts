import { captureBytes, SAMPLES } from "../../../packages/dissectors/test/harness.ts";

const ETHERNET = 1;

/** The samples of all protocols on Ethernet, again and again, as one capture of this many frames. */
export function mixedCapture(frames: number, format = "pcap"): Uint8Array {
  const all = SAMPLES.flatMap(([, { packets, encapsulation = ETHERNET }]) =>
    encapsulation === ETHERNET ? packets : [],
  );
  const small = all.filter((packet) => packet.length <= 1514);
  return captureBytes({ packets: Array.from({ length: frames }, (_, i) => small[i % small.length]) }, format);
}
