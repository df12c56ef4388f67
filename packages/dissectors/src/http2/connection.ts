import type { StreamAssembler } from "@thresher/conversation";
import type { Packet } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import { defineState, type StateKey } from "@thresher/wmem";
import type { JoinedMessage } from "../toolkit/joiner.ts";
import { type Entry, HpackDecoder } from "./hpack.ts";

/** The streams of one connection that are kept. The oldest go first. */
export const MAX_OPEN_STREAMS = 2048;
const STREAM_BYTES = 512;
/** Of a header that is kept for the body that follows. */
const MAX_KEPT_LENGTH = 1024;
const KEPT_HEADERS = new Set([":path", "content-type", "content-encoding", "grpc-encoding"]);

/** What a message's headers said about its body. It is replaced, and never changed. */
export type BodyHeaders = Readonly<Record<string, string | undefined>>;

/** One direction of a stream. */
export class Half {
  headers: BodyHeaders = {};
  message: JoinedMessage | undefined = undefined;
  /** For a body that is itself a stream of messages. */
  assembler: StreamAssembler | undefined = undefined;
  sequence = 0;
  hasEnded = false;

  note(entries: readonly Entry[]): void {
    const kept = entries
      .filter(([name]) => KEPT_HEADERS.has(name))
      .map(([name, value]) => [name, value.slice(0, MAX_KEPT_LENGTH)]);
    if (kept.length > 0) this.headers = { ...this.headers, ...Object.fromEntries(kept) };
  }
}

const isLive = (packet: Packet) => !packet.visited && !packet.quoted;

export class Http2Connection {
  /** By the flow's direction. */
  readonly decoders = [new HpackDecoder(), new HpackDecoder()];
  private readonly streams = new Map<number, readonly Half[]>();

  /** By the flow's direction. */
  stream(packet: Packet, id: number): readonly Half[] {
    let halves = this.streams.get(id);
    if (halves) return halves;
    if (this.streams.size >= MAX_OPEN_STREAMS) this.forget(packet, this.streams.keys().next().value as number);
    halves = [new Half(), new Half()];
    this.streams.set(id, halves);
    if (isLive(packet)) packet.flow?.charge(STREAM_BYTES);
    return halves;
  }

  /** This packet's side has sent all it will on a stream. */
  end(packet: Packet, id: number): void {
    const halves = this.stream(packet, id);
    halves[packet.direction].hasEnded = true;
    if (halves.every((half) => half.hasEnded)) this.forget(packet, id);
  }

  forget(packet: Packet, id: number): void {
    for (const { message, assembler } of this.streams.get(id) ?? []) {
      message?.drop(packet);
      assembler?.clear();
    }
    if (this.streams.delete(id) && isLive(packet)) packet.flow?.charge(-STREAM_BYTES);
  }
}

const http2State: StateKey<Http2Connection> = defineState(() => new Http2Connection(), 512);

/** The frame being dissected. */
export interface Frame {
  readonly packet: Packet;
  readonly flags: number;
  readonly streamId: number;
  /** Where the protocols of a streamed body go. */
  readonly root: Item;
  /** The item of HTTP/2 itself. */
  readonly top: Item;
  /** A frame that may change nothing has a blank one. */
  readonly connection: Http2Connection;
}

export const connectionOf = (packet: Packet): Http2Connection =>
  packet.flow && isLive(packet) ? packet.flow.state(http2State) : new Http2Connection();

export const Flag = { endStream: 0x01, ack: 0x01, endHeaders: 0x04, padded: 0x08, priority: 0x20 } as const;
