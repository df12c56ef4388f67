import type { Protocol } from "@thresher/epan";
import { mobileProtocols } from "./configuration.ts";
import { gtp, gtpPrime } from "./gtp.ts";
import { identityProtocols } from "./identities.ts";

export const gtpProtocols: readonly Protocol[] = [gtp, gtpPrime, ...identityProtocols, ...mobileProtocols];
