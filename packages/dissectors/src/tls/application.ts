import type { Dissector, Packet } from "@thresher/epan";
import type { ValueNames } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { describe, type RecordPlace } from "./contents.ts";
import type { Sender } from "./handshake/vectors.ts";
import type { TlsState } from "./state.ts";

const OMNI_PATH = "Intel Omni-Path FE Header - Omni-Path Fabric Executive Header";

/** What runs on the ports of TLS. A record names it even where there is no dissector for it. */
export const TLS_SERVICES: ValueNames = {
  324: "RPKI-Router Protocol",
  443: "Hypertext Transfer Protocol",
  465: "Simple Mail Transfer Protocol",
  636: "Lightweight Directory Access Protocol",
  802: "Modbus/TCP",
  853: "Domain Name System",
  993: "Internet Message Access Protocol",
  995: "Post Office Protocol",
  1300: "Q.931",
  2221: "EtherNet/IP (Industrial Protocol)",
  2443: "Skinny Client Control Protocol",
  3249: OMNI_PATH,
  3250: OMNI_PATH,
  3251: OMNI_PATH,
  3252: OMNI_PATH,
  3496: "DoIP (ISO13400) Protocol",
  5061: "Session Initiation Protocol",
  5671: "Advanced Message Queuing Protocol",
  5684: "Constrained Application Protocol",
  5868: "Diameter Protocol",
  8883: "MQ Telemetry Transport Protocol",
  11207: "Couchbase Protocol",
  19999: "Distributed Network Protocol 3.0",
  27017: "Mongo Wire Protocol",
};

const portTable = (carrier: Sender["carrier"]) => (carrier === "dtls" ? "dtls.port" : "tls.port");

/** By the hellos, or else by the port of a known service. */
export function isFromServer(packet: Packet, state: TlsState, carrier: Sender["carrier"]): boolean {
  if (state.serverDirection !== undefined) return state.serverDirection === packet.direction;
  return packet.lookup(portTable(carrier), packet.sourcePort) !== undefined;
}

/** The dissector of the decrypted bytes: that of STARTTLS, ALPN or the port. */
function applicationOf({ packet, state, carrier }: Sender): Dissector | undefined {
  const table = portTable(carrier);
  return (
    packet.engine.dissectors.get(state.application ?? "") ??
    packet.lookup("tls.alpn", state.protocolName ?? "") ??
    packet.lookup(table, packet.sourcePort) ??
    packet.lookup(table, packet.destinationPort)
  );
}

function titleOf(sender: Sender): string | undefined {
  const { packet, state, carrier } = sender;
  if (state.protocolName?.startsWith("spdy/")) return "SPDY";
  const title = applicationOf(sender)?.entry.protocol.title;
  return carrier === "tls" ? (title ?? TLS_SERVICES[packet.sourcePort] ?? TLS_SERVICES[packet.destinationPort]) : title;
}

/** Adds what a record of application data shows whether or not it can be decrypted. */
export function addEncryptedData(place: RecordPlace, content: Tvb, outer: Tvb): void {
  const { item, sender } = place;
  const { f } = sender;
  const title = item.wants(f.app_data_proto) ? titleOf(sender) : undefined;
  describe(place, "Application Data", item.visible ? `Application Data Protocol: ${title ?? "Application Data"}` : "");
  item.add(f.app_data, content, 0, content.reportedLength);
  if (title !== undefined) item.addGenerated(f.app_data_proto, outer, title);
}

/** Hands on decrypted bytes. Their dissector sees the server's port as the key that led to it. */
export function dissectApplication(tvb: Tvb, packet: Packet, parent: Item, sender: Sender): number {
  const dissector = applicationOf(sender);
  const { matchedKey } = packet;
  packet.matchedKey = sender.fromServer ? packet.sourcePort : packet.destinationPort;
  try {
    return dissector
      ? packet.run(dissector, tvb, parent)
      : packet.tryHeuristics(sender.carrier, tvb, parent, sender.state);
  } finally {
    packet.matchedKey = matchedKey;
  }
}
