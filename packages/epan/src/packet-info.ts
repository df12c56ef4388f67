import type { Flow } from "@thresher/conversation";
import { type Address, type NameResolver, subtractTime, type Time } from "@thresher/ftypes";
import { Column, Tree } from "@thresher/proto-tree";
import { type DataSource, Tvb } from "@thresher/tvbuff";
import { Scope, type StateKey } from "@thresher/wmem";
import { createFrame, type Frame } from "@thresher/wtap";
import type { Engine } from "./engine.ts";
import type { Memo } from "./memos.ts";
import type { Preference } from "./preferences.ts";
import type { Session } from "./session.ts";
import type { Tap } from "./tap.ts";

const MAX_COLUMN_BYTES = 2047;
const MAX_INFO_BYTES = 4095;
const NO_FRAME = createFrame(new Uint8Array(0));

/** What is known about the frame being dissected. One object serves a whole pass, so keep no reference to it. */
export class PacketInfo {
  readonly engine: Engine;
  readonly session: Session;
  readonly names: NameResolver;
  readonly tree = new Tree();
  frame: Frame = NO_FRAME;
  number = 0;
  /** This frame was dissected before, so state must be read and not changed. */
  visited = false;

  readonly protocolColumn = new Column(MAX_COLUMN_BYTES);
  readonly info = new Column(MAX_INFO_BYTES);
  /** Text written here stands in for the address. */
  readonly sourceColumn = new Column(MAX_COLUMN_BYTES);
  readonly destinationColumn = new Column(MAX_COLUMN_BYTES);

  /** The innermost addresses so far. */
  source: Address | undefined = undefined;
  destination: Address | undefined = undefined;
  linkSource: Address | undefined = undefined;
  linkDestination: Address | undefined = undefined;
  networkSource: Address | undefined = undefined;
  networkDestination: Address | undefined = undefined;
  /** The time to live of the innermost IP header. */
  hopLimit = 0;
  /** `tcp`, `udp` or the like; empty until a transport is found. */
  transport = "";
  sourcePort = 0;
  destinationPort = 0;
  flow: Flow | undefined = undefined;
  /** Which of the flow's two endpoints sent this packet. */
  direction: 0 | 1 = 0;

  /** These bytes are quoted inside an error message, and are no traffic of their own. */
  quoted = false;
  /** These bytes are the start of a datagram whose rest is missing. */
  fragmented = false;
  /** The frame's own bytes, then any that were reassembled, decrypted or decompressed. */
  sources: DataSource[] = [];
  /** Earlier frames that hold part of this one's message. Kept only when the session revisits. */
  dependencies: number[] | undefined = undefined;
  /** Someone reads the frame's list of protocols, so no dissector may skip a payload. */
  listsLayers = false;
  wantsColumns = false;
  /** By tap id: someone listens. */
  readonly tapped: boolean[] = [];
  /** What was published for this frame: tap, data, tap, data. */
  published: unknown[] | undefined = undefined;
  private readonly scope = new Scope();
  private recalled: boolean[] | undefined = undefined;

  constructor(session: Session) {
    this.engine = session.engine;
    this.session = session;
    this.names = session.engine.names;
    this.tree.names = this.names;
  }

  get time(): Time {
    return { seconds: this.frame.seconds, nanoseconds: this.frame.nanoseconds };
  }

  get relativeTime(): Time {
    return this.since(this.session.startSeconds, this.session.startNanoseconds);
  }

  get deltaTime(): Time {
    return subtractTime(this.frame, this.session.previous ?? this.frame);
  }

  get displayedDeltaTime(): Time {
    return subtractTime(this.frame, this.session.previousDisplayed ?? this.frame);
  }

  /** The time from a moment to this frame. */
  since(seconds: number, nanoseconds: number): Time {
    return subtractTime(this.frame, { seconds, nanoseconds });
  }

  /** Names the protocol in the summary line, and clears the Info column for it. */
  setProtocol(name: string): void {
    this.protocolColumn.set(name);
    this.info.clear();
  }

  setLinkAddresses(source: Address | undefined, destination: Address | undefined): void {
    this.source = this.linkSource = source;
    this.destination = this.linkDestination = destination;
  }

  setNetworkAddresses(source: Address, destination: Address): void {
    this.source = this.networkSource = source;
    this.destination = this.networkDestination = destination;
  }

  /** Sets the ports, and finds or starts the flow that they and the addresses belong to. */
  enterFlow(transport: string, sourcePort: number, destinationPort: number): Flow {
    const { source = NO_ADDRESS, destination = NO_ADDRESS } = this;
    const flow = this.session.flows.obtain(transport, source, sourcePort, destination, destinationPort, this.number);
    this.setPorts(transport, sourcePort, destinationPort, flow);
    return flow;
  }

  /** As `enterFlow`, but starts none. */
  findFlow(transport: string, sourcePort: number, destinationPort: number): void {
    const { source = NO_ADDRESS, destination = NO_ADDRESS } = this;
    const flow = this.session.flows.find(transport, source, sourcePort, destination, destinationPort, this.number);
    this.setPorts(transport, sourcePort, destinationPort, flow);
  }

  /** Ends the flow, whose ports are being reused, and starts the next. */
  restartFlow(ended: Flow): Flow {
    const { source = NO_ADDRESS, destination = NO_ADDRESS, sourcePort, destinationPort } = this;
    this.flow = this.session.flows.replace(ended, source, sourcePort, destination, destinationPort, this.number);
    this.direction = this.flow.directionOf(source, sourcePort);
    return this.flow;
  }

  /** Makes bytes that are not in the frame a tab of the hex dump, and returns a view of them. */
  addSource(name: string, bytes: Uint8Array): Tvb {
    const tvb = Tvb.of(bytes, bytes.length, name);
    this.sources.push(tvb.source);
    return tvb;
  }

  dependsOn(frameNumber: number): void {
    if (!this.session.revisits || frameNumber === this.number) return;
    this.dependencies ??= [];
    this.dependencies.push(frameNumber);
  }

  preference<T>(preference: Preference<T>): T {
    return (this.engine.preferenceValues[preference.id] ?? preference.initial) as T;
  }

  /** State that lasts for this frame. */
  state<T>(key: StateKey<T>): T {
    return this.scope.get(key);
  }

  /** Keeps a value for later passes over this frame, if there are to be any. */
  remember<T>(memo: Memo<T>, value: T): T {
    if (this.session.remembers && !this.visited) this.session.memos.add(memo, value);
    return value;
  }

  /** What the first pass remembered. Each call gives the next value under that memo. */
  recall<T>(memo: Memo<T>): T | undefined {
    this.recalled ??= [];
    return this.session.remembers ? this.session.memos.take(this.number, memo, this.recalled) : undefined;
  }

  /** Whether anyone listens. Ask before making the data for `publish`. */
  isTapped(tap: Tap<unknown>): boolean {
    return tap.id < this.tapped.length && this.tapped[tap.id] && !this.quoted;
  }

  /** Listeners get the data once the whole frame is dissected. */
  publish<T>(tap: Tap<T>, data: T): void {
    if (!this.isTapped(tap)) return;
    this.published ??= [];
    this.published.push(tap, data);
  }

  /** Starts on a frame. Only a pass calls it. */
  begin(frame: Frame, number: number, source: DataSource): void {
    this.frame = frame;
    this.number = number;
    this.visited = number <= this.session.frameCount;
    if (this.session.remembers && !this.visited) this.session.memos.begin(number);
    this.tree.reset();
    this.scope.reset();
    if (this.wantsColumns) {
      this.protocolColumn.reset();
      this.info.reset();
      this.sourceColumn.reset();
      this.destinationColumn.reset();
    }
    this.source = this.linkSource = this.networkSource = undefined;
    this.destination = this.linkDestination = this.networkDestination = undefined;
    this.transport = "";
    this.sourcePort = this.destinationPort = 0;
    this.flow = undefined;
    this.quoted = this.fragmented = false;
    this.sources = [source];
    this.dependencies = this.published = this.recalled = undefined;
  }

  private setPorts(transport: string, sourcePort: number, destinationPort: number, flow: Flow | undefined): void {
    this.transport = transport;
    this.sourcePort = sourcePort;
    this.destinationPort = destinationPort;
    this.flow = flow;
    this.direction = flow?.directionOf(this.source ?? NO_ADDRESS, sourcePort) ?? 0;
  }
}

const NO_ADDRESS = { buffer: new Uint8Array(0), offset: 0, length: 0 };
