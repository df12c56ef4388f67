import type { Protocol } from "@thresher/epan";
import { eap } from "./eap.ts";
import { eapol } from "./eapol.ts";
import { mka } from "./mka.ts";

export const eapProtocols: readonly Protocol[] = [eapol, eap, mka];
