import type { Protocol } from "@thresher/epan";
import { dns, llmnr, mdns } from "./dns.ts";

export const dnsProtocols: readonly Protocol[] = [dns, mdns, llmnr];
export { type DnsEvent, dnsTap } from "./dns.ts";
export { CLASS_NAMES, OPCODE_NAMES, REPLY_CODE_NAMES, TYPE_DESCRIPTIONS } from "./names.ts";
