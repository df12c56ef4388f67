import type { Protocol } from "@thresher/epan";
import { gquic } from "./google.ts";
import { http3 } from "./http3.ts";
import { quic } from "./quic.ts";

export { quicPayloadTap } from "./streams.ts";

export const quicProtocols: readonly Protocol[] = [quic, gquic, http3];
