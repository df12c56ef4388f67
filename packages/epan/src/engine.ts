import { expertFields, expertProtocol, type Field, textField } from "@thresher/proto-tree";
import { Scope } from "@thresher/wmem";
import { type Dissector, DissectorTable, type Heuristic, type ProtocolEntry } from "./dissector.ts";
import { SettingError } from "./errors.ts";
import { faultProtocols } from "./faults.ts";
import type { Files } from "./files.ts";
import { Names } from "./names/names.ts";
import type { Pass } from "./pass.ts";
import { type Preference, parseRanges } from "./preferences.ts";
import { type Bindings, type Dissect, fieldsOf, type Protocol, type TableKey } from "./protocol.ts";
import { Session, type SessionOptions } from "./session.ts";
import type { Tap } from "./tap.ts";

const MAX_PORT = 0xffff;

export interface EngineOptions {
  readonly protocols: readonly Protocol[];
  /** Values by name, as `-o` takes them. */
  readonly preferences?: Readonly<Record<string, string | number | boolean>>;
  /** Lets a dissector's own bugs throw, where they would only mark the packet. For tests. */
  readonly strict?: boolean;
}

/** For protocols that come from a script, which must hear of each capture and each pass. */
export interface EngineExtension {
  openSession?(session: Session): void;
  createPass?(pass: Pass): void;
}

/** A set of protocols with their settings. It holds nothing about any capture, so it can serve many at once. */
export class Engine {
  readonly strict: boolean;
  readonly names = new Names();
  readonly entries = new Map<string, ProtocolEntry>();
  readonly dissectors = new Map<string, Dissector>();
  readonly tables = new Map<string, DissectorTable>();
  readonly heuristics = new Map<string, Heuristic[]>();
  readonly postDissectors: Dissector[] = [];
  readonly extensions: EngineExtension[] = [];
  readonly preferences = new Map<string, Preference>();
  /** By preference id, where they are not the initial ones. */
  readonly preferenceValues: unknown[] = [];
  /** What protocols read from their files. */
  readonly loaded = new Scope();
  private fieldIndex: Map<string, Field[]> | undefined = undefined;
  private packetLayerParts: Set<Field | Tap<unknown>> | undefined = undefined;

  constructor(options: EngineOptions) {
    this.strict = options.strict ?? false;
    for (const protocol of [...faultProtocols, ...options.protocols]) this.register(protocol);
    for (const [name, value] of Object.entries(options.preferences ?? {})) this.setPreference(name, String(value));
  }

  /** Adds a protocol. Do so before the first session opens. */
  register(protocol: Protocol): ProtocolEntry {
    const { name, dissect } = protocol;
    if (this.entries.has(name)) throw new SettingError(`There is already a protocol named "${name}".`);
    const entry = { protocol, index: this.entries.size, enabled: true };
    this.entries.set(name, entry);
    this.refreshFields();
    for (const [table, definition] of Object.entries(protocol.tables ?? {})) this.table(table).definition = definition;
    for (const [key, preference] of Object.entries(protocol.preferences ?? {})) {
      this.preferences.set(key.startsWith("uat:") ? key : `${name}.${key}`, preference);
    }
    if (dissect) {
      const main = this.addDissector(name, entry, dissect, protocol.on);
      if (protocol.postDissector) this.postDissectors.push(main);
    }
    for (const [key, other] of Object.entries(protocol.dissectors ?? {})) {
      this.addDissector(key, entry, other.dissect, other.on);
    }
    for (const { name, on, dissect, enabled = true } of protocol.heuristics ?? []) {
      this.heuristicList(on).push({ name, list: on, entry, dissect, enabled });
    }
    return entry;
  }

  /** Takes in the fields that protocols have gained since they were registered. */
  refreshFields(): void {
    this.fieldIndex = this.packetLayerParts = undefined;
  }

  /** A table by name, made on first mention so that the order of protocols does not matter. */
  table(name: string): DissectorTable {
    let table = this.tables.get(name);
    if (table === undefined) {
      table = new DissectorTable(name);
      this.tables.set(name, table);
    }
    return table;
  }

  heuristicList(name: string): Heuristic[] {
    let list = this.heuristics.get(name);
    if (list === undefined) {
      list = [];
      this.heuristics.set(name, list);
    }
    return list;
  }

  /** The definitions of a field or protocol name. */
  field(name: string): readonly Field[] | undefined {
    return this.fieldsByName().get(name) ?? this.entries.get(name.split(".")[0])?.protocol.findFields?.(name);
  }

  isOfPacketLayer(part: Field | Tap<unknown>): boolean {
    this.packetLayerParts ??= new Set(
      [...this.entries.values()].flatMap(({ protocol }) => {
        const { layer, field, taps = [], affectedByApplications: affected = [] } = protocol;
        return layer === "packet"
          ? [field, ...fieldsOf(protocol), ...taps].filter((each) => !affected.includes(each))
          : [];
      }),
    );
    return this.packetLayerParts.has(part);
  }

  fieldNames(): Iterable<string> {
    return this.fieldsByName().keys();
  }

  enableProtocol(name: string, enabled: boolean): void {
    const entry = this.entries.get(name);
    if (entry === undefined) throw new SettingError(`thresher has no protocol named ${JSON.stringify(name)}.`);
    if (name === "frame" && !enabled) throw new SettingError('The protocol "frame" cannot be disabled.');
    entry.enabled = enabled;
  }

  enableHeuristic(name: string, enabled: boolean): void {
    const heuristic = [...this.heuristics.values()].flat().find((candidate) => candidate.name === name);
    if (heuristic === undefined) throw new SettingError(`thresher has no heuristic named ${JSON.stringify(name)}.`);
    heuristic.enabled = enabled;
  }

  /** Sends these keys of a table to a protocol or, for `undefined`, to none. */
  decodeAs(tableName: string, keys: Iterable<TableKey>, protocol: string | undefined): void {
    const table = this.tables.get(tableName);
    if (table?.definition === undefined) {
      const known = [...this.tables.values()].filter(({ definition }) => definition).map(({ name }) => name);
      throw new SettingError(`${JSON.stringify(tableName)} is no layer type. These are: ${known.sort().join(", ")}.`);
    }
    const dissector = protocol === undefined ? undefined : this.candidate(table, protocol);
    for (const key of keys) {
      table.chosen.add(key);
      if (dissector) table.add(key, dissector);
      else table.remove(key);
    }
  }

  hasPreference(name: string): boolean {
    return this.preferences.has(name) || this.portPreference(name) !== undefined;
  }

  preference<T>(preference: Preference<T>): T {
    return (this.preferenceValues[preference.id] ?? preference.initial) as T;
  }

  /** Sets a preference from its text. A name such as `http.tcp.port` replaces a protocol's ports. */
  setPreference(name: string, text: string): void {
    const [, tableName, rows] = name === "uat" ? (/^([\w-]+):(.*)$/s.exec(text) ?? []) : [];
    if (tableName !== undefined) {
      this.setPreference(`uat:${tableName}`, rows);
      return;
    }
    const preference = this.preferences.get(name);
    const refuse = (takes: string) =>
      new SettingError(`${JSON.stringify(text)} is no value of ${name}. It takes: ${takes}.`);
    if (preference) {
      const value = preference.parse(text);
      if (value === undefined) throw refuse(preference.takes);
      this.preferenceValues[preference.id] = preference.combine?.(this.preference(preference), value) ?? value;
      return;
    }
    const ports = this.portPreference(name);
    if (ports === undefined) throw new SettingError(`thresher has no preference named ${JSON.stringify(name)}.`);
    const ranges = parseRanges(text, MAX_PORT);
    if (ranges === undefined) throw refuse("ports and ranges of them, such as 80,8000-8080");
    const { table, dissector } = ports;
    table.removeAll(dissector);
    for (const [low, high] of ranges)
      for (let port = Math.max(1, low); port <= high; port++) table.add(port, dissector);
  }

  /** Reads the files that preferences name, such as a key log. Call it once they are set, and before the first session. */
  async load(files: Files): Promise<void> {
    for (const { protocol } of [...this.entries.values()]) if (protocol.load) await protocol.load(this, files);
  }

  /** Starts on one capture. */
  openSession(options: SessionOptions = {}): Session {
    const session = new Session(this, options);
    for (const extension of this.extensions) extension.openSession?.(session);
    return session;
  }

  private addDissector(name: string, entry: ProtocolEntry, dissect: Dissect, on: Bindings = {}): Dissector {
    const dissector = { name, entry, dissect };
    this.dissectors.set(name, dissector);
    for (const [tableName, keys] of Object.entries(on)) {
      const table = this.table(tableName);
      table.candidates.add(dissector);
      for (const key of [keys].flat()) table.add(key, dissector);
    }
    return dissector;
  }

  private candidate(table: DissectorTable, protocol: string): Dissector {
    const candidates = [...table.candidates];
    const found = candidates.find(({ entry }) => entry.protocol.name === protocol);
    if (found) return found;
    const names = [...new Set(candidates.map(({ entry }) => entry.protocol.name))].sort().join(", ");
    throw new SettingError(`${JSON.stringify(protocol)} is no protocol for ${table.name}. These are: ${names}.`);
  }

  private portPreference(name: string): { table: DissectorTable; dissector: Dissector } | undefined {
    const [, protocol, tableName] = /^(.+)\.((?:tcp|udp|sctp)\.port)$/.exec(name) ?? [];
    const table = this.tables.get(tableName);
    const dissector = [...(table?.candidates ?? [])].find(({ entry }) => entry.protocol.name === protocol);
    return table && dissector && { table, dissector };
  }

  /** Made on first use, since a run that names no field never needs it. */
  private fieldsByName(): Map<string, Field[]> {
    if (this.fieldIndex) return this.fieldIndex;
    const index = new Map<string, Field[]>();
    const own = [...this.entries.values()].flatMap(({ protocol }) => [protocol.field, ...fieldsOf(protocol)]);
    for (const field of new Set([textField, expertProtocol, ...Object.values(expertFields), ...own])) {
      const named = index.get(field.name);
      if (named) named.push(field);
      else index.set(field.name, [field]);
    }
    this.fieldIndex = index;
    return index;
  }
}
