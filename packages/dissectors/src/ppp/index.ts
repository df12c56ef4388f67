import type { Protocol } from "@thresher/epan";
import { chap, pap } from "./authentication.ts";
import { ccp, compressedDatagram } from "./ccp.ts";
import { ciscoHdlc } from "./cisco-hdlc.ts";
import { ipcp, ipv6cp } from "./ipcp.ts";
import { lcp } from "./lcp.ts";
import { ppp } from "./ppp.ts";
import { pppoe, pppoeDiscovery, pppoeSession } from "./pppoe.ts";

export const pppProtocols: readonly Protocol[] = [
  ppp,
  lcp,
  ipcp,
  ipv6cp,
  ccp,
  compressedDatagram,
  pap,
  chap,
  pppoe,
  pppoeDiscovery,
  pppoeSession,
  ciscoHdlc,
];
