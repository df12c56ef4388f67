import type { Protocol } from "@thresher/epan";
import { bfd, bfdEcho } from "./bfd.ts";
import { hsrp } from "./hsrp.ts";
import { vrrp } from "./vrrp.ts";

export const redundancyProtocols: readonly Protocol[] = [vrrp, hsrp, bfd, bfdEcho];
