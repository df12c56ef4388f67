import type { Dissect, Protocol, TableDefinition, TableKey } from "./protocol.ts";

/** A protocol's place in one engine. */
export interface ProtocolEntry {
  readonly protocol: Protocol;
  readonly index: number;
  enabled: boolean;
}

/** One way into a protocol. */
export interface Dissector {
  readonly name: string;
  readonly entry: ProtocolEntry;
  readonly dissect: Dissect;
}

export interface Heuristic extends Dissector {
  readonly list: string;
  enabled: boolean;
}

type Page = (Dissector | undefined)[];

const emptySlots = () => new Array<undefined>(256).fill(undefined);
const isShort = (key: TableKey): key is number => typeof key === "number" && (key & 0xffff) === key;

/** Maps a number or a string in one protocol to the dissector of its payload. */
export class DissectorTable {
  readonly name: string;
  /** Absent until the protocol that owns the table is registered. */
  definition: TableDefinition | undefined = undefined;
  private readonly byKey = new Map<TableKey, Dissector>();
  /** The keys of 16 bits again, by high and low byte: each frame looks several up, and a map is slower. */
  private readonly pages: (Page | undefined)[] = emptySlots();
  /** Every dissector that Decode As may choose. */
  readonly candidates = new Set<Dissector>();
  /** The keys that a user has set. They go before a protocol's usual port. */
  readonly chosen = new Set<TableKey>();

  constructor(name: string) {
    this.name = name;
  }

  get entries(): ReadonlyMap<TableKey, Dissector> {
    return this.byKey;
  }

  get(key: TableKey): Dissector | undefined {
    return isShort(key) ? this.pages[key >> 8]?.[key & 0xff] : this.byKey.get(key);
  }

  add(key: TableKey, dissector: Dissector): void {
    this.byKey.set(key, dissector);
    this.candidates.add(dissector);
    if (!isShort(key)) return;
    const page: Page = this.pages[key >> 8] ?? emptySlots();
    page[key & 0xff] = dissector;
    this.pages[key >> 8] = page;
  }

  remove(key: TableKey): void {
    if (this.byKey.delete(key) && isShort(key)) (this.pages[key >> 8] as Page)[key & 0xff] = undefined;
  }

  /** Removes every key that leads to a dissector. */
  removeAll(dissector: Dissector): void {
    for (const [key, held] of this.byKey) if (held === dissector) this.remove(key);
  }
}
