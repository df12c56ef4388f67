import type { Packet } from "@thresher/epan";
import type { Cursor } from "@thresher/proto-tree";
import { columnFields as c, fields as f, statusBits, trackingFields as t } from "./fields.ts";
import { addAuthSwitch } from "./login.ts";
import {
  addBits,
  addInteger,
  Capability,
  MAX_COLUMNS,
  MariaDbCapability,
  peekInteger,
  type Session,
  setStatement,
} from "./session.ts";
import { addBinaryRow, addColumn, addText } from "./values.ts";

const Mark = { ok: 0x00, end: 0xfe, error: 0xff } as const;
const Status = { moreResults: 0x0008, stateChanged: 0x4000 } as const;
const Tracked = { variable: 0, schema: 1, change: 2 } as const;
/** A packet that starts as an end does, and is longer, is a row with a huge first value. */
const MAX_END_LENGTH = 0xffffff;

/** Dissects the server's packets. Each method names the packet in the label of its protocol. */
export class ResponseReader {
  private readonly cursor: Cursor;
  private readonly packet: Packet;
  private readonly session: Session;

  constructor(cursor: Cursor, packet: Packet, session: Session) {
    this.cursor = cursor;
    this.packet = packet;
    this.session = session;
  }

  add(): void {
    const { cursor, session } = this;
    const { expects } = session;
    const mark = cursor.tvb.uint8(cursor.offset);
    if (mark === Mark.error) this.addError();
    else if (expects === "verdict" && mark !== Mark.ok)
      addAuthSwitch(mark === Mark.end ? this.addEndMark() : cursor, this.packet, session);
    else if (mark === Mark.end && cursor.remaining < MAX_END_LENGTH) this.addEnd();
    // Where the login is missing, only a row in its place shows that the client asked for no end of the columns.
    else if (expects === "rows" || (expects === "columns" && session.pending <= 0)) this.addRow();
    else if (mark === Mark.ok && expects === "prepared") this.addPrepared();
    else if (mark === Mark.ok) this.addOk();
    else if (expects === "result") this.addColumnCount();
    else if (
      expects === "columns" ||
      expects === "parameters" ||
      expects === "prepared columns" ||
      expects === "field list"
    )
      this.addDefinition();
    else if (expects === "message") cursor.add(f.message, cursor.remaining);
    else cursor.add(f.payload).addExpert(f.unknown_response);
  }

  private name(name: string): void {
    this.cursor.tree.appendText(` - ${name}`);
  }

  private addError(): void {
    this.name("response ERROR");
    addErrorText(this.cursor.addEach(f.response_code), this.packet);
    this.session.expects = "command";
  }

  private addOk(): void {
    this.name("response OK");
    this.packet.info.append(" OK ");
    this.addOutcome(this.cursor.addEach(f.response_code));
    this.session.hasLoggedIn = true;
  }

  private addOutcome(cursor: Cursor): void {
    const { session } = this;
    addInteger(cursor, f.affected_rows);
    addInteger(cursor, peekInteger(cursor).value > 0n ? f.insert_id : undefined);
    const status = cursor.remaining > 0 ? addBits(cursor, f.server_status, statusBits) : 0;
    session.expects = status & Status.moreResults ? "result" : "command";
    if (session.capabilities & Capability.protocol41 && cursor.remaining > 0) cursor.add(f.warnings);
    if (cursor.remaining === 0) return;
    // As in tshark, the text is read only for a client that tracks its session, and is else left as payload.
    const isTracked = (session.capabilities & Capability.sessionTrack) !== 0;
    const length = isTracked ? addInteger(cursor) : 0;
    if (length > 0 || !isTracked) cursor.add(f.message, length);
    if (status & Status.stateChanged && cursor.remaining > 0) addTracking(cursor);
  }

  private addEndMark(): Cursor {
    const { cursor } = this;
    cursor.tree.add(f.response_code, cursor.tvb, cursor.offset);
    return cursor.addEach(f.eof);
  }

  /** It ends definitions or rows. Where the client asked for no such packets, it is an OK in disguise. */
  private addEnd(): void {
    const { cursor, session } = this;
    const endsDefinitions = session.expects === "columns" || session.expects === "parameters";
    const isOk = cursor.remaining > 5;
    this.name(isOk ? "response OK" : endsDefinitions ? "intermediate EOF" : "response EOF");
    this.addEndMark();
    if (isOk) this.packet.info.append(" OK ");
    if (isOk) {
      this.addOutcome(cursor);
      return;
    }
    const status = cursor.remaining >= 4 ? addBits(cursor.addEach(f.warnings), f.server_status, statusBits) : 0;
    if (endsDefinitions) this.leaveDefinitions();
    else session.expects = status & Status.moreResults ? "result" : "command";
  }

  private leaveDefinitions(): void {
    const { session } = this;
    if (session.expects === "columns") session.expects = "rows";
    else if (session.expects !== "parameters" || session.pendingColumns === 0) session.expects = "command";
    else Object.assign(session, { expects: "prepared columns", pending: session.pendingColumns, columns: [] });
  }

  private addColumnCount(): void {
    const { cursor, session } = this;
    this.name("column count");
    this.packet.info.append("TABULAR Response ");
    Object.assign(session, { expects: "columns", pending: addInteger(cursor, f.num_fields), columns: [] });
    if (cursor.remaining === 0) return;
    if (!(session.mariaDbCapabilities & MariaDbCapability.cachedMetadata)) addInteger(cursor, f.extra);
    else if (cursor.read(f.metadata_follows) === 0) {
      session.columns = session.statements.get(session.statementId ?? -1)?.columns ?? [];
      if (session.capabilities & Capability.noEof) session.expects = "rows";
    }
  }

  private addPrepared(): void {
    const { cursor, session } = this;
    this.name("response to PREPARE");
    const id = cursor.addEach(f.response_code).read(f.stmt_id);
    const [columnCount, parameterCount] = [Number(cursor.read(f.num_fields, 2)), cursor.read(f.num_params)];
    cursor.skip(1).add(f.warnings);
    setStatement(this.packet, session, id, { parameterCount, columns: [] });
    Object.assign(session, {
      statementId: id,
      expects: "parameters",
      pending: parameterCount,
      pendingColumns: columnCount,
      columns: [],
    });
    if (parameterCount === 0) this.leaveDefinitions();
  }

  private addDefinition(): void {
    const { cursor, packet, session } = this;
    const { expects, statementId = -1 } = session;
    this.name(
      expects === "field list"
        ? "response to SHOW FIELDS"
        : expects === "columns"
          ? "field packet"
          : expects === "parameters"
            ? "parameters in response to PREPARE"
            : "fields in response to PREPARE",
    );
    const type = addColumn(cursor, session);
    const statement = session.statements.get(statementId);
    if (session.statementId !== undefined && session.columns.length < MAX_COLUMNS)
      session.columns = [...session.columns, type];
    if (expects === "field list" || --session.pending > 0) return;
    if (statement && expects !== "parameters")
      setStatement(packet, session, statementId, { ...statement, columns: session.columns });
    if (session.capabilities & Capability.noEof) this.leaveDefinitions();
  }

  private addRow(): void {
    const { cursor, session } = this;
    this.name("row packet");
    session.expects = "rows";
    if (session.statementId !== undefined) addBinaryRow(cursor.addEach(f.response_code), session.columns);
    else while (cursor.remaining > 0) addText(cursor, c.text);
  }
}

export function addErrorText(cursor: Cursor, packet: Packet): void {
  const code = cursor.read(f.error_code);
  packet.info.append(` Error ${code} `);
  if (cursor.tvb.equals(cursor.offset, "#")) cursor.skip(1).add(f.sqlstate, 5);
  cursor.add(f.errorMessage);
}

/** What changed in the session, for a client that asked to be told. */
function addTracking(cursor: Cursor): void {
  const { tree, tvb, offset } = cursor;
  const { value, size } = peekInteger(cursor);
  addInteger(tree.cursor(tvb, offset));
  cursor.subtree(t.data, () => {
    cursor.addValue(t.dataLength, size, value);
    while (cursor.remaining > 0) {
      cursor.subtree(t.tracking, () => {
        const type = cursor.read(t.type);
        const length = addInteger(cursor, t.length);
        const end = cursor.offset + length;
        if (type === Tracked.variable)
          for (const field of [t.variable, t.value]) cursor.add(field, addInteger(cursor, t.variableLength));
        else if (type === Tracked.schema) cursor.add(t.schema, addInteger(cursor, t.schemaLength));
        else cursor.add(type === Tracked.change ? t.change : f.payload, length);
        cursor.offset = end;
      });
    }
  });
}
