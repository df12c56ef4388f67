import type { Protocol } from "@thresher/epan";
import { ip } from "./ipv4.ts";
import { ip6 } from "./ipv6.ts";
import { destinationOptions, hopByHop, routing } from "./ipv6-extensions.ts";
import { fragmentHeader } from "./ipv6-fragment.ts";

export const ipProtocols: readonly Protocol[] = [ip, ip6, hopByHop, routing, fragmentHeader, destinationOptions];
export { ipv4Tap } from "./ipv4.ts";
export { ipv6Tap } from "./ipv6.ts";
