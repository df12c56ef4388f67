import type { Value } from "@thresher/ftypes";

/** From the lowest up. Frames are at the first. */
export const LAYERS = ["baseband", "logical", "transaction", "application"] as const;
export type Layer = (typeof LAYERS)[number];

/** A decoder broke a rule of events. */
export class EventError extends Error {
  override readonly name = "EventError";
}

/** One line of an event's details, or with an array as its value a branch. */
export interface Detail {
  readonly name: string;
  readonly value: string | number | boolean | readonly Detail[];
  /** Which bits of the event's payload it stands for. */
  readonly bitpos?: number;
  readonly bitwidth?: number;
}

export interface StandardQueries {
  summary: string;
  details: readonly Detail[];
  payload: Uint8Array;
  payload_hex: string;
  payload_summary: string;
  /** Seconds since the capture's first frame. */
  time: number;
  /** Seconds. */
  duration: number;
  /** In dBm. */
  rssi: number | undefined;
  channel: number | undefined;
  channel_LE_idx: number | undefined;
  corrupt: boolean;
  encrypted: boolean;
  decrypted: boolean;
  status: string;
  device_summary: string;
  access_code: number | undefined;
  CID: number | undefined;
  "sender.address": string;
  "sender.port": number | undefined;
  "receiver.address": string;
  "receiver.port": number | undefined;
}

export type QueryValue = string | number | boolean | Uint8Array | readonly Detail[] | undefined;
export type QueryType = "string" | "integer" | "number" | "boolean" | "bytes";

/** A frame, or what a decoder made of several. It cannot be changed. */
export interface Event {
  /** `frame`, or what its decoder calls it. */
  readonly type: string;
  readonly layer: Layer;
  /** The name of the decoder that added it. Frames have none. */
  readonly decoder: string | undefined;
  /** In the order of their first frames. */
  readonly children: readonly Event[];
  readonly parent: Event | undefined;
  readonly firstFrame: number;
  readonly lastFrame: number;
  /** What decoders threw while they worked on it. */
  readonly faults: readonly string[];
  query<Name extends keyof StandardQueries>(name: Name): StandardQueries[Name];
  query(name: string): QueryValue;
}

/** A value, or a function that is asked each time, and so may tell of later frames. */
type Answer<T> = T | ((event: Event) => T);

export interface EventDefinition {
  /** At least one, and none that has a parent. */
  readonly children: readonly Event[];
  /** By default the decoder's name. */
  readonly type?: string;
  /** By default `automatic`: the one above its highest child's. */
  readonly layer?: Layer | "automatic";
  /** Answers to standard queries, which otherwise come from the children, and to the decoder's own. */
  readonly queries?: { readonly [Name in keyof StandardQueries]?: Answer<StandardQueries[Name]> } & {
    readonly [name: string]: Answer<QueryValue>;
  };
}

/** What `init` is given. Callbacks and fields are registered there, and `add` is kept for later. */
export interface DecoderApi {
  /** Calls back for each event of a type: `frame`, a built-in one such as `att`, or another decoder's. */
  onType(type: string, callback: (event: Event) => void): void;
  /** Calls back for each frame that matches a display filter. The built-in decoders leave such a frame alone. */
  onFilter(filter: string, callback: (frame: Event) => void): void;
  /** Gives a function that returns a display filter field's values in a frame, or in all of an event's frames. */
  field(name: string): (event: Event) => Value[];
  /** The earlier frames that a frame's message was reassembled from, and then the frame itself. */
  piecesOf(frame: Event): Event[];
  add(definition: EventDefinition): Event;
}

/** A module with these exports is a decoder. */
export interface Decoder {
  /** The prefix of its queries in filters. By default the command takes its file's name. */
  readonly name: string;
  /** Its own queries, which filters and columns can then name. */
  readonly queries?: Readonly<Record<string, QueryType>>;
  init(events: DecoderApi): void;
  /** Runs before each capture. */
  reset?(): void;
  /** Runs after a capture's last frame. It may add what the capture's end cut off. */
  final?(events: DecoderApi): void;
}
