import { ipv4Tap, ipv6Tap } from "@thresher/dissectors/ip";
import { ethernetTap } from "@thresher/dissectors/link";
import { sctpTap } from "@thresher/dissectors/sctp";
import { tcpTap, udpTap } from "@thresher/dissectors/transport";
import { conversationTable } from "../kinds/conversations.ts";
import { endpointTable } from "../kinds/endpoints.ts";
import type { TrafficLayer } from "../kinds/traffic.ts";

const LAYERS = [
  { name: "eth", title: "Ethernet", tap: ethernetTap },
  { name: "ip", title: "IPv4", tap: ipv4Tap },
  { name: "ipv6", title: "IPv6", tap: ipv6Tap },
  { name: "tcp", title: "TCP", tap: tcpTap, transport: "tcp" },
  { name: "udp", title: "UDP", tap: udpTap, transport: "udp" },
  { name: "sctp", title: "SCTP", tap: sctpTap, transport: "sctp" },
] as const satisfies TrafficLayer[];

export const trafficStatistics = [
  ...LAYERS.map((layer) => conversationTable(layer)),
  ...LAYERS.map((layer) => endpointTable(layer)),
];
