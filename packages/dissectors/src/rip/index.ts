import type { Protocol } from "@thresher/epan";
import { rip } from "./rip.ts";
import { ripng } from "./ripng.ts";

export const ripProtocols: readonly Protocol[] = [rip, ripng];
