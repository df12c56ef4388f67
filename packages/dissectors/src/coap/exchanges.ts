import { defineMemo, type Packet } from "@thresher/epan";
import type { Time } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import type { JoinedMessage } from "../toolkit/joiner.ts";

/** The tokens of one flow, and the message ids of one token, that are kept. The oldest go first. */
export const MAX_TOKENS = 256;
export const MAX_MESSAGE_IDS = 16;
const TOKEN_BYTES = 384 + MAX_MESSAGE_IDS * 96;

/** A request and its response, which have one message id. */
export interface Exchange {
  requestFrame: number;
  responseFrame: number;
  readonly time: Time;
}

/** All that has one token. */
export interface Thread {
  uri: string;
  /** The body that is coming in blocks, and the number of its next one. */
  message: JoinedMessage | undefined;
  nextBlock: number;
  readonly exchanges: Map<number, Exchange>;
}

const threadsState = defineState(() => new Map<string, Thread>());
const memo = defineMemo<{ thread: Thread; exchange: Exchange | undefined; uri: string } | undefined>();

function put<K, V>(map: Map<K, V>, limit: number, key: K, value: V): V {
  if (map.size >= limit) map.delete(map.keys().next().value as K);
  map.set(key, value);
  return value;
}

/** Finds what a request or a response belongs to. A response's URI is that of its token's first request. */
export function joinThread(packet: Packet, token: string, id: number, isRequest: boolean, uri: string) {
  const { flow } = packet;
  if (packet.visited) return packet.recall(memo);
  if (flow === undefined || packet.quoted) return packet.remember(memo, undefined);
  const threads = flow.state(threadsState);
  if (!threads.has(token) && threads.size < MAX_TOKENS) flow.charge(TOKEN_BYTES);
  const thread =
    threads.get(token) ??
    put(threads, MAX_TOKENS, token, { uri, message: undefined, nextBlock: 0, exchanges: new Map() });
  let exchange = thread.exchanges.get(id);
  if (isRequest) {
    exchange ??= put(thread.exchanges, MAX_MESSAGE_IDS, id, {
      requestFrame: packet.number,
      responseFrame: 0,
      time: packet.time,
    });
  } else if (exchange) exchange.responseFrame ||= packet.number;
  return packet.remember(memo, { thread, exchange, uri: thread.uri });
}
