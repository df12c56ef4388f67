import { Tvb } from "@thresher/tvbuff";

/** The buffer of items that stand for no part of the packet. */
export const NO_BYTES: Tvb = Tvb.of(new Uint8Array(0));
