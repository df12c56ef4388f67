import type { Protocol } from "@thresher/epan";
import { sip } from "./sip.ts";

export { type SipMessage, sipTap } from "./sip.ts";
export { SIP_STATUS_NAMES } from "./status-names.ts";

export const sipProtocols: readonly Protocol[] = [sip];
