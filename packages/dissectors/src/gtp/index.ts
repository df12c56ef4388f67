import type { Protocol } from "@thresher/epan";
import { mobileProtocols } from "./configuration.ts";
import { gtp } from "./gtp.ts";
import { identityProtocols } from "./identities.ts";

export const gtpProtocols: readonly Protocol[] = [gtp, ...identityProtocols, ...mobileProtocols];
