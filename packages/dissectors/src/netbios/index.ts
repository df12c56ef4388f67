import type { Protocol } from "@thresher/epan";
import { nbns } from "./nbns.ts";

export const netbiosProtocols: readonly Protocol[] = [nbns];
