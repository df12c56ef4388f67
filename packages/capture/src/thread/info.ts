import { release, type } from "node:os";
import type { CaptureInfo, CaptureInterface } from "@thresher/wtap";

/** What a live capture says of itself before it has an interface. */
export function liveInfo(): CaptureInfo {
  const system = `${type()} ${release()}`;
  return {
    format: "pcapng",
    timePrecision: 9,
    encapsulation: undefined,
    snapLength: 0,
    interfaces: [],
    comments: [],
    system,
  };
}

export function addInterface(info: CaptureInfo, described: CaptureInterface): void {
  if (info.interfaces.push(described) === 1) {
    info.encapsulation = described.encapsulation;
    info.timePrecision = described.timePrecision;
  }
  info.snapLength = Math.max(info.snapLength, described.snapLength);
}
