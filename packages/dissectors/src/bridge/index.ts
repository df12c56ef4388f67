import type { Protocol } from "@thresher/epan";
import { isl } from "./isl.ts";
import { stp } from "./stp.ts";

export const bridgeProtocols: readonly Protocol[] = [stp, isl];
