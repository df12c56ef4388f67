import type { ReadableFormat, WritableFormat } from "../format.ts";
import { Block } from "./blocks.ts";
import { PcapngReader } from "./reader.ts";
import { PcapngWriter } from "./writer.ts";

/** PCAP Now Generic, draft-ietf-opsawg-pcapng. */
export const pcapng: ReadableFormat & WritableFormat = {
  name: "pcapng",
  title: "Wireshark/... - pcapng",
  headLength: 4,
  holdsComments: true,
  recognises: (head) => head.byteLength >= 4 && head.getUint32(0) === Block.section,
  createReader: (found) => new PcapngReader(found),
  createWriter: (out, info) => new PcapngWriter(out, info),
};
