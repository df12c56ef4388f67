import { hex, nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import { type LayoutStep, type Layouts, remainder, sized } from "../../toolkit/layout.ts";
import { type Uuid, uuidAt, uuidName } from "../uuid.ts";
import { attFields as f } from "./fields.ts";
import { type AttPdu, addKnownUuid, describeHandle, learn, readHandle, readUuid, summarizeHandle } from "./handles.ts";
import { addAttributeValue } from "./values.ts";

type Step = LayoutStep<AttPdu>;

const SIGNATURE_BYTES = 12;
export const OPCODE_PARTS = [f.opcode_authentication_signature, f.opcode_command, f.opcode_method];

function handleThen(rest?: (cursor: Cursor, pdu: AttPdu, handle: number, type: Uuid | undefined) => void): Step {
  return (cursor, pdu) => {
    const [handle, attribute] = readHandle(cursor, pdu);
    summarizeHandle(pdu, handle, attribute);
    rest?.(cursor, pdu, handle, attribute.uuid);
  };
}

const handleAndValue = handleThen(addAttributeValue);
const signedWrite = [
  handleThen((cursor, pdu, handle, type) =>
    addAttributeValue(cursor, pdu, handle, type, cursor.remaining - SIGNATURE_BYTES),
  ),
  f.sign_counter,
  sized(f.signature, 8),
];

/** The handles of the request, each with its value if `withValues`. */
function requested(withValues: boolean, summarizes = true): Step {
  return (cursor, pdu) => {
    const { tree, tvb } = cursor;
    for (const handle of pdu.request?.handles ?? []) {
      const attribute = describeHandle(tree.addGenerated(f.handle, tvb, handle), tvb, pdu, handle);
      if (summarizes) summarizeHandle(pdu, handle, attribute);
      if (withValues) addAttributeValue(cursor, pdu, handle, attribute.uuid);
    }
  };
}

function summarized(field: Field<"uint16">): Step {
  return (cursor, { packet }) => {
    const value = cursor.read(field);
    packet.info.append(() => `, ${field.title}: ${value}`);
  };
}

const range: Step = (cursor, { packet }) => {
  const [first, last] = [cursor.read(f.starting_handle), cursor.read(f.ending_handle)];
  packet.info.append(() => `, Handles: ${hex(first, 4)}..${hex(last, 4)}`);
};

function rangeOfType(typeLength?: number): Step {
  return (cursor, pdu) => {
    const length = typeLength ?? cursor.remaining - 4;
    const type = uuidAt(cursor.tvb, cursor.offset + 4, length >= 16 ? 16 : 2);
    pdu.type = type;
    const name = uuidName(type, "<unknown>");
    pdu.packet.info.append(() => `, ${name}`);
    range(cursor, pdu);
    if (length >= 16) cursor.add(f.uuid128, 16).appendText(() => ` (${name})`);
    else cursor.add(f.uuid16);
  };
}

const requestedType: Step = ({ tree, tvb }, { request }) => addKnownUuid(tree, tvb, request?.type);

const error: Step = (cursor, pdu) => {
  cursor.addBitmask(f.req_opcode_in_error, OPCODE_PARTS, { summary: "none" });
  const [handle, attribute] = readHandle(cursor, pdu, f.error_handle);
  const code = cursor.read(f.error_code);
  pdu.packet.info.append(() => ` - ${nameOfValue(f.error_code, code) ?? "<unknown>"}`);
  summarizeHandle(pdu, handle, attribute);
};

/** Entries of one length up to the end, each of which starts with a handle. */
function forEachEntry(
  cursor: Cursor,
  head: Field,
  length: number,
  visit: (entry: Cursor, handle: number) => void,
): void {
  while (cursor.remaining >= length) {
    const { offset } = cursor;
    const tvb = cursor.tvb.subset(0, offset + length);
    const handle = tvb.uint16le(offset);
    visit(
      cursor
        .add(head, length)
        .appendText(() => `, Handle: ${hex(handle, 4)}`)
        .cursor(tvb, offset),
      handle,
    );
  }
}

function addGroupEnd(entry: Cursor): void {
  const end = entry.read(f.group_end_handle);
  entry.tree.appendText(() => `, Group End Handle: ${hex(end, 4)}`);
}

const information: Step = (cursor, pdu) => {
  const format = cursor.read(f.uuid_format);
  if (format !== 1 && format !== 2) return;
  forEachEntry(cursor, f.information_data, format === 1 ? 4 : 18, (entry, handle) => {
    const [, attribute] = readHandle(entry, pdu);
    const uuid = readUuid(entry);
    entry.tree.appendText(() => `, UUID: ${uuidName(uuid)}`);
    summarizeHandle(pdu, handle, { ...attribute, uuid });
    learn(pdu, handle, "other", uuid);
  });
};

const foundGroups: Step = (cursor, pdu) =>
  forEachEntry(cursor, f.handles_info, 4, (entry) => {
    readHandle(entry, pdu);
    addGroupEnd(entry);
  });

function attributeList(areGroups: boolean): Step {
  return (cursor, pdu) => {
    const length = cursor.read(f.length);
    if (length === 0) return;
    const type = pdu.request?.type;
    pdu.packet.info.append(`, Attribute List Length: ${Math.floor(cursor.remaining / length)}`);
    forEachEntry(cursor, f.attribute_data, length, (entry, handle) => {
      if (type && !areGroups) learn(pdu, handle, "other", type);
      readHandle(entry, pdu);
      if (areGroups) addGroupEnd(entry);
      addAttributeValue(entry, pdu, handle, type);
    });
  };
}

const handleList: Step = (cursor, pdu) => {
  pdu.packet.info.append(", Handles: ");
  while (cursor.remaining >= 2) pdu.packet.info.append(`${hex(readHandle(cursor, pdu)[0], 4)} `);
};

const execution: Step = (cursor, { packet }) => {
  const flags = cursor.read(f.flags);
  packet.info.append(() => `, ${nameOfValue(f.flags, flags) ?? "<unknown>"}`);
};

const rawValue: Step = (cursor) => cursor.add(f.value, cursor.remaining);
const preparedWrite = [handleThen(), summarized(f.offset), rawValue];

/** By opcode. */
export const ATT_PDUS: Layouts<AttPdu> = {
  0x01: [error, requestedType],
  0x02: summarized(f.client_rx_mtu),
  0x03: summarized(f.server_rx_mtu),
  0x04: range,
  0x05: information,
  0x06: [rangeOfType(2), rawValue],
  0x07: foundGroups,
  0x08: rangeOfType(),
  0x09: [attributeList(false), requestedType],
  0x0a: handleThen(),
  0x0b: [requested(true), (cursor, { request }) => request || remainder(f.value)(cursor, undefined)],
  0x0c: [handleThen(), summarized(f.offset)],
  0x0d: [requested(false), rawValue],
  0x0e: handleList,
  0x0f: [requested(true, false), remainder(f.value)],
  0x10: rangeOfType(),
  0x11: [attributeList(true), requestedType],
  0x12: handleAndValue,
  0x13: requested(false),
  0x16: preparedWrite,
  0x17: preparedWrite,
  0x18: execution,
  0x1b: handleAndValue,
  0x1d: handleAndValue,
  0x1e: requested(false),
  0x52: handleAndValue,
  0xd2: signedWrite,
};
