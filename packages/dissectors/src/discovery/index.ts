import type { Protocol } from "@thresher/epan";
import { cdp } from "./cdp.ts";
import { lldp } from "./lldp.ts";

export const discoveryProtocols: readonly Protocol[] = [lldp, cdp];
