import type { Protocol } from "@thresher/epan";
import { sctp } from "./sctp.ts";

export const sctpProtocols: readonly Protocol[] = [sctp];
export { sctpTap } from "./sctp.ts";
