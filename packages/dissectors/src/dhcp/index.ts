import type { Protocol } from "@thresher/epan";
import { dhcp } from "./dhcp.ts";

export const dhcpProtocols: readonly Protocol[] = [dhcp];
export { dhcpTap } from "./dhcp.ts";
export { MESSAGE_TYPE_NAMES } from "./names.ts";
