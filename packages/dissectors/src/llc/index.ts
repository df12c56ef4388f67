import type { Protocol } from "@thresher/epan";
import { basicXid, llc } from "./llc.ts";

export const llcProtocols: readonly Protocol[] = [llc, basicXid];
