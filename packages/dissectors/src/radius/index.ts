import type { Protocol } from "@thresher/epan";
import { radius } from "./radius.ts";

export const radiusProtocols: readonly Protocol[] = [radius];
