// Which TCP connections are subflows of one multipath connection: RFC 6824 (version 0) and RFC 8684.
import { createHash } from "node:crypto";
import type { Packet } from "@thresher/epan";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { RecentMap } from "../../toolkit/recent-map.ts";
import type { Sender, TcpSegment } from "./connection.ts";

/** Tokens by which further subflows can still join. */
const MAX_TOKENS = 65_536;
/** Subflows that one connection lists. */
const MAX_SUBFLOWS = 256;

export const MULTIPATH_KIND = 30;
export const Subtype = {
  capable: 0,
  join: 1,
  dataSequence: 2,
  addAddress: 3,
  removeAddress: 4,
  priority: 5,
  fail: 6,
  fastClose: 7,
  reset: 8,
} as const;
/** These may stand in an acknowledgement that repeats another, and then it is no sign of loss. */
const SIGNALS: readonly number[] = [Subtype.join, Subtype.addAddress, Subtype.priority, Subtype.fastClose];
const JOIN_REQUEST_BYTES = 12;
const KEYED_BYTES = 12;

export interface Multipath {
  readonly stream: number;
  /** The TCP stream that exchanged the keys. */
  master: number | undefined;
  /** TCP streams, the newest first. */
  readonly subflows: number[];
}

/** One end of a multipath connection. */
interface End {
  readonly multipath: Multipath;
  /** The initial data sequence number, if the key was seen. */
  initialSequence: bigint | undefined;
  peer: End | undefined;
}

export interface Subflow {
  version: number;
  multipath: Multipath | undefined;
  readonly ends: Map<Sender, End | undefined>;
}

const registry = defineState(() => ({ count: 0, byToken: new RecentMap<number, End>(MAX_TOKENS) }));

/** What both ends derive from a key. */
export function deriveFromKey(key: Uint8Array, version: number): { token: number; initialSequence: bigint } {
  const digest = createHash(version === 0 ? "sha1" : "sha256")
    .update(key)
    .digest();
  return { token: digest.readUInt32BE(0), initialSequence: digest.readBigUInt64BE(digest.length - 8) };
}

/** The subtypes of a header's multipath options. */
export function subtypesIn({ header, headerLength }: TcpSegment): number[] {
  const subtypes: number[] = [];
  const end = Math.min(headerLength, header.capturedLength);
  for (
    let at = 20;
    at + 2 < end && header.uint8(at) !== 0;
    at += header.uint8(at) === 1 ? 1 : Math.max(2, header.uint8(at + 1))
  ) {
    if (header.uint8(at) === MULTIPATH_KIND) subtypes.push(header.uint8(at + 2) >> 4);
  }
  return subtypes;
}

export const signalsMultipath = (segment: TcpSegment): boolean =>
  segment.connection.subflow !== undefined && subtypesIn(segment).some((subtype) => SIGNALS.includes(subtype));

export function learnMultipath(option: Tvb, { connection, sender, receiver }: TcpSegment, packet: Packet): void {
  connection.subflow ??= { version: 0, multipath: undefined, ends: new Map() };
  const { subflow, stream } = connection;
  const state = packet.session.state(registry);
  const subtype = option.uint8(2) >> 4;
  const obtainMultipath = (): Multipath =>
    subflow.multipath ?? { stream: state.count++, master: undefined, subflows: [] };
  const attach = (token: number, owner: Sender): End => {
    const end = state.byToken.obtain(token, () => ({
      multipath: obtainMultipath(),
      initialSequence: undefined,
      peer: undefined,
    }));
    const { subflows } = end.multipath;
    if (!subflows.includes(stream) && subflows.length < MAX_SUBFLOWS) subflows.unshift(stream);
    subflow.multipath = end.multipath;
    subflow.ends.set(owner, end);
    return end;
  };
  if (subtype === Subtype.capable) {
    subflow.version = option.uint8(2) & 15;
    if (option.reportedLength < KEYED_BYTES) return;
    const { token, initialSequence } = deriveFromKey(option.bytes(4, 8), subflow.version);
    const end = attach(token, sender);
    end.multipath.master = stream;
    end.initialSequence = initialSequence;
    end.peer = subflow.ends.get(receiver);
    if (end.peer) end.peer.peer = end;
  } else if (subtype === Subtype.join && option.reportedLength === JOIN_REQUEST_BYTES)
    subflow.ends.set(sender, attach(option.uint32(4), receiver).peer);
  else subflow.multipath = obtainMultipath();
}
