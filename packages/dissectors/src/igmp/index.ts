import type { Protocol } from "@thresher/epan";
import { igmp } from "./igmp.ts";

export const igmpProtocols: readonly Protocol[] = [igmp];
