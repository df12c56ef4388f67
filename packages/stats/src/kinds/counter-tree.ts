import type { Packet, Tap } from "@thresher/epan";
import type { Row, Statistic } from "../statistic.ts";
import { mergeBy, toMilliseconds } from "../toolkit/numbers.ts";
import { Burst, type Slot } from "./burst.ts";
import { counterTreeText } from "./counter-tree-text.ts";

export interface CounterNode {
  readonly name: string;
  readonly count: number;
  /** Of the values that were counted, in a node that has values. */
  readonly values?: { readonly sum: number; readonly min: number; readonly max: number };
  /** The most events in 100 ms, and the millisecond at which they began. */
  readonly burst: { readonly count: number; readonly start: number; readonly slots?: readonly Slot[] };
  readonly style?: CounterStyle;
  readonly children: readonly CounterNode[];
}

/** `range`: one of a row of ranges, which keep their order. `real`: its values have fractions. */
export type CounterStyle = "range" | "real";

export interface CounterTree {
  /** The first and last event, in milliseconds from the capture's start. */
  readonly span?: readonly [number, number];
  readonly nodes: readonly CounterNode[];
}

interface Clock {
  now: number;
  readonly isPart: boolean;
}

/** A node of a counter tree while it is collected. */
export class Counter {
  private readonly name: string;
  private readonly clock: Clock;
  private readonly style: CounterStyle | undefined;
  private readonly burst: Burst;
  private children: Map<string, Counter> | undefined = undefined;
  private count = 0;
  private values: { sum: number; min: number; max: number } | undefined = undefined;

  constructor(name: string, clock: Clock, style?: CounterStyle) {
    this.name = name;
    this.clock = clock;
    this.style = style;
    this.burst = new Burst(clock.isPart);
  }

  /** The child of this name, which is made on first mention. */
  child(name: string, style?: CounterStyle): Counter {
    this.children ??= new Map();
    let child = this.children.get(name);
    if (child === undefined) {
      child = new Counter(name, this.clock, style);
      this.children.set(name, child);
    }
    return child;
  }

  /** Counts one event here, and in each node down a path of names. */
  tick(...path: string[]): void {
    this.count++;
    this.burst.add(this.clock.now);
    let node: Counter = this;
    for (const name of path) {
      node = node.child(name);
      node.tick();
    }
  }

  /** Counts one event that has a value. */
  measure(value: number): void {
    this.tick();
    this.values ??= { sum: 0, min: value, max: value };
    this.values.sum += value;
    this.values.min = Math.min(this.values.min, value);
    this.values.max = Math.max(this.values.max, value);
  }

  snapshot(): CounterNode {
    const { name, count, values, burst, style } = this;
    return {
      name,
      count,
      ...(values && { values: { ...values } }),
      burst: {
        count: burst.count,
        start: burst.start,
        ...(this.clock.isPart && { slots: structuredClone(burst.slots) }),
      },
      ...(style && { style }),
      children: ordered(
        [...(this.children?.values() ?? [])].map((child) => child.snapshot()),
        name === "",
      ),
    };
  }
}

export interface CounterTreeDefinition<T, Name extends string> {
  readonly name: Name;
  readonly title: string;
  readonly tap: Tap<T>;
  /** Makes the nodes that are always shown, and returns what counts one event. */
  plant(root: Counter): (data: T, packet: Packet) => void;
}

/** A tree of counters with rates, shares and bursts: tshark's `NAME,tree`. */
export function counterTree<T, Name extends string>(
  definition: CounterTreeDefinition<T, Name>,
): Statistic<CounterTree, Name> {
  return {
    name: definition.name,
    collect({ listen, isPart }) {
      const clock = { now: 0, isPart };
      const root = new Counter("", clock);
      const count = definition.plant(root);
      let first: number | undefined;
      listen(definition.tap, (data, packet) => {
        clock.now = toMilliseconds(packet.relativeTime);
        first ??= clock.now;
        count(data, packet);
      });
      return () => ({ ...(first !== undefined && { span: [first, clock.now] }), nodes: root.snapshot().children });
    },
    merge(a, b) {
      const span =
        a.span && b.span
          ? ([Math.min(a.span[0], b.span[0]), Math.max(a.span[1], b.span[1])] as const)
          : (a.span ?? b.span);
      return { ...(span && { span }), nodes: mergeBy(a.nodes, b.nodes, ({ name }) => name, mergeNodes) };
    },
    text: (tree) => counterTreeText(definition.title, tree),
    rows: ({ nodes }) => rowsOf(nodes, ""),
  };
}

function ordered(nodes: CounterNode[], isTop = false): CounterNode[] {
  if (isTop || nodes[0]?.style === "range") return nodes;
  return nodes.sort((a, b) => b.count - a.count || (a.name < b.name ? 1 : -1));
}

function mergeNodes(a: CounterNode, b: CounterNode): CounterNode {
  const [x, y] = [a.values, b.values];
  const values = x && y ? { sum: x.sum + y.sum, min: Math.min(x.min, y.min), max: Math.max(x.max, y.max) } : (x ?? y);
  return {
    ...a,
    count: a.count + b.count,
    ...(values && { values }),
    burst: mergeBursts(a.burst, b.burst),
    children: ordered(mergeBy(a.children, b.children, ({ name }) => name, mergeNodes)),
  };
}

function mergeBursts(a: CounterNode["burst"], b: CounterNode["burst"]): CounterNode["burst"] {
  if (a.slots === undefined || b.slots === undefined) return b.count > a.count ? b : a;
  const burst = new Burst(true);
  for (const [time, count] of [...a.slots, ...b.slots].sort((x, y) => x[0] - y[0])) burst.add(time, count);
  return { count: burst.count, start: burst.start, slots: burst.slots };
}

function* rowsOf(nodes: readonly CounterNode[], parent: string): Iterable<Row> {
  for (const { name, count, values, burst, children } of nodes) {
    const average = values && values.sum / count;
    yield {
      parent,
      name,
      count,
      average,
      min: values?.min,
      max: values?.max,
      burstCount: burst.count,
      burstStart: burst.start / 1000,
    };
    yield* rowsOf(children, parent === "" ? name : `${parent} > ${name}`);
  }
}
