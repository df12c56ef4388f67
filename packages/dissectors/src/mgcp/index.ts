import type { Protocol } from "@thresher/epan";
import { mgcp } from "./mgcp.ts";

export { MGCP_VERBS, type MgcpMessage, mgcpTap } from "./mgcp.ts";

export const mgcpProtocols: readonly Protocol[] = [mgcp];
