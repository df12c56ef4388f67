import type { Protocol } from "@thresher/epan";
import { rtsp } from "./rtsp.ts";

export const rtspProtocols: readonly Protocol[] = [rtsp];
