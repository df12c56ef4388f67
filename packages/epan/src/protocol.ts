import { Field, type FieldSet, type Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import type { Engine } from "./engine.ts";
import type { Files } from "./files.ts";
import type { Packet } from "./packet.ts";
import type { Preference } from "./preferences.ts";
import type { Tap } from "./tap.ts";

/**
 * Dissects `tvb` and returns how many bytes it used, or 0 to say that they are not its protocol.
 * `context` is whatever the calling table passes down.
 */
export type Dissect<Context = never> = (tvb: Tvb, packet: Packet, parent: Item, context: Context) => number;

export type TableKey = number | string;

/** The keys that lead to a dissector, by table. An empty list offers it for Decode As alone. */
export type Bindings = Readonly<Record<string, TableKey | readonly TableKey[]>>;

export interface DissectorDefinition {
  readonly on?: Bindings;
  readonly dissect: Dissect;
}

export interface HeuristicDefinition {
  /** As `--enable-heuristic` takes it, such as `rtp_udp`. */
  readonly name: string;
  /** The heuristic list, such as `udp`. */
  readonly on: string;
  readonly enabled?: boolean;
  /** Must return 0, before it adds anything, for bytes that are not its own. */
  readonly dissect: Dissect;
}

export interface TableDefinition {
  readonly title: string;
  readonly keys: "uint8" | "uint16" | "uint32" | "string";
}

export interface ProtocolDefinition {
  /** The name in filters, and of the main dissector. */
  readonly name: string;
  readonly title: string;
  /** The name in error marks and statistics. By default `name` in capitals. */
  readonly shortName?: string;
  /**
   * Lets a job that reads packet layers alone skip applications. Left out, the protocol is never skipped.
   * - `packet`: a link, network or transport layer. No application adds its fields.
   * - `application`: it runs over a transport, and nothing that it carries is a packet layer again.
   */
  readonly layer?: "packet" | "application";
  /** A packet layer's fields and taps that applications have a say in. A job that reads one skips none. */
  readonly affectedByApplications?: readonly (Field | Tap<unknown>)[];
  readonly fields?: FieldSet | readonly FieldSet[];
  /** For a protocol that learns its fields' names from the packets: the definitions of a name not in `fields`. */
  findFields?(name: string): readonly Field[] | undefined;
  /** By their names after the protocol's prefix. A table's is `uat:NAME`, with no prefix. */
  readonly preferences?: Readonly<Record<string, Preference>>;
  /** Reads the files that the preferences name, and keeps what they hold in `engine.loaded`. */
  readonly load?: (engine: Engine, files: Files) => void | Promise<void>;
  /** The tables through which this protocol hands on its payload. */
  readonly tables?: Readonly<Record<string, TableDefinition>>;
  readonly on?: Bindings;
  readonly dissect?: Dissect;
  /** Further entry points by name, such as one for a stream transport. */
  readonly dissectors?: Readonly<Record<string, DissectorDefinition>>;
  readonly heuristics?: readonly HeuristicDefinition[];
  /** Runs `dissect` on each whole frame, after all other protocols. */
  readonly postDissector?: boolean;
  readonly taps?: readonly Tap<unknown>[];
}

export interface Protocol extends ProtocolDefinition {
  readonly shortName: string;
  /** The field of the protocol's own item. */
  readonly field: Field<"protocol">;
}

/** Gives all protocols one shape, so that V8 reads their properties without a search. */
const EVERY_KEY: Record<keyof Protocol, undefined> = {
  name: undefined,
  title: undefined,
  shortName: undefined,
  field: undefined,
  layer: undefined,
  affectedByApplications: undefined,
  fields: undefined,
  findFields: undefined,
  preferences: undefined,
  load: undefined,
  tables: undefined,
  on: undefined,
  dissect: undefined,
  dissectors: undefined,
  heuristics: undefined,
  postDissector: undefined,
  taps: undefined,
};

/** Describes a protocol. It takes effect in each engine that is given it. */
export function defineProtocol(definition: ProtocolDefinition): Protocol {
  const { name, title, shortName = name.toUpperCase() } = definition;
  return { ...EVERY_KEY, ...definition, shortName, field: new Field("protocol", title, { name }) };
}

export function fieldsOf({ fields = [] }: Protocol): Field[] {
  return (Array.isArray(fields) ? fields : [fields]).flatMap((set: FieldSet) => Object.values(set));
}
