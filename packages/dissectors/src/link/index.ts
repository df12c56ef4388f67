import type { Protocol } from "@thresher/epan";
import { arp } from "./arp.ts";
import { data } from "./data.ts";
import { erf } from "./erf.ts";
import { eth } from "./ethernet.ts";
import { ethertype } from "./ethertype.ts";
import { frame } from "./frame.ts";
import { loopback } from "./null.ts";
import { raw } from "./raw.ts";
import { sll } from "./sll.ts";
import { ieee8021ad, vlan } from "./vlan.ts";

export const linkProtocols: readonly Protocol[] = [
  frame,
  data,
  eth,
  ethertype,
  vlan,
  ieee8021ad,
  sll,
  loopback,
  raw,
  erf,
  arp,
];
export { ethernetTap } from "./ethernet.ts";
export { frameTap } from "./frame.ts";
