import type { Protocol } from "@thresher/epan";
import { ospf } from "./ospf.ts";

export const ospfProtocols: readonly Protocol[] = [ospf];
