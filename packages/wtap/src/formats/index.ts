import { btsnoop } from "./btsnoop.ts";
import { erf } from "./erf.ts";
import type { ReadableFormat, WritableFormat } from "./format.ts";
import { hcidump } from "./hcidump.ts";
import { netmon } from "./netmon.ts";
import { modifiedPcap, nanosecondPcap, pcap } from "./pcap.ts";
import { pcapng } from "./pcapng/index.ts";
import { snoop } from "./snoop.ts";

export const FORMATS_WITH_MAGIC: readonly ReadableFormat[] = [
  pcapng,
  pcap,
  nanosecondPcap,
  modifiedPcap,
  snoop,
  btsnoop,
  netmon,
];
export const GUESSED_FORMATS: readonly ReadableFormat[] = [hcidump, erf];
export const WRITABLE: readonly WritableFormat[] = [pcap, pcapng, btsnoop, modifiedPcap, nanosecondPcap, snoop];

export interface FormatName {
  readonly name: string;
  readonly title: string;
}

const nameOf = ({ name, title }: FormatName): FormatName => ({ name, title });

export function readableFormats(): FormatName[] {
  return [...FORMATS_WITH_MAGIC, ...GUESSED_FORMATS].map(nameOf);
}

export function writableFormats(): FormatName[] {
  return WRITABLE.map(nameOf);
}
