import type { Address } from "@thresher/ftypes";
import { type Budget, BudgetEntry } from "@thresher/wmem";
import { HandshakeBuffer } from "../tls/handshake/stream.ts";
import { isTimeToRetry } from "../tls/keys/secrets.ts";
import { createTlsState } from "../tls/state.ts";
import { suiteOf } from "../tls/suites.ts";
import type { LongKind } from "./header.ts";
import { type OpenHeader, PacketKeys } from "./protection.ts";
import { Resequencer } from "./resequencer.ts";
import type { QuicStream } from "./streams.ts";

const CONNECTION_BYTES = 1536;
const LEVEL_BYTES = 1024;
const KEY_PHASE = 0x04;
/** Early data comes before the server has named its suite. */
const EARLY_SUITES = [0x1301, 0x1302, 0x1303, 0x1304];

export type Level = Exclude<LongKind, "Retry" | "Version Negotiation"> | "1-RTT";

/** A packet whose keys are known. It has no payload if it is not authentic. */
export interface OpenPacket extends OpenHeader {
  readonly payload: Uint8Array | undefined;
}

/** What one side has sent at one level of encryption. */
class Sending {
  readonly crypto: Resequencer;
  readonly handshake = new HandshakeBuffer();
  /** More than one where the suite is not known. */
  keys: PacketKeys[] = [];
  /** The keys before and after the latest update, for packets whose key phase is the other one. */
  otherKeys: PacketKeys[] | undefined = undefined;
  keyPhase = 0;
  largest = -1;
  misses = 0;

  constructor(connection: Connection) {
    this.crypto = new Resequencer(connection);
  }
}

export class Connection extends BudgetEntry {
  readonly number: number;
  readonly tls = createTlsState();
  readonly serverAddress: Address | undefined;
  readonly serverPort: number;
  /** The hexadecimal ids to which the client, and the server, can be sent packets. */
  readonly ids: readonly [string[], string[]] = [[], []];
  /** By stream id. */
  readonly streams = new Map<number, QuicStream>();
  version = 0;
  /** The id from which the Initial keys come. After a Retry it is unknown until the client answers. */
  initialId: Uint8Array | undefined = undefined;
  isEvicted = false;
  /** A packet with a short header has come that there were no keys for. */
  lacksKeys = false;
  private readonly levels = new Map<string, Sending>();
  private readonly budget: Budget;
  private readonly forget: (connection: Connection) => void;

  constructor(
    number: number,
    server: Address | undefined,
    port: number,
    budget: Budget,
    forget: (connection: Connection) => void,
  ) {
    super();
    this.number = number;
    this.serverAddress = server?.retain();
    this.serverPort = port;
    this.budget = budget;
    this.forget = forget;
    this.charge(CONNECTION_BYTES);
  }

  charge(bytes: number): void {
    this.budget.charge(this, bytes);
  }

  evict(): void {
    this.isEvicted = true;
    this.levels.clear();
    this.streams.clear();
    this.forget(this);
  }

  sending(level: Level, fromServer: boolean): Sending {
    const key = level + fromServer;
    let sending = this.levels.get(key);
    if (sending === undefined) {
      sending = new Sending(this);
      this.levels.set(key, sending);
      this.charge(LEVEL_BYTES);
    }
    return sending;
  }

  /** A new version or a new first id changes the Initial keys. */
  useInitial(version: number, id: Uint8Array): void {
    if (version === this.version && id === this.initialId) return;
    this.version = version;
    this.initialId = id;
    for (const side of [false, true]) this.sending("Initial", side).keys = [];
  }

  /** Gives `undefined` where there are no keys. */
  decrypt(level: Level, fromServer: boolean, packet: Uint8Array, numberAt: number): OpenPacket | undefined {
    const sending = this.sending(level, fromServer);
    if (sending.keys.length === 0 && (level === "Initial" || isTimeToRetry(sending.misses++)))
      sending.keys = this.keysFor(level, fromServer);
    let opened: OpenPacket | undefined;
    for (const keys of sending.keys) {
      const header = keys.openHeader(packet, numberAt, sending.largest);
      if (header === undefined) break;
      const isOtherPhase = level === "1-RTT" && (header.firstByte & KEY_PHASE) !== sending.keyPhase;
      const payload = isOtherPhase
        ? this.openOtherPhase(sending, keys, packet, header)
        : keys.openPayload(packet, header);
      opened = { ...header, payload };
      if (payload === undefined) continue;
      sending.largest = Math.max(sending.largest, header.number);
      if (sending.keys.length > 1) sending.keys = [keys];
      break;
    }
    return opened;
  }

  /** The packet starts a key update, or is a late one from before the last. RFC 9001 section 6. */
  private openOtherPhase(
    sending: Sending,
    current: PacketKeys,
    packet: Uint8Array,
    header: OpenHeader,
  ): Uint8Array | undefined {
    sending.otherKeys ??= [current.next()];
    const [next, previous] = sending.otherKeys;
    const payload = next.openPayload(packet, header);
    if (payload === undefined) return previous?.openPayload(packet, header);
    sending.keys = [next];
    sending.otherKeys = [next.next(), current];
    sending.keyPhase ^= KEY_PHASE;
    return payload;
  }

  private keysFor(level: Level, fromServer: boolean): PacketKeys[] {
    const { version, initialId, tls } = this;
    if (level === "Initial") return initialId ? [PacketKeys.initial(version, initialId, fromServer)] : [];
    const stage = level === "0-RTT" ? "early" : level === "Handshake" ? "handshake" : "application";
    const secret = tls.keys?.trafficSecret(fromServer, stage);
    const suites = stage === "early" ? EARLY_SUITES : EARLY_SUITES.filter((id) => id === tls.suite);
    return suites.flatMap((id) => {
      const suite = suiteOf(id);
      return suite && secret ? [new PacketKeys(suite, version, secret)] : [];
    });
  }
}
