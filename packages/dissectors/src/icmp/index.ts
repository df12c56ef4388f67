import type { Protocol } from "@thresher/epan";
import { icmp } from "./icmp.ts";
import { icmpv6 } from "./icmpv6.ts";

export const icmpProtocols: readonly Protocol[] = [icmp, icmpv6];
export type { EchoEvent } from "./echo.ts";
export { icmpTap } from "./icmp.ts";
export { icmpv6Tap } from "./icmpv6.ts";
