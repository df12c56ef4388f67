import { httpPayloadTap } from "@thresher/dissectors/http";
import { tcpPayloadTap, udpPayloadTap } from "@thresher/dissectors/transport";
import { followStream } from "../follow/follow.ts";

export const streamStatistics = [
  followStream({ name: "tcp", tap: tcpPayloadTap, transport: "tcp" }),
  followStream({ name: "udp", tap: udpPayloadTap, transport: "udp" }),
  followStream({ name: "http", tap: httpPayloadTap, transport: "tcp" }),
];
