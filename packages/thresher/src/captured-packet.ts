import type { Time } from "@thresher/ftypes";
import { type Frame, frameBytes } from "@thresher/wtap";
import type { FieldName, FieldValue } from "./values.ts";

export interface PacketSummary {
  readonly number: number;
  readonly protocols: readonly string[];
  readonly protocol: string;
  readonly info: string;
}

/** One dissected packet. It stays valid after the next one is read. */
export class CapturedPacket<Name extends FieldName = FieldName> {
  readonly number: number;
  readonly time: Time;
  /** The length on the wire. */
  readonly length: number;
  /** The filter names of its protocols, outermost first. */
  readonly protocols: readonly string[];
  /** The summary line's Protocol and Info columns. They are empty when `fields` were given. */
  readonly protocol: string;
  readonly info: string;
  // Kept out of sight, so that logging a packet does not print the whole engine.
  readonly #frame: Frame;
  readonly #values: (name: string) => unknown[];

  constructor(frame: Frame, summary: PacketSummary, values: (name: string) => unknown[]) {
    this.number = summary.number;
    this.time = { seconds: frame.seconds, nanoseconds: frame.nanoseconds };
    this.length = frame.length;
    this.protocols = summary.protocols;
    this.protocol = summary.protocol;
    this.info = summary.info;
    this.#frame = frame;
    this.#values = values;
  }

  /** A copy of the captured bytes. */
  get bytes(): Uint8Array {
    return frameBytes(this.#frame).slice();
  }

  has(name: Name): boolean {
    return this.all(name).length > 0;
  }

  /** The field's first value. */
  get<Chosen extends Name>(name: Chosen): FieldValue<Chosen> | undefined {
    return this.all(name)[0];
  }

  all<Chosen extends Name>(name: Chosen): FieldValue<Chosen>[] {
    return this.#values(name) as FieldValue<Chosen>[];
  }
}
