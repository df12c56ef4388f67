import { Encapsulation, encapsulationTitle } from "../encapsulation.ts";
import { BadRecord } from "../errors.ts";
import type { Frame } from "../frame.ts";
import type { CaptureInfo } from "../source.ts";

export function cannotHold(format: string, encapsulation: number, held?: number): BadRecord {
  const beside = held === undefined ? "" : ` beside ${encapsulationTitle(held)} ones; pcapng can`;
  return new BadRecord(`${format} cannot hold ${encapsulationTitle(encapsulation)} frames${beside}`, "unsupported");
}

/** The encapsulation of a file in a format that has one for all frames. */
export function requireOneLink(format: string, info: CaptureInfo, first: Frame | undefined): number {
  const encapsulation = info.encapsulation ?? first?.encapsulation ?? Encapsulation.ethernet;
  const other = info.interfaces.find((described) => described.encapsulation !== encapsulation);
  if (other) throw cannotHold(format, other.encapsulation, encapsulation);
  return encapsulation;
}
