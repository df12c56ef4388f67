import type { Protocol } from "@thresher/epan";
import { stun } from "./stun.ts";

export const stunProtocols: readonly Protocol[] = [stun];
