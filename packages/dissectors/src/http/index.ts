import type { Protocol } from "@thresher/epan";
import { http, ssdp } from "./http.ts";

export { type HttpObject, httpObjectTap } from "./body.ts";
export { httpPayloadTap } from "./follow.ts";
export { type HttpEvent, httpTap } from "./http.ts";
export { STATUS_NAMES } from "./names.ts";

export const httpProtocols: readonly Protocol[] = [http, ssdp];
