import type { Item } from "@thresher/proto-tree";
import { CapturedBoundsError, type DataSource, MalformedError, PacketError, type Tvb } from "@thresher/tvbuff";
import type { Frame } from "@thresher/wtap";
import type { Dissector, ProtocolEntry } from "./dissector.ts";
import { markFault } from "./faults.ts";
import { PacketInfo } from "./packet-info.ts";
import type { Dissect, Protocol, TableKey } from "./protocol.ts";

/** Dissectors inside one another. */
export const MAX_DEPTH = 100;

/** For `requestMore`: the message's length is not known yet. */
export const ONE_MORE_SEGMENT = 0x0fffffff;
/** For `requestMore`: the message ends with the stream. */
export const UNTIL_END_OF_STREAM = 0x0ffffffe;

/** The frame being dissected, and the way from one dissector to the next. */
export class Packet extends PacketInfo {
  /** The table key that led to the running dissector. */
  matchedKey: TableKey = 0;
  /** Where the incomplete message starts, and how many bytes it lacks; 0 if none does. For stream transports. */
  missingOffset = 0;
  missingLength = 0;
  /** A stream transport sets 2. Each call takes one off, so only its direct payload may ask for more. */
  desegmentReach = 0;
  private readonly entered: ProtocolEntry[] = [];
  private layerCount = 0;
  private readonly instances = new Uint16Array(this.engine.entries.size);
  private depth = 0;

  /** The frame's protocols so far, outermost first. */
  get layers(): Protocol[] {
    return this.entered.slice(0, this.layerCount).map((entry) => entry.protocol);
  }

  hasLayer(name: string): boolean {
    const entry = this.engine.entries.get(name);
    return entry !== undefined && this.instances[entry.index] > 0;
  }

  /** Whether `requestMore` will be honoured. */
  get canDesegment(): boolean {
    return this.desegmentReach > 0;
  }

  /** Asks the stream for the rest of the message that starts at `offset`. The dissector is called again with it. */
  requestMore(offset: number, length: number = ONE_MORE_SEGMENT): void {
    this.missingOffset = offset;
    this.missingLength = length;
  }

  /** Runs a dissector by name. If it is missing, is disabled or declines, the bytes are shown as data. */
  call(name: string, tvb: Tvb, parent: Item, context?: unknown): number {
    return this.tryCall(name, tvb, parent, context) || this.callData(tvb, parent);
  }

  /** As `call`, but returns 0 in place of showing data. */
  tryCall(name: string, tvb: Tvb, parent: Item, context?: unknown): number {
    const dissector = this.engine.dissectors.get(name);
    return dissector === undefined ? 0 : this.run(dissector, tvb, parent, context);
  }

  /** Shows bytes that no protocol claimed. The heuristics of the list `data` get the last look at them. */
  callData(tvb: Tvb, parent: Item): number {
    if (tvb.reportedLength > 0 && !this.tryHeuristics("data", tvb, parent)) this.tryCall("data", tvb, parent);
    return tvb.capturedLength;
  }

  /** Runs the dissector that a table has for a key. Returns 0 if there is none, or it declines. */
  tryTable(table: string, key: TableKey, tvb: Tvb, parent: Item, context?: unknown): number {
    const dissector = this.lookup(table, key);
    if (dissector === undefined) return 0;
    const { matchedKey } = this;
    this.matchedKey = key;
    const used = this.run(dissector, tvb, parent, context);
    this.matchedKey = matchedKey;
    return used;
  }

  /** As `tryTable`, but shows the bytes as data if nothing takes them. */
  callTable(table: string, key: TableKey, tvb: Tvb, parent: Item, context?: unknown): number {
    return this.tryTable(table, key, tvb, parent, context) || this.callData(tvb, parent);
  }

  lookup(table: string, key: TableKey): Dissector | undefined {
    return this.engine.tables.get(table)?.get(key);
  }

  /** Offers the bytes to each heuristic of a list, until one takes them. */
  tryHeuristics(list: string, tvb: Tvb, parent: Item, context?: unknown): number {
    const heuristics = this.engine.heuristics.get(list);
    if (heuristics === undefined) return 0;
    for (const heuristic of heuristics) {
      const used = heuristic.enabled ? this.run(heuristic, tvb, parent, context) : 0;
      if (used !== 0) return used;
    }
    return 0;
  }

  run(dissector: Dissector, tvb: Tvb, parent: Item, context?: unknown): number {
    const { entry } = dissector;
    if (!entry.enabled) return 0;
    if (this.depth >= MAX_DEPTH) throw new MalformedError(`Protocols are nested more than ${MAX_DEPTH} deep`);
    const { tree, layerCount, desegmentReach, depth } = this;
    const { protocol, layer, protocolItems } = tree;
    this.depth = depth + 1;
    this.desegmentReach = desegmentReach > 0 ? desegmentReach - 1 : 0;
    tree.layer = this.enter(entry);
    tree.protocol = entry.protocol.shortName;
    const used = this.quoted
      ? this.runQuoted(dissector, tvb, parent, context)
      : dissector.dissect(tvb, this, parent, context as never);
    // A protocol that declined, or only asked for more, is not in the frame.
    if (used === 0 || tree.protocolItems === protocolItems) this.leave(layerCount);
    this.depth = depth;
    this.desegmentReach = desegmentReach;
    tree.layer = layer;
    tree.protocol = protocol;
    return used;
  }

  /** Runs `dissect`. If the packet stops it, the packet is marked, and the caller goes on with what follows `tvb`. */
  guard<Context>(dissect: Dissect<Context>, tvb: Tvb, parent: Item, context: Context): number {
    const { tree, depth, desegmentReach, quoted, fragmented } = this;
    const { protocol, layer } = tree;
    try {
      return dissect(tvb, this, parent, context);
    } catch (error) {
      // In a quoted packet the fault belongs to the message that quotes it.
      if (quoted) throw error;
      this.setQuoted(false);
      markFault(error, this, parent);
      this.depth = depth;
      this.desegmentReach = desegmentReach;
      this.fragmented = fragmented;
      tree.layer = layer;
      tree.protocol = protocol;
      return tvb.capturedLength;
    }
  }

  /** Dissects a packet that an error message quotes. It changes no column, address or state, and may end early. */
  callQuoted(name: string, tvb: Tvb, parent: Item): number {
    const { quoted, source, destination, networkSource, networkDestination, flow } = this;
    this.setQuoted(true);
    try {
      return this.call(name, tvb, parent);
    } finally {
      this.setQuoted(quoted);
      Object.assign(this, { source, destination, networkSource, networkDestination, flow });
    }
  }

  /** Sends the flow's payload to a dissector, whatever its ports, from this frame or a later one on. */
  claimFlow(dissector: string, fromFrame: number = this.number): void {
    const { flow } = this;
    if (flow === undefined || this.visited || this.quoted || flow.dissector === dissector) return;
    flow.dissector = dissector;
    flow.dissectorFrom = fromFrame;
  }

  /** Lists a protocol in `frame.protocols` that has fields here, but no dissector call of its own. */
  addLayer(protocol: Protocol | string): void {
    const entry = this.engine.entries.get(typeof protocol === "string" ? protocol : protocol.name);
    if (entry) this.enter(entry);
  }

  /** Leaves the running dissector out of `frame.protocols`, as tshark does with some. Call it before any other. */
  omitLayer(): void {
    this.leave(this.layerCount - 1);
  }

  override begin(frame: Frame, number: number, source: DataSource): void {
    super.begin(frame, number, source);
    this.leave(0);
    this.depth = this.desegmentReach = this.missingLength = 0;
  }

  private runQuoted(dissector: Dissector, tvb: Tvb, parent: Item, context: unknown): number {
    try {
      return dissector.dissect(tvb, this, parent, context as never);
    } catch (error) {
      if (!(error instanceof PacketError) || error instanceof CapturedBoundsError) throw error;
      return tvb.capturedLength;
    }
  }

  private setQuoted(quoted: boolean): void {
    this.quoted = quoted;
    this.protocolColumn.locked = quoted;
    this.info.locked = quoted;
  }

  private enter(entry: ProtocolEntry): number {
    this.entered[this.layerCount++] = entry;
    return ++this.instances[entry.index];
  }

  private leave(layerCount: number): void {
    while (this.layerCount > layerCount) this.instances[this.entered[--this.layerCount].index]--;
  }
}
