import { compileFilter, type Filter, type FilterOptions, nearestNames, type Scheme } from "@thresher/dfilter";
import type { Item } from "@thresher/proto-tree";
import { DataSource, Tvb } from "@thresher/tvbuff";
import type { Frame } from "@thresher/wtap";
import type { Dissector } from "./dissector.ts";
import { SettingError } from "./errors.ts";
import { Packet } from "./packet.ts";
import type { Dissect } from "./protocol.ts";
import type { Session } from "./session.ts";
import type { Tap } from "./tap.ts";

/** What a job reads beyond single fields. Nothing else is built. */
export interface Wants {
  /**
   * The whole tree with its labels. `shown` leaves out the hidden items that only filters see, and `unarranged` also
   * leaves items in the order in which they were added.
   */
  readonly tree?: "unarranged" | "shown" | "all";
  /** The columns that dissectors write. */
  readonly columns?: boolean;
  readonly experts?: boolean;
  /** `packet.layers`, complete to the innermost protocol. */
  readonly layers?: boolean;
}

interface Listener {
  readonly tap: Tap<unknown>;
  readonly filter: Filter<Packet> | undefined;
  receive(data: unknown, packet: Packet): void;
}

const runPostDissector: Dissect<Dissector> = (tvb, packet, parent, dissector) => packet.run(dissector, tvb, parent);

/** One walk over a capture's frames. Say what is wanted first, then call `dissect` for each frame. */
export class Pass {
  readonly session: Session;
  /** The frame last dissected. */
  readonly packet: Packet;
  /** The engine's fields, for the filter package. Asking it for a reader makes that field wanted. */
  readonly scheme: Scheme<Packet>;
  private readonly dissectFrame: Dissect<undefined>;
  private readonly listeners: Listener[] = [];

  constructor(session: Session) {
    const { engine } = session;
    const frame = engine.dissectors.get("frame");
    if (frame === undefined) throw new SettingError('An engine needs the protocol "frame".');
    this.session = session;
    this.packet = new Packet(session);
    this.dissectFrame = frame.dissect as Dissect<undefined>;
    this.scheme = {
      field: (name) => engine.field(name),
      fieldNames: () => engine.fieldNames(),
      reader: (name) => this.reader(name),
    };
  }

  want({ tree, columns, experts, layers }: Wants): this {
    const { packet } = this;
    if (tree || columns || experts || layers) this.session.readsApplications = true;
    if (layers) packet.listsLayers = true;
    if (tree) packet.tree.wantAll(tree === "all", tree !== "unarranged");
    if (experts) packet.tree.wantExperts();
    if (columns) {
      packet.wantsColumns = true;
      for (const column of [packet.protocolColumn, packet.info, packet.sourceColumn, packet.destinationColumn])
        column.want();
    }
    return this;
  }

  /** Makes a field wanted, and returns a function that gives its items in the frame last dissected. */
  reader(name: string): () => readonly Item[] {
    const { engine } = this.session;
    const fields = engine.field(name);
    if (fields === undefined) {
      const near = nearestNames(name, engine.fieldNames());
      const advice = near.length > 0 ? ` Did you mean ${near.join(" or ")}?` : "";
      throw new SettingError(`${JSON.stringify(name)} is neither a field nor a protocol name.${advice}`);
    }
    const { tree } = this.packet;
    const slot = tree.wantFields(fields);
    if (!fields.every((field) => engine.isOfPacketLayer(field))) this.session.readsApplications = true;
    return () => tree.occurrences(slot);
  }

  /** Compiles a display filter, and makes its fields wanted. Throws a `FilterError`. */
  compileFilter(text: string, options?: FilterOptions): Filter<Packet> {
    const { names } = this.session.engine;
    return compileFilter(text, this.scheme, { resolveHost: (name, type) => names.addressOf(name, type), ...options });
  }

  /** Calls `receive` with what each frame that passes `filter` publishes on a tap. */
  listen<T>(tap: Tap<T>, receive: (data: T, packet: Packet) => void, filter?: Filter<Packet>): () => void {
    const { tapped } = this.packet;
    const listener = { tap, receive, filter };
    while (tapped.length <= tap.id) tapped.push(false);
    tapped[tap.id] = true;
    if (!this.session.engine.isOfPacketLayer(tap)) this.session.readsApplications = true;
    this.listeners.push(listener);
    return () => {
      if (this.listeners.includes(listener)) this.listeners.splice(this.listeners.indexOf(listener), 1);
    };
  }

  /** Dissects a frame: by default the capture's next one. A number that was seen before revisits that frame. */
  dissect(frame: Frame, number: number = this.session.frameCount + 1): Packet {
    const { session } = this;
    if (!session.hasStarted) {
      session.hasStarted = true;
      session.startSeconds = frame.seconds;
      session.startNanoseconds = frame.nanoseconds;
    }
    if (number === 1) session.latest = session.previousDisplayed = undefined;
    session.budget.trim(session.revisits);
    session.buffers.recycle();
    session.previous = session.latest;
    session.latest = frame;
    return this.run(frame, number);
  }

  /**
   * Dissects any frame that was seen before, in a session with revisits, and leaves the first pass where it was.
   * Its delta times count from the two frames given.
   */
  revisit(frame: Frame, number: number, previous: Frame | undefined, previousDisplayed = previous): Packet {
    const { session } = this;
    if (!session.revisits || number > session.frameCount) throw new RangeError(`Frame ${number} cannot be revisited.`);
    session.previous = previous;
    session.previousDisplayed = previousDisplayed;
    return this.run(frame, number);
  }

  /** Dissects the frame that another pass just did, with the same result as if this pass had been the first. */
  replay(): Packet {
    const { latest, frameCount, remembers } = this.session;
    if (latest === undefined || !remembers) throw new RangeError("There is no frame to replay.");
    return this.run(latest, frameCount);
  }

  private run(frame: Frame, number: number): Packet {
    const { session, packet } = this;
    const { buffer, offset, capturedLength } = frame;
    const source = new DataSource("Frame", buffer, offset, capturedLength);
    const tvb = new Tvb(buffer, offset, capturedLength, Math.max(capturedLength, frame.length), source);
    packet.begin(frame, number, source);

    packet.tree.protocol = "Frame";
    packet.tree.layer = 1;
    const { root } = packet.tree;
    packet.guard(this.dissectFrame, tvb, root, undefined);
    for (const dissector of session.engine.postDissectors) packet.guard(runPostDissector, tvb, root, dissector);

    if (!packet.visited) session.frameCount = number;
    if (packet.published !== undefined) this.deliver(packet.published);
    return packet;
  }

  /** Counts the frame last dissected as displayed, for the next one's displayed delta. Call it after printing the frame. */
  markDisplayed(): void {
    const { session } = this;
    session.previousDisplayed = session.latest;
    session.displayedCount++;
    session.displayedBytes += session.latest?.length ?? 0;
  }

  /** Gives the number of the frame last dissected to the next one, as a read filter does. */
  discard(): void {
    const { session, packet } = this;
    session.frameCount = packet.number - 1;

    session.latest = session.previous;
  }

  private deliver(published: readonly unknown[]): void {
    const { packet } = this;
    for (let i = 0; i < published.length; i += 2) {
      for (const { tap, filter, receive } of this.listeners) {
        if (tap === published[i] && (filter === undefined || filter.matches(packet))) receive(published[i + 1], packet);
      }
    }
  }
}
