import type { Protocol } from "@thresher/epan";
import { dhcpv6 } from "./dhcpv6.ts";

export const dhcpv6Protocols: readonly Protocol[] = [dhcpv6];
