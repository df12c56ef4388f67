import type { Protocol } from "@thresher/epan";
import { ntp } from "./ntp.ts";

export const ntpProtocols: readonly Protocol[] = [ntp];
