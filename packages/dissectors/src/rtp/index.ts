import type { Protocol } from "@thresher/epan";
import { rtcp } from "./control/rtcp.ts";
import { rtpEvent } from "./event.ts";
import { rtp } from "./rtp.ts";

export { type RtpPacket, rtpTap } from "./rtp.ts";

export const rtpProtocols: readonly Protocol[] = [rtp, rtpEvent, rtcp];
