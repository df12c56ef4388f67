import type { Protocol } from "@thresher/epan";
import { syslog } from "./syslog.ts";

export const syslogProtocols: readonly Protocol[] = [syslog];
