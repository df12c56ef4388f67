import type { Protocol } from "@thresher/epan";
import { diameter } from "./diameter.ts";

export { type DiameterMessage, diameterTap } from "./diameter.ts";

export const diameterProtocols: readonly Protocol[] = [diameter];
