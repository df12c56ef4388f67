import { httpPayloadTap } from "@thresher/dissectors/http";
import { http2PayloadTap } from "@thresher/dissectors/http2";
import { quicPayloadTap } from "@thresher/dissectors/quic";
import { tlsPayloadTap } from "@thresher/dissectors/tls";
import { tcpPayloadTap, udpPayloadTap } from "@thresher/dissectors/transport";
import { followStream } from "../follow/follow.ts";

export const streamStatistics = [
  followStream({ name: "tcp", tap: tcpPayloadTap, transport: "tcp" }),
  followStream({ name: "udp", tap: udpPayloadTap, transport: "udp" }),
  followStream({ name: "http", tap: httpPayloadTap, transport: "tcp" }),
  followStream({ name: "tls", tap: tlsPayloadTap, transport: "tcp", omitsSecondPeer: true }),
  followStream({ name: "http2", tap: http2PayloadTap, transport: "tcp", substreamField: "http2.streamid" }),
  followStream({
    name: "quic",
    tap: quicPayloadTap,
    transport: "udp",
    streamField: "quic.connection.number",
    substreamField: "quic.stream.stream_id",
  }),
];
