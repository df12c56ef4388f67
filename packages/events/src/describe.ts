import { formatHex } from "@thresher/ftypes";
import { EventNode } from "./event.ts";
import type { Detail, Event, Layer } from "./types.ts";

/** An event as plain data, which JSON can hold. */
export interface EventDescription {
  readonly type: string;
  readonly layer: Layer;
  readonly firstFrame: number;
  readonly lastFrame: number;
  readonly time: number;
  readonly duration: number;
  readonly summary: string;
  /** In hexadecimal. */
  readonly payload: string;
  readonly corrupt: boolean;
  readonly encrypted: boolean;
  readonly decrypted: boolean;
  readonly rssi?: number;
  readonly channel?: number;
  /** The answers to its decoder's own queries, with bytes in hexadecimal. */
  readonly queries?: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly details?: readonly Detail[];
  readonly children?: readonly EventDescription[];
  readonly faults?: readonly string[];
}

export function describeEvent(
  event: Event,
  include: { readonly children?: boolean; readonly details?: boolean } = {},
): EventDescription {
  const { type, layer, firstFrame, lastFrame, children } = event;
  const own = Object.keys(EventNode.of(event).decoder?.queries ?? {}).map((name) => {
    const value = event.query(name);
    return [name, value instanceof Uint8Array ? formatHex(value) : value];
  });
  return {
    type,
    layer,
    firstFrame,
    lastFrame,
    time: event.query("time"),
    duration: event.query("duration"),
    summary: event.query("summary"),
    payload: event.query("payload_hex"),
    corrupt: event.query("corrupt"),
    encrypted: event.query("encrypted"),
    decrypted: event.query("decrypted"),
    rssi: event.query("rssi"),
    channel: event.query("channel"),
    queries: own.length > 0 ? Object.fromEntries(own) : undefined,
    details: include.details ? event.query("details") : undefined,
    children:
      include.children && children.length > 0 ? children.map((child) => describeEvent(child, include)) : undefined,
    // Last, since a query that fails adds one.
    faults: event.faults.length > 0 ? event.faults : undefined,
  };
}
