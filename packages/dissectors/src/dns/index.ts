import type { Protocol } from "@thresher/epan";
import { dns, llmnr, mdns } from "./dns.ts";

export const dnsProtocols: readonly Protocol[] = [dns, mdns, llmnr];
