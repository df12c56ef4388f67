import type { Protocol } from "@thresher/epan";
import { eapolKey } from "./keys/eapol-key.ts";
import { wlan, wlanAggregate } from "./mac/wlan.ts";
import { wlanManagement } from "./management/management.ts";
import { wps } from "./management/wps-method.ts";
import { wlanRadio } from "./radio/radio.ts";
import { radiotap } from "./radiotap/radiotap.ts";

export const wifiProtocols: readonly Protocol[] = [
  radiotap,
  wlanRadio,
  wlan,
  wlanAggregate,
  wlanManagement,
  wps,
  eapolKey,
];
