import type { Protocol } from "@thresher/epan";
import { bgp } from "./bgp.ts";

export const bgpProtocols: readonly Protocol[] = [bgp];
