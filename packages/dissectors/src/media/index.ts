import type { Protocol } from "@thresher/epan";
import { LEAF_FORMATS } from "./dispatch.ts";
import { multipart } from "./multipart.ts";

export type { MediaContext } from "./context.ts";

/** The formats of bodies, which HTTP, mail and others reach through the `media_type` table. */
export const mediaProtocols: readonly Protocol[] = [...LEAF_FORMATS, multipart];
