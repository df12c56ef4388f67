import type { Packet } from "@thresher/epan";
import type { Cursor, Field } from "@thresher/proto-tree";
import { diagnosticFields, fields as f, receiveEventFields, sendEventFields } from "./fields.ts";
import { addBits, addData, addRegisters } from "./registers.ts";

/** The coils or registers that a query named. */
export interface Span {
  readonly first: number;
  readonly count: number;
}

type Read = (cursor: Cursor, packet: Packet, asked: Span | undefined) => void;

export const DIAGNOSTICS = 8;
export const ENCAPSULATED = 43;
export const DEVICE_IDENTIFICATION = 14;
const FIRST_PRIVATE_OBJECT = 7;
const COUNTERS: Readonly<Record<number, Field>> = diagnosticFields;

const each =
  (...all: Field[]): Read =>
  (cursor) =>
    cursor.addEach(...all);
const data: Read = (cursor) => addData(cursor);
const countedData =
  (...before: Field[]): Read =>
  (cursor) =>
    addData(cursor.addEach(...before, f.byte_cnt));
const both = (read: Read) => [read, read] as const;

const bits: Read = (cursor, _, asked) => {
  const length = cursor.read(f.byte_cnt);
  if (length <= cursor.remaining) addBits(cursor, asked?.first ?? 0, Math.min(asked?.count ?? 8 * length, 8 * length));
  else addData(cursor, length);
};

const registers: Read = (cursor, packet, asked) =>
  addRegisters(cursor, packet, asked?.first ?? 0, cursor.read(f.byte_cnt));

const oneCoil: Read = (cursor) => {
  addData(cursor.addEach(f.reference_num), 2);
  cursor.tree.add(f.padding, cursor.tvb, 4);
};

const diagnostic =
  (isResponse: boolean): Read =>
  (cursor) => {
    const code = cursor.read(f.diagnostic_code);
    if (code === 0 && cursor.remaining > 0) cursor.add(isResponse ? f.echoData : f.queryData);
    else if (code === 1) cursor.add(f.restartOption);
    else if (code === 3) cursor.add(f.delimiter);
    else if (isResponse && code in COUNTERS) cursor.add(COUNTERS[code]);
    else addData(cursor);
  };

const eventLog: Read = (cursor) => {
  const count = cursor.read(f.byte_cnt) - 6;
  const { tvb } = cursor.addEach(f.ev_status, f.ev_count, f.ev_msg_count);
  if (count <= 0) return;
  cursor.tree = cursor.tree.addText(tvb, cursor.offset, count, "Events");
  for (let i = 0; i < count; i++) {
    const { offset } = cursor;
    const event = tvb.uint8(offset);
    const item = cursor.add(f.event);
    if (event & 0x80)
      item.setText(`Receive Event: 0x${hexOf(event)}`).addFlags(Object.values(receiveEventFields), tvb, offset, 1);
    else if (event & 0x40)
      item.setText(`Send Event: 0x${hexOf(event)}`).addFlags(Object.values(sendEventFields), tvb, offset, 1);
    else
      item.setText(
        event === 0 ? "Initiated Communication Restart" : event === 4 ? "Entered Listen Only Mode" : "Unknown Event",
      );
  }
};

const hexOf = (byte: number) => byte.toString(16).toUpperCase();

/** The groups of a file record's request or response. */
const groups =
  (read: (cursor: Cursor) => void): Read =>
  (cursor) => {
    const end = 2 + cursor.read(f.byte_cnt);
    for (let index = 0; cursor.offset < end; index++) cursor.subtree(`Group ${index}`, () => read(cursor));
  };

const fileReference = (cursor: Cursor) => cursor.addEach(f.reference_type, f.reference_num_32).read(f.word_cnt);

const identificationQuery: Read = (cursor) => {
  if (cursor.read(f.mei) === DEVICE_IDENTIFICATION) cursor.addEach(f.read_device_id, f.object_id);
  else addData(cursor);
};

const identification: Read = (cursor) => {
  if (cursor.read(f.mei) !== DEVICE_IDENTIFICATION) return addData(cursor);
  const count = cursor
    .addEach(f.read_device_id, f.conformity_level, f.more_follows, f.next_object_id)
    .read(f.num_objects);
  cursor.subtree("Objects", () => {
    for (let number = 1; number <= count; number++)
      cursor.subtree(`Object #${number}`, () => {
        const field = cursor.read(f.object_id) < FIRST_PRIVATE_OBJECT ? f.object_str_value : f.object_value;
        cursor.add(field, cursor.read(f.objects_len));
      });
  });
};

const BIT_SPAN = each(f.reference_num, f.bit_cnt);
const WORD_SPAN = each(f.reference_num, f.word_cnt);

export const OTHER_FUNCTION = both(data);

/** The MODBUS Application Protocol Specification V1.1b3, section 6. */
export const FUNCTIONS: Readonly<Record<number, readonly [query: Read, response: Read]>> = {
  1: [BIT_SPAN, bits],
  2: [BIT_SPAN, bits],
  3: [WORD_SPAN, registers],
  4: [WORD_SPAN, registers],
  5: both(oneCoil),
  6: both((cursor) => addData(cursor.addEach(f.reference_num), 2)),
  [DIAGNOSTICS]: [diagnostic(false), diagnostic(true)],
  11: [data, each(f.ev_status, f.ev_count)],
  12: [data, eventLog],
  15: [countedData(f.reference_num, f.bit_cnt), BIT_SPAN],
  16: [
    (cursor, packet) =>
      addRegisters(cursor, packet, cursor.read(f.reference_num), cursor.addEach(f.word_cnt).read(f.byte_cnt)),
    WORD_SPAN,
  ],
  20: [
    groups(fileReference),
    groups((cursor) => {
      const length = cursor.read(f.byte_cnt);
      addData(cursor.addEach(f.reference_type), length - 1);
    }),
  ],
  21: both(groups((cursor) => addData(cursor, 2 * fileReference(cursor)))),
  22: both(each(f.reference_num, f.and_mask, f.or_mask)),
  23: [countedData(f.read_reference_num, f.read_word_cnt, f.write_reference_num, f.write_word_cnt), countedData()],
  24: [
    each(f.reference_num),
    (cursor) => {
      const length = cursor.read(f.byte_cnt_16, 2);
      addData(cursor.addEach(f.word_cnt), length - 2);
    },
  ],
  [ENCAPSULATED]: [identificationQuery, identification],
};
