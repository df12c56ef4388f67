import { addressStatistics } from "./core/addresses.ts";
import { columnInfo } from "./core/column-info.ts";
import { comparison } from "./core/compare.ts";
import { dhcpCounts } from "./core/dhcp.ts";
import { dnsTree } from "./core/dns.ts";
import { echoStatistics } from "./core/echo.ts";
import { expertItems } from "./core/expert.ts";
import { protocolHierarchy } from "./core/hierarchy.ts";
import { namedHosts } from "./core/hosts.ts";
import { httpStatistics } from "./core/http.ts";
import { http2Tree } from "./core/http2.ts";
import { packetLengths } from "./core/lengths.ts";
import { streamStatistics } from "./core/streams.ts";
import { trafficStatistics } from "./core/traffic.ts";
import { intervalStatistics } from "./intervals/intervals.ts";
import { diameterAvps, diameterTimes } from "./voice/diameter.ts";
import { mgcpDelays } from "./voice/mgcp.ts";
import { rtpStreams } from "./voice/rtp.ts";
import { sipCounts } from "./voice/sip.ts";

/** Every statistic that `-z` knows. */
export const allStatistics = [
  ...addressStatistics,
  columnInfo,
  comparison,
  dhcpCounts,
  dnsTree,
  ...echoStatistics,
  expertItems,
  ...httpStatistics,
  http2Tree,
  intervalStatistics,
  namedHosts,
  packetLengths,
  protocolHierarchy,
  ...streamStatistics,
  ...trafficStatistics,
  diameterAvps,
  diameterTimes,
  mgcpDelays,
  rtpStreams,
  sipCounts,
];
