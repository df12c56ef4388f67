import type { Protocol } from "@thresher/epan";
import { ipProtocols } from "./ip/index.ts";
import { linkProtocols } from "./link/index.ts";
import { transportProtocols } from "./transport/index.ts";

export const allProtocols: readonly Protocol[] = [...linkProtocols, ...ipProtocols, ...transportProtocols];
export { addColoringRule } from "./link/frame.ts";
