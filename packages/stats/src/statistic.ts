import type { Filter } from "@thresher/dfilter";
import type { Packet, Pass, Tap } from "@thresher/epan";
import type { NameResolver } from "@thresher/ftypes";

/** What a statistic is given to collect with. */
export interface Collecting {
  readonly pass: Pass;
  /** What follows the statistic's name and its comma. For most statistics that is a filter. */
  readonly argument: string;
  /** The result will be merged with others, so it must keep what only merging needs. */
  readonly isPart: boolean;
  /** Hears a tap in the frames that pass `filter`, which is `argument` by default. */
  listen<T>(tap: Tap<T>, receive: (data: T, packet: Packet) => void, filter?: string): void;
  /** Compiles a filter, unless it is empty. */
  compile(filter: string): Filter<Packet> | undefined;
  /** Refuses the argument, and shows the right form. */
  refuse(reason: string): never;
}

/** What shapes the text of a result, beyond its data. */
export interface View {
  readonly names?: NameResolver;
  /** As `-t` takes it. */
  readonly timeFormat?: string;
  readonly captureName?: string;
}

/** A line of a result as a flat table. */
export type Row = Readonly<Record<string, string | number | boolean | undefined>>;

/** One `-z` statistic. `Data` is plain: it survives JSON and `structuredClone`. */
export interface Statistic<Data = unknown, Name extends string = string> {
  /** The start of its argument, such as `conv,tcp`. */
  readonly name: Name;
  /** The form of what follows the name. By default `[,FILTER]`. */
  readonly form?: string;
  /** Starts listening. The function returned gives the result so far. */
  collect(collecting: Collecting): () => Data;
  /** Joins the results of two parts of one capture, and changes neither. The parts share frame numbers and time zero. */
  merge(a: Data, b: Data): Data;
  /** The lines that tshark prints. */
  text(data: Data, view: View, argument: string): Iterable<string>;
  rows(data: Data): Iterable<Row>;
}
