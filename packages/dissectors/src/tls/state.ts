import { defineMemo, type Packet } from "@thresher/epan";
import { defineState, type StateKey } from "@thresher/wmem";
import type { ConnectionKeys } from "./keys/connection-keys.ts";
import { tlsSecretTap } from "./keys/secrets.ts";
import { Version } from "./names.ts";

/** Where one connection stands. It is flat, so that a shallow copy keeps it for a frame that is dissected again. */
export interface TlsState {
  version: number;
  /** Of TLS 1.3, or 0. */
  draft: number;
  suite: number;
  /** The flow's direction in which the server sends, once a hello has shown it. */
  serverDirection: number | undefined;
  /** By the flow's direction: ChangeCipherSpec has been sent. */
  isEncrypted: readonly [boolean, boolean];
  isResumed: boolean;
  hasEarlyData: boolean;
  /** By whether the server sends it: the Certificate message holds a bare key, RFC 7250. */
  hasRawKey: readonly [boolean, boolean];
  /** By whether the server asked for it: the length of the connection id in the records that it gets, RFC 9146. */
  idLengths: readonly [number, number];
  /** What ALPN chose. */
  protocolName: string | undefined;
  /** The dissector that began TLS in mid-stream, or whose heuristic took the decrypted bytes. */
  application: string | undefined;
  /** Absent where there are no secrets, and in a frame that is dissected again. */
  keys: ConnectionKeys | undefined;
}

export const createTlsState = (): TlsState => ({
  version: Version.unknown,
  draft: 0,
  suite: 0,
  serverDirection: undefined,
  isEncrypted: [false, false],
  isResumed: false,
  hasEarlyData: false,
  hasRawKey: [false, false],
  idLengths: [0, 0],
  protocolName: undefined,
  application: undefined,
  keys: undefined,
});

export const tlsState: StateKey<TlsState> = defineState(createTlsState, 256);

/** A pair with one side changed. */
export const withSide = <T>(pair: readonly [T, T], side: number | boolean, value: T): readonly [T, T] =>
  side ? [pair[0], value] : [value, pair[1]];

const memo = defineMemo<TlsState>();

/** The state for a dissector to read and change: the connection's own, or a copy where nothing may change. */
export function enterState(packet: Packet, live: TlsState): TlsState {
  if (!packet.visited) {
    if (packet.session.remembers) packet.remember(memo, { ...live, keys: undefined });
    return packet.quoted ? { ...live, keys: undefined } : live;
  }
  const then = packet.recall(memo) ?? createTlsState();
  if (!packet.session.revisits) return { ...then };
  // As in tshark, a second pass knows from the first frame on what the handshake will agree on.
  const { version, draft, suite, protocolName, application, isResumed } = live;
  return { ...then, version, draft, suite, protocolName, application, isResumed };
}

/** Takes the rest of the flow for TLS, and gives what it decrypts to `application`. */
export function startTls(packet: Packet, application: string, fromFrame: number = packet.number + 1): void {
  if (packet.flow === undefined || packet.visited || packet.quoted) return;
  packet.claimFlow("tls", fromFrame);
  packet.flow.state(tlsState).application = application;
}

/** For a heuristic that runs on TCP and on TLS: takes the rest of whichever stream passed it `context`. */
export function claimStream(packet: Packet, application: string, context: unknown): void {
  if (context instanceof Object && "application" in context) context.application = application;
  else packet.claimFlow(application);
}

const usedMemo = defineMemo<readonly string[]>();

/** Tells listeners of the secrets that this frame began to use. */
export function publishSecrets(packet: Packet, keys: ConnectionKeys | undefined): void {
  if (keys?.used.length) {
    for (const line of packet.remember(usedMemo, keys.used.splice(0))) packet.publish(tlsSecretTap, line);
  } else if (packet.visited) for (const line of packet.recall(usedMemo) ?? []) packet.publish(tlsSecretTap, line);
}
