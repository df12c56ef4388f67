import type { Protocol } from "@thresher/epan";
import { ah } from "./ah.ts";
import { esp, udpEncapsulation } from "./esp.ts";

export const ipsecProtocols: readonly Protocol[] = [ah, esp, udpEncapsulation];
