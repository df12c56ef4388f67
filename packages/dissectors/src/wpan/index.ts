import type { Protocol } from "@thresher/epan";
import { sixLowpan } from "./lowpan/lowpan.ts";
import { wpan } from "./mac/wpan.ts";
import { wpanTap } from "./tap.ts";

export const wpanProtocols: readonly Protocol[] = [wpan, wpanTap, sixLowpan];
