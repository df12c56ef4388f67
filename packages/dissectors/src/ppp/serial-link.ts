import type { Packet } from "@thresher/epan";
import { directionOf } from "../link/frame.ts";

export const linkDirection = ({ frame }: Packet): "sent" | "received" | undefined =>
  frame.details && directionOf(frame.details);

const ENDS = { sent: ["DTE", "DCE"], received: ["DCE", "DTE"], unknown: ["N/A", "N/A"] } as const;

/** A serial link has no addresses. If its payload had none either, the summary names the link's two ends. */
export function nameLinkEnds(packet: Packet): void {
  if (packet.source !== undefined) return;
  const [source, destination] = ENDS[linkDirection(packet) ?? "unknown"];
  packet.sourceColumn.set(source);
  packet.destinationColumn.set(destination);
}
