import type { Protocol } from "@thresher/epan";
import { dhcp } from "./dhcp.ts";

export const dhcpProtocols: readonly Protocol[] = [dhcp];
