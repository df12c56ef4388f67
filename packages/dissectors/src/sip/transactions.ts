// Resends, and the request that a response answers.

import type { Flow } from "@thresher/conversation";
import { defineMemo, type Packet } from "@thresher/epan";
import type { Time } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import { RecentMap } from "../toolkit/recent-map.ts";
import type { MessageFacts } from "./header-values.ts";

/** Calls that one flow follows at once. */
const MAX_CALLS_PER_FLOW = 16_384;
const CALL_BYTES = 200;
const FIRST_FINAL_STATUS = 200;

/** The latest transaction in one direction of one call. */
interface Progress {
  sequence: number;
  method: string;
  /** 0 after a request, and else the latest status. */
  status: number;
  frame: number;
  requestTime: Time;
}

/** How a message relates to earlier ones. */
export interface Relations {
  /** The frame that it repeats. */
  readonly original?: number;
  readonly request?: { readonly frame: number; readonly milliseconds: number };
}

const calls = defineState(() => new RecentMap<string, Progress>(MAX_CALLS_PER_FLOW));
const memo = defineMemo<Relations>();

function since(packet: Packet, { frame, requestTime }: Progress): Relations["request"] {
  const milliseconds =
    (packet.frame.seconds - requestTime.seconds) * 1000 +
    Math.trunc((packet.frame.nanoseconds - requestTime.nanoseconds) / 1e6);
  return { frame, milliseconds: milliseconds >>> 0 };
}

function advance(packet: Packet, flow: Flow, facts: MessageFacts, status: number): Relations {
  const { callId, sequence = 0, sequenceMethod: method } = facts;
  const known = flow.state(calls);
  const key = `${packet.direction}${callId}`;
  const own = known.get(key);
  const other = known.get(`${1 - packet.direction}${callId}`);
  const isAnswer = status !== 0 && other?.sequence === sequence && other.status === 0 && other.method === method;
  const answered = isAnswer ? other : status === 0 && method === "ACK" ? own : undefined;
  const request = answered && since(packet, answered);

  const isSame = own?.sequence === sequence;
  const canRepeat = status === 0 ? method !== "ACK" && method !== "CANCEL" : status >= FIRST_FINAL_STATUS;
  if (isSame && canRepeat && own.method === method && own.status === status && packet.transport === "udp")
    return { original: own.frame, request };
  if (own === undefined && known.size < MAX_CALLS_PER_FLOW) flow.charge(CALL_BYTES + key.length);
  known.set(key, {
    sequence,
    method: isSame ? own.method : method,
    status,
    frame: isSame && status !== 0 && status < FIRST_FINAL_STATUS ? own.frame : packet.number,
    requestTime: own && status !== 0 ? own.requestTime : packet.time,
  });
  return { request };
}

/** `status` is 0 for a request. */
export function relate(packet: Packet, facts: MessageFacts, status: number): Relations {
  const { flow } = packet;
  if (flow === undefined || packet.quoted) return {};
  return (packet.visited ? packet.recall(memo) : packet.remember(memo, advance(packet, flow, facts, status))) ?? {};
}
