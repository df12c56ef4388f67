import { booleanPreference, type Packet } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import { columnFields as c, fields as f, refreshBits } from "./fields.ts";
import { addChangeUser } from "./login.ts";
import { COMMAND_NAMES } from "./names.ts";
import { addBits, Capability, type Expectation, peekInteger, type Session, setStatement } from "./session.ts";
import { addBinaryValue, isNullAt } from "./values.ts";

export const showsQueries = booleanPreference("Whether the summary shows each query", false);

type Read = (cursor: Cursor, packet: Packet, session: Session) => void;

const each =
  (...all: Field[]): Read =>
  (cursor) =>
    cursor.addEach(...all);

function addCounted(cursor: Cursor, field: Field): void {
  const { value, size } = peekInteger(cursor);
  cursor.skip(size).add(field, Number(value));
}

/** The attributes that clients of MySQL 8.0.23 and later put before a query. */
function addAttributes(cursor: Cursor): void {
  const { tree, tvb, offset } = cursor;
  cursor.tree = tree.add(f.attributes, tvb, offset);
  const count = cursor.read(f.attributeCount);
  cursor.skip(1);
  if (count > 0) {
    cursor.add(f.unused, (count + 7) >> 3);
    cursor.add(f.sendsTypes);
    for (let i = 0; i < count; i++) addCounted(cursor.addEach(f.attributeType), f.attributeName);
    for (let i = 0; i < count; i++) addCounted(cursor, f.attributeValue);
  }
  cursor.tree = tree;
}

const addQuery: Read = (cursor, packet, { capabilities }) => {
  if (capabilities & Capability.queryAttributes) addAttributes(cursor);
  const { tvb, offset } = cursor;
  cursor.add(f.query);
  if (packet.preference(showsQueries))
    packet.info.append(() => ` { ${escapeText(tvb.string(offset, cursor.offset - offset))} } `);
};

const addExecute: Read = (cursor, _, session) => {
  const id = cursor.read(f.stmt_id);
  const { tvb } = cursor.addEach(session.serverCapabilities === 0 ? f.unusedFlags : f.exec_flags, f.exec_iter);
  const statement = session.statements.get(id);
  session.statementId = id;
  if (statement === undefined && cursor.remaining > 0) cursor.add(f.payload).addExpert(f.prepare_response_needed);
  if (statement === undefined || statement.parameterCount === 0) return;
  const count = statement.parameterCount;
  if (session.capabilities & Capability.queryAttributes) cursor.skip(peekInteger(cursor).size);
  const nulls = tvb.bytes(cursor.offset, (count + 7) >> 3);
  if (cursor.skip(nulls.length).read(f.new_parameter_bound_flag) !== 1) return;
  // All the types come first, and then the values.
  const typeSize = session.capabilities & Capability.queryAttributes ? 3 : 2;
  const values = cursor.tree.cursor(tvb, cursor.offset + typeSize * count);
  for (let index = 0; index < count; index++) {
    const { offset } = cursor;
    values.tree = cursor.tree.add(c.parameter, tvb, offset, 2);
    values.tree.cursor(tvb, offset).addEach(c.type, c.isUnsigned);
    if (!isNullAt(nulls, index)) addBinaryValue(values, tvb.uint16le(offset));
    cursor.skip(typeSize);
  }
  cursor.offset = values.offset;
};

const addFetch: Read = (cursor, _, session) => {
  session.statementId = cursor.read(f.stmt_id);
  session.columns = session.statements.get(session.statementId)?.columns ?? [];
  cursor.add(f.num_rows);
};

const COMMANDS: Readonly<Record<number, readonly [answer: Expectation, read?: Read]>> = {
  1: ["command"],
  2: ["ok", each(f.schema)],
  3: ["result", addQuery],
  4: ["field list", each(f.table_name)],
  5: ["ok", each(f.schema)],
  6: ["ok", each(f.schema)],
  7: ["ok", (cursor) => addBits(cursor, f.refresh, refreshBits)],
  8: ["ok", each(f.shutdown)],
  9: ["message"],
  10: ["result"],
  12: ["ok", each(f.thread_id)],
  13: ["ok"],
  14: ["ok"],
  17: ["ok", addChangeUser],
  18: [
    "unknown",
    (cursor) =>
      cursor.addEach(f.position, f.logFlags, f.serverId).remaining > 0 && cursor.add(f.logName, cursor.remaining),
  ],
  22: ["prepared", each(f.query)],
  23: ["result", addExecute],
  24: ["command", each(f.stmt_id, f.param)],
  25: ["command", (cursor, packet, session) => setStatement(packet, session, cursor.read(f.stmt_id), undefined)],
  26: ["ok", each(f.stmt_id)],
  27: ["ok", each(f.option)],
  28: ["rows", addFetch],
  31: ["ok"],
};

export function addCommand(cursor: Cursor, packet: Packet, session: Session): void {
  const code = cursor.tvb.uint8(cursor.offset);
  const name = COMMAND_NAMES[code] ?? `Unknown (${code})`;
  const [answer = "unknown", read] = COMMANDS[code] ?? [];
  packet.info.set(() => `Request ${name}${code in COMMAND_NAMES ? "" : " "}`);
  cursor.tree = cursor.tree.add(f.request, cursor.tvb, cursor.offset).appendText(() => ` ${name}`);
  cursor.add(f.command);
  Object.assign(session, { expects: answer, statementId: undefined });
  read?.(cursor, packet, session);
  if (!(code in COMMANDS))
    cursor.add(f.payload).addExpert(code in COMMAND_NAMES ? f.dissector_incomplete : f.badCommand);
}
