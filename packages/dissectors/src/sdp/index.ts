import type { Protocol } from "@thresher/epan";
import { sdp } from "./sdp.ts";

export const sdpProtocols: readonly Protocol[] = [sdp];
