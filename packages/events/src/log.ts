import { FilterError } from "@thresher/dfilter";
import type { Packet, Pass } from "@thresher/epan";
import type { Value } from "@thresher/ftypes";
import { isBuiltIn } from "./built-in/index.ts";
import { EventNode, framesOf } from "./event.ts";
import { FrameReader, retained } from "./frame-reader.ts";
import { MAX_HELD_BYTES, MAX_HELD_FRAMES } from "./limits.ts";
import { type Callback, checkDecoders, refusal } from "./registry.ts";
import { type Decoder, type DecoderApi, type Event, EventError, type Layer } from "./types.ts";
import { layerView } from "./view.ts";

export interface EventLogOptions {
  /** No frame leaves the log, so `view` covers the whole capture. Its memory then grows with the capture. */
  readonly keepsAll?: boolean;
  /** Hears of the errors that have no event to mark. */
  readonly warn?: (message: string) => void;
}

/** What one pass gives the log. */
interface Watch {
  readonly reader: FrameReader;
  readonly filters: readonly ((packet: Packet) => boolean)[];
  readonly fields: readonly (readonly [name: string, items: () => readonly { value: Value }[]])[];
}

/** Runs decoders over a capture's frames, and holds the events. */
export class EventLog {
  readonly decoders: readonly Decoder[];
  /** Frames answer `details` with their protocol trees. Set it before `watch`. */
  keepsDetails = false;
  /** Hears of each frame as it leaves the log, when its parents are all but certain. */
  onRetire: ((frame: Event) => void) | undefined = undefined;
  /** The events that decoders added during the last `take`. */
  added: Event[] = [];
  private readonly options: EventLogOptions;
  private readonly apis = new Map<Decoder, DecoderApi>();
  private readonly byType: Callback[] = [];
  private readonly byFilter: Callback[] = [];
  /** Each with the decoder that asked for it first. */
  private readonly fields = new Map<string, Decoder | undefined>();
  private readonly watches = new WeakMap<Packet, Watch>();
  private readonly held = new Map<number, Event>();
  private heldBytes = 0;
  private oldest = 1;
  private state: "setting up" | "running" | "finished" = "setting up";

  /** Runs each decoder's `init` and `reset`. Throws a `SettingError` if one cannot be set up. */
  constructor(decoders: readonly Decoder[], options: EventLogOptions = {}) {
    checkDecoders(decoders);
    this.decoders = decoders;
    this.options = options;
    for (const decoder of decoders) {
      const api = this.apiFor(decoder);
      this.apis.set(decoder, api);
      try {
        decoder.init(api);
      } catch (error) {
        throw refusal(decoder, error);
      }
    }
    this.reset();
  }

  /** The frames in the log, in order. */
  get frames(): Iterable<Event> {
    return this.held.values();
  }

  /** The events of a layer and, where none covers them, those of the layers below. */
  view(layer: Layer): Event[] {
    const eventOf = layerView(layer);
    return [...this.frames].flatMap((frame) => eventOf(frame) ?? []);
  }

  /** As `DecoderApi.field`. Call it before `watch`. */
  field(name: string, decoder?: Decoder): (event: Event) => Value[] {
    if (!this.fields.has(name)) this.fields.set(name, decoder);
    return (event) =>
      framesOf(event).flatMap(
        (frame) => EventNode.of(frame).extracted?.values.find(([each]) => each === name)?.[1] ?? [],
      );
  }

  /** Makes a pass build what the decoders read. Throws a `SettingError` for a bad filter or field of theirs. */
  watch(pass: Pass): void {
    const blaming = <T>(decoder: Decoder | undefined, make: () => T): T => {
      try {
        return make();
      } catch (error) {
        throw decoder ? refusal(decoder, error instanceof FilterError ? error.render() : error) : error;
      }
    };
    if (this.keepsDetails) pass.want({ tree: "shown" });
    this.watches.set(pass.packet, {
      reader: new FrameReader(pass),
      filters: this.byFilter.map(({ decoder, selector }) =>
        blaming(decoder, () => pass.compileFilter(selector).matches),
      ),
      fields: [...this.fields].map(([name, decoder]) => [name, blaming(decoder, () => pass.reader(name))]),
    });
  }

  /** Offers the frame that a watched pass has just dissected to the decoders, and returns its event. */
  take(packet: Packet): Event {
    const watch = this.watches.get(packet);
    if (watch === undefined) throw new RangeError("The log does not watch this packet's pass.");
    if (this.state === "finished" || packet.number < this.oldest + this.held.size) this.restart();
    const frame = watch.reader.read(packet, this.keepsDetails);
    const found = watch.fields.filter(([, items]) => items().length > 0);
    const values = found.map(([name, items]) => [name, items().map(({ value }) => retained(value))] as const);
    EventNode.of(frame).extracted = { values, pieces: watch.reader.pieceNumbers() };
    this.hold(frame);

    this.added = [];
    const matching = this.byFilter.filter((_, index) => watch.filters[index](packet));
    const own = matching.filter(({ decoder }) => !isBuiltIn(decoder));
    this.announce(frame);
    for (const callback of own.length > 0 ? own : matching) this.call(callback, frame);
    return frame;
  }

  /** Runs each decoder's `final`, once. */
  finish(): void {
    if (this.state === "finished") return;
    // Built-in decoders go first, since others build on their events.
    const ordered = this.decoders.toSorted((a, b) => Number(isBuiltIn(b)) - Number(isBuiltIn(a)));
    for (const decoder of ordered)
      this.attempt(decoder, "final", () => decoder.final?.(this.apis.get(decoder) as DecoderApi));
    this.state = "finished";
  }

  /** Forgets all frames, and runs each decoder's `reset`. */
  reset(): void {
    this.held.clear();
    this.heldBytes = 0;
    this.state = "running";
    for (const decoder of this.decoders) this.attempt(decoder, "reset", () => decoder.reset?.());
  }

  /** Frame numbers have begun again, so this is another capture. */
  private restart(): void {
    this.finish();
    for (const frame of this.frames) this.onRetire?.(frame);
    this.reset();
  }

  private hold(frame: Event): void {
    const { held } = this;
    if (held.size === 0) this.oldest = frame.firstFrame;
    held.set(frame.firstFrame, frame);
    this.heldBytes += frame.query("payload").length;
    while (!this.options.keepsAll && (held.size > MAX_HELD_FRAMES || this.heldBytes > MAX_HELD_BYTES)) {
      const leaving = held.get(this.oldest);
      held.delete(this.oldest++);
      this.heldBytes -= leaving?.query("payload").length ?? 0;
      if (leaving) this.onRetire?.(leaving);
    }
  }

  private apiFor(decoder: Decoder): DecoderApi {
    const checkInInit = (name: string) => {
      if (this.state !== "setting up") throw new EventError(`${name} may be called only in init.`);
    };
    const register = (name: string, callbacks: Callback[]) => (selector: string, run: Callback["run"]) => {
      checkInInit(name);
      if (typeof selector !== "string" || typeof run !== "function")
        throw new EventError(`${name} takes a string and a function.`);
      callbacks.push({ decoder, selector, run });
    };
    return {
      onType: register("onType", this.byType),
      onFilter: register("onFilter", this.byFilter),
      field: (name) => checkInInit("field") ?? this.field(name, decoder),
      piecesOf: (frame) => {
        const earlier = [...new Set(EventNode.of(frame).extracted?.pieces)].filter(
          (number) => number !== frame.firstFrame,
        );
        return [...earlier.flatMap((number) => this.held.get(number) ?? []), frame];
      },
      add: (definition) => {
        const event = EventNode.over(definition, decoder);
        this.added.push(event);
        this.announce(event);
        return event;
      },
    };
  }

  /** The built-in decoders come last, and leave alone what another has taken. */
  private announce(event: Event): void {
    const listening = this.byType.filter(({ selector }) => selector === event.type);
    for (const callback of listening) if (!isBuiltIn(callback.decoder)) this.call(callback, event);
    for (const callback of listening) if (isBuiltIn(callback.decoder)) this.call(callback, event);
  }

  private call({ decoder, run }: Callback, event: Event): void {
    if (isBuiltIn(decoder) && event.parent) return;
    try {
      const result = run(event);
      if (!(result instanceof Promise)) return;
      result.catch(() => {});
      throw new EventError("A callback cannot be async.");
    } catch (error) {
      EventNode.of(event).mark(decoder.name, error);
    }
  }

  private attempt(decoder: Decoder, what: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      (this.options.warn ?? console.error)(
        refusal(decoder, `${what} failed: ${error instanceof Error ? error.message : error}`).message,
      );
    }
  }
}
