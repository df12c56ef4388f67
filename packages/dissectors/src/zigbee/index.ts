import type { Protocol } from "@thresher/epan";
import { zigbeeApplication } from "./application/aps.ts";
import { zigbeeBeacon } from "./beacon.ts";
import { zigbeeNetwork } from "./network/nwk.ts";

export const zigbeeProtocols: readonly Protocol[] = [zigbeeNetwork, zigbeeApplication, zigbeeBeacon];
