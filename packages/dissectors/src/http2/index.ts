import type { Protocol } from "@thresher/epan";
import { grpc } from "./grpc.ts";
import { http2 } from "./http2.ts";

export { http2PayloadTap } from "./headers.ts";
export { http2Tap } from "./http2.ts";

export const http2Protocols: readonly Protocol[] = [http2, grpc];
