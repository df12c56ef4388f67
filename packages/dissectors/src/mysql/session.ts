import type { Packet } from "@thresher/epan";
import type { Cursor, Field, FieldSet } from "@thresher/proto-tree";
import { Dialogue } from "../toolkit/dialogue.ts";
import { mariadbFields } from "./fields.ts";

/** The prepared statements of one connection that are kept. The oldest go first. */
export const MAX_STATEMENTS = 1024;
/** MySQL allows no more in a table. */
export const MAX_COLUMNS = 4096;

export const Capability = {
  withDatabase: 0x8,
  compress: 0x20,
  protocol41: 0x200,
  tls: 0x800,
  secureConnection: 0x8000,
  pluginAuth: 0x80000,
  attributes: 0x100000,
  longAuthData: 0x200000,
  sessionTrack: 0x800000,
  noEof: 0x1000000,
  zstd: 0x4000000,
  queryAttributes: 0x8000000,
} as const;

export const MariaDbCapability = { extendedMetadata: 0x08, cachedMetadata: 0x10 } as const;

/** A type in the low byte, and whether it is unsigned in the top bit. */
export type ValueType = number;

export interface Statement {
  readonly parameterCount: number;
  readonly columns: readonly ValueType[];
}

/** What the next packet will be. */
export type Expectation =
  | "unknown"
  | "login"
  | "verdict"
  | "authentication"
  | "command"
  | "ok"
  | "message"
  | "result"
  | "columns"
  | "rows"
  | "field list"
  | "prepared"
  | "parameters"
  | "prepared columns";

export interface Session {
  expects: Expectation;
  isMariaDb: boolean;
  serverCapabilities: number;
  /** The client's. */
  capabilities: number;
  mariaDbCapabilities: number;
  hasLoggedIn: boolean;
  /** The definitions of columns or parameters that are still to come, and of the columns after those parameters. */
  pending: number;
  pendingColumns: number;
  columns: readonly ValueType[];
  /** The statement that is being prepared or executed. Its rows are binary. */
  statementId: number | undefined;
  statements: ReadonlyMap<number, Statement>;
}

export const dialogue = new Dialogue<Session>(
  () => ({
    expects: "unknown",
    isMariaDb: false,
    serverCapabilities: 0,
    capabilities: 0,
    mariaDbCapabilities: 0,
    hasLoggedIn: false,
    pending: 0,
    pendingColumns: 0,
    columns: [],
    statementId: undefined,
    statements: new Map(),
  }),
  512,
);

const costOf = (statement: Statement | undefined) => (statement ? 128 + 8 * statement.columns.length : 0);

/** Sets a statement, or with `undefined` forgets it. */
export function setStatement(packet: Packet, session: Session, id: number, statement: Statement | undefined): void {
  // Only a frame that is dissected again needs the map as it was.
  const statements =
    packet.session.remembers || packet.quoted
      ? new Map(session.statements)
      : (session.statements as Map<number, Statement>);
  const oldest =
    statements.size >= MAX_STATEMENTS && !statements.has(id) ? (statements.keys().next().value as number) : id;
  if (!packet.visited) packet.flow?.charge(costOf(statement) - costOf(statements.get(oldest)));
  statements.delete(oldest);
  if (statement) statements.set(id, statement);
  session.statements = statements;
}

export const NULL_MARK = 0xfb;
const SIZES: Readonly<Record<number, number>> = { 252: 2, 253: 3, 254: 8 };

/** A length-encoded integer, and the bytes that it takes. */
export function peekInteger({ tvb, offset }: Cursor): { value: bigint; size: number } {
  const prefix = tvb.uint8(offset);
  const size = SIZES[prefix] ?? 0;
  return {
    value: size > 0 ? tvb.bigUint(offset + 1, size, true) : BigInt(prefix === NULL_MARK ? 0 : prefix),
    size: 1 + size,
  };
}

/** Passes a length-encoded integer. Its parts are shown, and with a `field` its value too. */
export function addInteger(cursor: Cursor, field?: Field<"uint64">): number {
  const { tree, tvb, offset } = cursor;
  const { value, size } = peekInteger(cursor);
  const prefix = tree.add(mariadbFields.prefix, tvb, offset);
  if (prefix.visible)
    prefix.appendText(
      size > 1 ? ` Length in following ${size - 1} bytes` : tvb.uint8(offset) === NULL_MARK ? "(NULL)" : "",
    );
  if (tvb.uint8(offset) !== NULL_MARK)
    tree.addValue(mariadbFields.length, tvb, size > 1 ? offset + 1 : offset, Math.max(1, size - 1), value);
  if (field) tree.addValue(field, tvb, offset, size, value);
  cursor.skip(size);
  return Number(value);
}

/** Adds a word with its bits, and returns it. */
export function addBits(cursor: Cursor, field: Field, bits: FieldSet): number {
  const value = cursor.tvb.uint(cursor.offset, field.width, true);
  cursor.addBitmask(field, Object.values(bits), { summary: "none" });
  return value;
}
