import type { Packet } from "@thresher/epan";

/** Runs `dissect` for a payload that is not to show in the summary line. */
export function keepingSummary(packet: Packet, dissect: () => unknown): void {
  const { info, protocolColumn } = packet;
  const { locked } = info;
  info.locked = protocolColumn.locked = true;
  try {
    dissect();
  } finally {
    info.locked = protocolColumn.locked = locked;
  }
}
