import type { Protocol } from "@thresher/epan";
import { resp } from "./resp.ts";

export const redisProtocols: readonly Protocol[] = [resp];
