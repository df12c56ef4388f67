import type { Protocol } from "@thresher/epan";
import { erspan } from "./erspan.ts";
import { geneve } from "./geneve.ts";
import { gre } from "./gre.ts";
import { associatedChannel, mpls } from "./mpls.ts";
import { pseudowires } from "./pseudowire.ts";
import { vxlan, vxlanGpe } from "./vxlan.ts";

export const tunnelProtocols: readonly Protocol[] = [
  gre,
  erspan,
  vxlan,
  vxlanGpe,
  geneve,
  mpls,
  associatedChannel,
  ...pseudowires,
];
