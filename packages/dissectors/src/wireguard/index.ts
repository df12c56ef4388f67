import type { Protocol } from "@thresher/epan";
import { wireguard } from "./wireguard.ts";

export const wireguardProtocols: readonly Protocol[] = [wireguard];
