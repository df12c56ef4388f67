import type { Cursor, Field } from "@thresher/proto-tree";
import { fields as f, noticeFields } from "./fields.ts";

/** What the client's next `p` message, or the server's next byte, will be. */
export interface Session {
  awaits: "password" | "mechanism" | "sasl" | "security" | "tls answer" | "gss answer";
}

type Read = (cursor: Cursor, session: Session) => void;
export type Messages = Readonly<Record<string, readonly [name: string, read?: Read]>>;

const each =
  (...all: Field[]): Read =>
  (cursor) =>
    cursor.addEach(...all);

/** A count, and that many items under it. */
function addList(cursor: Cursor, title: string, read: (items: Cursor) => void): void {
  const { tree, tvb, offset } = cursor;
  const count = tvb.uint16(offset);
  const items = tree.addText(tvb, offset, 2, () => `${title}: ${count}`).cursor(tvb, offset + 2);
  for (let i = 0; i < count; i++) read(items);
  cursor.offset = items.offset;
}

function addValue(cursor: Cursor): void {
  const length = cursor.read(f.valueLength);
  if (length > 0) cursor.add(f.value, length);
}

const addFormats = (cursor: Cursor, title: string) => addList(cursor, title, (items) => items.add(f.format));
const addTypes: Read = (cursor) => addList(cursor, "Parameters", (items) => items.add(f.typeOid));

function addArguments(cursor: Cursor): void {
  addFormats(cursor, "Parameter formats");
  addList(cursor, "Parameter values", addValue);
}

const addTarget: Read = (cursor) =>
  cursor.add(cursor.tvb.equals(cursor.skip(1).offset - 1, "P") ? f.portal : f.statement);

export const ANSWER_NAMES: Partial<Record<Session["awaits"], string>> = {
  mechanism: "SASLInitialResponse message",
  sasl: "SASLResponse message",
  security: "GSSResponse message",
};

const addAnswer: Read = (cursor, { awaits }) => {
  if (awaits === "mechanism") {
    const length = cursor.addEach(f.mechanism).read(f.saslLength);
    if (length > 0) cursor.add(f.saslData, length);
  } else cursor.add(awaits === "sasl" ? f.saslData : awaits === "security" ? f.securityData : f.password);
};

const addExecute: Read = (cursor) => {
  const count = cursor.addEach(f.portal).tvb.uint32(cursor.offset);
  cursor.add(f.returns).setValueText(() => (count === 0 ? "all rows" : `${count} rows`));
};

export const FROM_CLIENT: Messages = {
  p: ["Password message", addAnswer],
  Q: ["Simple query", each(f.query)],
  P: ["Parse", (cursor, session) => addTypes(cursor.addEach(f.statement, f.query), session)],
  B: [
    "Bind",
    (cursor) => {
      addArguments(cursor.addEach(f.portal, f.statement));
      addFormats(cursor, "Result formats");
    },
  ],
  E: ["Execute", addExecute],
  D: ["Describe", addTarget],
  C: ["Close", addTarget],
  H: ["Flush"],
  S: ["Sync"],
  F: [
    "Function call",
    (cursor) => {
      addArguments(cursor.addEach(f.oid));
      cursor.add(f.format);
    },
  ],
  d: ["Copy data", each(f.copydata)],
  c: ["Copy completion"],
  f: ["Copy failure", each(f.error)],
  X: ["Termination"],
};

const Authentication = {
  crypt: 4,
  md5: 5,
  gss: 7,
  gssContinue: 8,
  sspi: 9,
  sasl: 10,
  saslContinue: 11,
  saslFinal: 12,
} as const;

const addAuthentication: Read = (cursor, session) => {
  const type = cursor.read(f.authtype);
  if (type === Authentication.crypt || type === Authentication.md5) cursor.add(f.salt);
  else if (type >= Authentication.gss && type <= Authentication.sspi) {
    session.awaits = "security";
    if (type === Authentication.gssContinue) cursor.add(f.securityData);
  } else if (type === Authentication.sasl) {
    session.awaits = "mechanism";
    while (cursor.remaining > 1) cursor.add(f.mechanism);
  } else if (type === Authentication.saslContinue || type === Authentication.saslFinal) {
    session.awaits = "sasl";
    cursor.add(f.saslData);
  }
};

const addColumns: Read = (cursor) => {
  const { tvb } = cursor;
  const count = tvb.uint16(cursor.offset);
  const list = cursor.add(f.fieldCount);
  for (let i = 0; i < count; i++) {
    cursor.tree = list;
    cursor.tree = cursor.add(f.columnName);
    cursor.addEach(f.tableOid).add(f.columnIndex, 2);
    cursor.addEach(f.typeOid).add(f.valueLength, 2);
    cursor.addEach(f.typeModifier, f.format);
  }
};

const addRow: Read = (cursor) => {
  const count = cursor.tvb.uint16(cursor.offset);
  cursor.tree = cursor.add(f.fieldCount);
  for (let i = 0; i < count; i++) addValue(cursor);
};

const addNotice: Read = (cursor) => {
  const parts: Readonly<Record<string, Field<"stringz">>> = noticeFields;
  const { tvb } = cursor;
  while (cursor.remaining > 0 && tvb.uint8(cursor.offset) !== 0) {
    const { text, size } = tvb.stringz(cursor.offset + 1);
    cursor.addValue(parts[tvb.string(cursor.offset, 1)] ?? f.text, 1 + size, text);
  }
};

const addCopyFormats: Read = (cursor) => {
  cursor.add(f.format, 1);
  addFormats(cursor, "Columns");
};

const addNegotiation: Read = (cursor) => {
  for (let count = cursor.addEach(f.version_supported_minor).read(f.unsupportedCount); count > 0; count--)
    cursor.add(f.unsupportedOption);
};

export const FROM_SERVER: Messages = {
  R: ["Authentication request", addAuthentication],
  K: ["Backend key data", each(f.pid, f.key)],
  S: ["Parameter status", each(f.parameter_name, f.parameter_value)],
  1: ["Parse completion"],
  2: ["Bind completion"],
  3: ["Close completion"],
  C: ["Command completion", each(f.tag)],
  t: ["Parameter description", addTypes],
  T: ["Row description", addColumns],
  D: ["Data row", addRow],
  I: ["Empty query"],
  n: ["No data"],
  E: ["Error", addNotice],
  N: ["Notice", addNotice],
  s: ["Portal suspended"],
  Z: ["Ready for query", each(f.status)],
  A: ["Notification", (cursor) => cursor.addEach(f.pid, f.condition).remaining > 1 && cursor.add(f.text)],
  V: ["Function call response", addValue],
  G: ["CopyIn response", addCopyFormats],
  H: ["CopyOut response", addCopyFormats],
  d: ["Copy data", each(f.copydata)],
  c: ["Copy completion"],
  v: ["Negotiate protocol version", addNegotiation],
};

const awaiting =
  (answer: Session["awaits"]): Read =>
  (_, session) => {
    session.awaits = answer;
  };

const addStartup: Read = (cursor) => {
  cursor.addEach(f.version_major, f.version_minor);
  while (cursor.remaining > 1) cursor.addEach(f.parameter_name, f.parameter_value);
};

/** A connection's first message has no type, and is known by the number that follows its length. */
export const OPENINGS: Messages = {
  196608: ["Startup message", addStartup],
  80877102: ["Cancel request", (cursor) => cursor.skip(4).addEach(f.pid, f.key)],
  80877103: ["SSL request", awaiting("tls answer")],
  80877104: ["GSS encrypt request", awaiting("gss answer")],
};
