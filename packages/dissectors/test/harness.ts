import { Engine, type Packet } from "@thresher/epan";
import { formatValue } from "@thresher/ftypes";
import { CaptureWriter } from "@thresher/wtap";
import { allProtocols } from "../src/index.ts";
import { framesOf, join, type Sample } from "./build.ts";

const modules = import.meta.glob("./samples/*.ts", { eager: true });

export const SAMPLES: [string, Sample][] = Object.entries(modules).flatMap(([path, { samples }]) =>
  Object.entries(samples).map(([name, sample]) => [`${path.slice(10, -3)}: ${name}`, sample]),
);

/** A strict engine, in which a dissector's bug fails the test. */
export const engineFor = ({ preferences }: Partial<Sample> = {}) =>
  new Engine({ protocols: allProtocols, preferences, strict: true });

export const textOf = ({ field, value }) =>
  field.type === "protocol" || value === null ? "1" : formatValue(field, value, { bareBytes: true });

export const itemsOf = (item) => item.children.flatMap((child) => [child, ...itemsOf(child)]);

export const linesOf = (packet: Packet) => [
  `${packet.protocolColumn.text} ${packet.info.text}`,
  ...itemsOf(packet.tree.root).map((item) => `${item.depth} ${item.position}+${item.length} ${item.label}`),
];

export function captureBytes(sample: Pick<Sample, "packets" | "encapsulation">, format = "pcap") {
  const parts = [];
  const writer = new CaptureWriter({ write: (bytes) => parts.push(bytes.slice()) }, { format });
  for (const frame of framesOf(sample)) writer.write(frame);
  writer.close();
  return join(...parts);
}
