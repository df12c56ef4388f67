import { dnsTree } from "./core/dns.ts";
import { streamStatistics } from "./core/streams.ts";
import { trafficStatistics } from "./core/traffic.ts";

/** Every statistic that `-z` knows. */
export const allStatistics = [...trafficStatistics, ...streamStatistics, dnsTree];
