import type { Protocol } from "@thresher/epan";
import { snmp } from "./snmp.ts";

export const snmpProtocols: readonly Protocol[] = [snmp];
