import type { Dissector, Packet, Preference, Tap } from "@thresher/epan";
import type { Column, Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import type { Exchange } from "../toolkit/addresses.ts";

/** By heuristic list: all of it are applications. */
const heuristicVerdicts = defineState((): Record<string, boolean> => ({}));

/** The names by which one transport finds its payload's dissector. */
export interface PortDispatch {
  readonly table: string;
  readonly heuristics: string;
  readonly triesHeuristicsFirst: Preference<boolean>;
}

/**
 * Tries the flow's own dissector, the ports that a user chose, the server's port, the lower and the higher port, and the
 * heuristics. Bytes that none takes are shown as data.
 */
export function dispatchByPort(
  dispatch: PortDispatch,
  tvb: Tvb,
  packet: Packet,
  parent: Item,
  serverPort: number,
  context?: unknown,
): number {
  const { table, heuristics } = dispatch;
  const { flow, sourcePort, destinationPort } = packet;
  if (flow?.dissector !== undefined && packet.number >= flow.dissectorFrom) {
    const used = packet.tryCall(flow.dissector, tvb, parent, context);
    if (used !== 0) return used;
  }
  const first =
    serverPort === sourcePort || serverPort === destinationPort ? serverPort : Math.min(sourcePort, destinationPort);
  const second = first === sourcePort ? destinationPort : sourcePort;
  const { chosen } = packet.engine.table(table);
  const isFirstChosen = chosen.size > 0 && chosen.has(first);
  const isSecondChosen = chosen.size > 0 && chosen.has(second);
  const heuristicsFirst = packet.preference(dispatch.triesHeuristicsFirst);
  return (
    (isFirstChosen && packet.tryTable(table, first, tvb, parent, context)) ||
    (isSecondChosen && packet.tryTable(table, second, tvb, parent, context)) ||
    (heuristicsFirst && packet.tryHeuristics(heuristics, tvb, parent, context)) ||
    (!isFirstChosen && packet.tryTable(table, first, tvb, parent, context)) ||
    (!isSecondChosen && second !== first && packet.tryTable(table, second, tvb, parent, context)) ||
    (!heuristicsFirst && packet.tryHeuristics(heuristics, tvb, parent, context)) ||
    packet.callData(tvb, parent)
  );
}

const isApplication = (dissector: Dissector | undefined) =>
  dissector === undefined || !dissector.entry.enabled || dissector.entry.protocol.layer === "application";

/** The job reads packet layers alone, and whatever could take this flow's payload holds none. */
export function canSkipPayload({ table, heuristics }: PortDispatch, packet: Packet): boolean {
  const { session, engine, flow } = packet;
  if (session.readsApplications) return false;
  if (flow?.dissector !== undefined && !isApplication(engine.dissectors.get(flow.dissector))) return false;
  const ports = engine.table(table);
  if (!isApplication(ports.get(packet.sourcePort)) || !isApplication(ports.get(packet.destinationPort))) return false;
  const verdicts = session.state(heuristicVerdicts);
  verdicts[heuristics] ??= engine.heuristicList(heuristics).every((each) => !each.enabled || isApplication(each));
  return verdicts[heuristics];
}

export interface PortFields {
  readonly srcport: Field<"uint16">;
  readonly dstport: Field<"uint16">;
  readonly port: Field<"uint16">;
}

/** Adds the two ports that start the header, and begins the summary with them. Returns the destination's item. */
export function addPorts(tree: Item, fields: PortFields, transport: "tcp" | "udp", tvb: Tvb, packet: Packet): Item {
  const source = tvb.uint16(0);
  const destination = tvb.uint16(2);
  if (packet.info.active || tree.visible) {
    const from = packet.names.port(transport, source);
    const to = packet.names.port(transport, destination);
    packet.info.clear();
    summarizePort(packet.info, "", from, source);
    summarizePort(packet.info, " → ", to, destination);
    if (tree.visible)
      tree.appendText(
        `, Src Port: ${from ? `${from} (${source})` : source}, Dst Port: ${to ? `${to} (${destination})` : destination}`,
      );
  }
  tree.addValue(fields.srcport, tvb, 0, 2, source);
  const item = tree.addValue(fields.dstport, tvb, 2, 2, destination);
  tree.addHidden(fields.port, tvb, 0, 2, source);
  tree.addHidden(fields.port, tvb, 2, 2, destination);
  return item;
}

function summarizePort(info: Column, before: string, name: string | undefined, port: number): void {
  if (name === undefined || name === `${port}`) info.appendNumber(before, port);
  else info.append(`${before}${name}(${port})`);
}

/** A stretch of a flow's payload, for following it. Its bytes are a view of the frame. */
export interface FlowPayload extends Exchange {
  readonly bytes: Uint8Array;
  /** Where the bytes lie in their direction of the stream, for transports that say. */
  readonly sequence?: number;
  readonly acknowledged?: number;
  readonly opens?: boolean;
  /** For a protocol that carries several streams in one. */
  readonly substream?: number;
}

export function publishPayload(
  packet: Packet,
  tap: Tap<FlowPayload>,
  payload: Omit<FlowPayload, "source" | "destination" | "sourcePort" | "destinationPort">,
): void {
  const { source, destination, sourcePort, destinationPort } = packet;
  if (source && destination) packet.publish(tap, { source, destination, sourcePort, destinationPort, ...payload });
}
