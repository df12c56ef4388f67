import type { Value } from "@thresher/ftypes";
import { MAX_EVENT_DEPTH } from "./limits.ts";
import { checkAnswer, standardQuery } from "./queries.ts";
import {
  type Decoder,
  type Event,
  type EventDefinition,
  EventError,
  LAYERS,
  type Layer,
  type QueryValue,
} from "./types.ts";

type Answers = NonNullable<EventDefinition["queries"]>;

function refuseChange(): never {
  throw new EventError("An event is fixed once it is added. Collect all its children first, and then add it.");
}

const FIXED: ProxyHandler<object> = { set: refuseChange, defineProperty: refuseChange, deleteProperty: refuseChange };

/** A view that says what is wrong with a write, where a frozen object would only refuse it. */
const fixed = <T extends object>(target: T) => new Proxy<T>(target, FIXED);

const NODE = Symbol("node");
const NONE = fixed([]);

/** What was read from a frame while it was dissected. */
export interface Extracted {
  /** Of the fields that decoders asked for, and that it has. */
  readonly values: readonly (readonly [name: string, values: Value[]])[];
  /** The frames that its message was reassembled from. */
  readonly pieces: readonly number[];
}

/** The inside of an event. Decoders and readers get `event`, which cannot be changed. */
export class EventNode {
  readonly event: Event;
  readonly depth: number;
  readonly decoder: Decoder | undefined;
  extracted: Extracted | undefined = undefined;
  private readonly state: { -readonly [Key in keyof Event]: Event[Key] } & { readonly [NODE]: EventNode };
  private readonly answers: Answers;

  private constructor(
    shape: Pick<Event, "type" | "layer" | "children" | "firstFrame" | "lastFrame">,
    answers: Answers,
    decoder?: Decoder,
  ) {
    const query = ((name: string) => this.answer(name)) as Event["query"];
    const { type, layer, children, firstFrame, lastFrame } = shape;
    this.state = {
      type,
      layer,
      decoder: decoder?.name,
      children: children.length > 0 ? fixed(children) : NONE,
      parent: undefined,
      firstFrame,
      lastFrame,
      faults: NONE,
      query,
      [NODE]: this,
    };
    this.event = fixed(this.state);
    this.depth = children.reduce((deepest, child) => Math.max(deepest, EventNode.of(child).depth + 1), 0);
    this.answers = answers;
    this.decoder = decoder;
  }

  static of(event: Event): EventNode {
    const node = (event as { [NODE]?: EventNode } | undefined)?.[NODE];
    if (node === undefined || node.event !== event)
      throw new EventError("A child must be a frame or an event that add() returned.");
    return node;
  }

  static frame(number: number, answers: Answers): Event {
    return new EventNode(
      { type: "frame", layer: "baseband", children: [], firstFrame: number, lastFrame: number },
      answers,
    ).event;
  }

  /** Makes an event the parent of its children. Throws an `EventError`, before any change, if it breaks a rule. */
  static over(definition: EventDefinition, decoder: Decoder): Event {
    const children = checkChildren(definition.children).toSorted((a, b) => a.firstFrame - b.firstFrame);
    const shape = {
      type: String(definition.type ?? decoder.name),
      layer: layerOver(children, definition.layer),
      children,
      firstFrame: children[0].firstFrame,
      lastFrame: children.reduce((last, child) => Math.max(last, child.lastFrame), 0),
    };
    const { event } = new EventNode(shape, { ...definition.queries }, decoder);
    for (const child of children) EventNode.of(child).state.parent = event;
    return event;
  }

  /** Notes what a decoder threw. */
  mark(decoder: string | undefined, error: unknown): void {
    const fault = `${decoder}: ${error instanceof Error ? error.message : String(error)}`;
    if (!this.state.faults.includes(fault)) this.state.faults = Object.freeze([...this.state.faults, fault]);
  }

  private answer(name: string): QueryValue {
    const standard = standardQuery(name);
    const given = Object.hasOwn(this.answers, name) ? this.answers[name] : undefined;
    try {
      const value = typeof given === "function" ? given(this.event) : given;
      const type = standard?.type ?? this.decoder?.queries?.[name];
      if (type && this.decoder) checkAnswer(type, value);
      if (value !== undefined) return value;
    } catch (error) {
      this.mark(`${this.decoder?.name}.${name}`, error);
    }
    return standard?.inherit(this.event, name);
  }
}

export function nameOf({ type, firstFrame, lastFrame }: Event): string {
  if (type === "frame") return `frame ${firstFrame}`;
  return `the ${type} event of ${firstFrame === lastFrame ? `frame ${firstFrame}` : `frames ${firstFrame} to ${lastFrame}`}`;
}

function checkChildren(children: readonly Event[]): readonly Event[] {
  if (!Array.isArray(children) || children.length === 0) throw new EventError("An event needs at least one child.");
  if (new Set(children).size < children.length) throw new EventError("An event cannot have the same child twice.");
  for (const child of children as readonly Event[]) {
    if (EventNode.of(child).depth >= MAX_EVENT_DEPTH)
      throw new EventError(`Events nest at most ${MAX_EVENT_DEPTH} deep.`);
    if (child.parent)
      throw new EventError(
        `An event has one parent at most, and ${nameOf(child)} is a child of ${nameOf(child.parent)}.`,
      );
  }
  return children;
}

function layerOver(children: readonly Event[], wanted: Layer | "automatic" = "automatic"): Layer {
  const highest = children.reduce((index, child) => Math.max(index, LAYERS.indexOf(child.layer)), 0);
  if (wanted === "automatic") return LAYERS[Math.min(highest + 1, LAYERS.length - 1)];
  if (!LAYERS.includes(wanted))
    throw new EventError(`${JSON.stringify(wanted)} is no layer. These are: ${LAYERS.join(", ")}, automatic.`);
  if (LAYERS.indexOf(wanted) < highest)
    throw new EventError(`A ${wanted} event cannot have a child at the ${LAYERS[highest]} layer.`);
  return wanted;
}

/** An event's frames, in order of its children. */
export function framesOf(event: Event): Event[] {
  return event.children.length === 0 ? [event] : event.children.flatMap(framesOf);
}
