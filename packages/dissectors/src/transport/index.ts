import type { Protocol } from "@thresher/epan";
import { mptcp } from "./tcp/multipath.ts";
import { tcp } from "./tcp/tcp.ts";
import { udp } from "./udp.ts";

export const transportProtocols: readonly Protocol[] = [tcp, mptcp, udp];
export { dissectPdus, type PduFraming } from "./pdus.ts";
export { tcpPayloadTap, tcpTap } from "./tcp/tcp.ts";
export { udpPayloadTap, udpTap } from "./udp.ts";
