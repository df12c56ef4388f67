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

/** Maps a number or a string in one protocol to the dissector of its payload. */
export class DissectorTable {
  readonly name: string;
  /** Absent until the protocol that owns the table is registered. */
  definition: TableDefinition | undefined = undefined;
  readonly entries = new Map<TableKey, Dissector>();
  /** Every dissector that Decode As may choose. */
  readonly candidates = new Set<Dissector>();
  /** The keys that a user has set. They go before a protocol's usual port. */
  readonly chosen = new Set<TableKey>();

  constructor(name: string) {
    this.name = name;
  }

  add(key: TableKey, dissector: Dissector): void {
    this.entries.set(key, dissector);
    this.candidates.add(dissector);
  }
}
