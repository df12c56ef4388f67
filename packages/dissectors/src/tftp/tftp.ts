// The Trivial File Transfer Protocol: RFC 1350, with the options of RFC 2347 and 2348.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText, hex, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  framenum,
  type Item,
  stringz,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import {
  fullBlockNumber,
  type Progress,
  progressOf,
  setBlockSize,
  startTransfer,
  takeBlock,
  tftpFileTap,
} from "./transfer.ts";

const Opcode = { read: 1, write: 2, data: 3, acknowledgement: 4, error: 5, options: 6 } as const;
const MIN_BLOCK_BYTES = 8;
const MAX_BLOCK_BYTES = 65_464;
const REQUEST = /^[ -~]+\0(netascii|octet|mail)\0([ -~]*\0)*$/i;

const fields = defineFields("tftp", {
  opcode: uint16("Opcode", {
    names: {
      1: "Read Request",
      2: "Write Request",
      3: "Data Packet",
      4: "Acknowledgement",
      5: "Error Code",
      6: "Option Acknowledgement",
      255: "Information (MSDP)",
    },
  }),
  source_file: stringz("Source File"),
  destination_file: stringz("Destination File"),
  request_frame: framenum("Request frame"),
  type: stringz("Type"),
  block: uint16("Block"),
  block_full: uint32("Full Block Number", { name: "block.full" }),
  error_code: uint16("Error code", {
    name: "error.code",
    names: {
      0: "Not defined",
      1: "File not found",
      2: "Access violation",
      3: "Disk full or allocation exceeded",
      4: "Illegal TFTP Operation",
      5: "Unknown transfer ID",
      6: "File already exists",
      7: "No such user",
      8: "Option negotiation failed",
    },
  }),
  error_message: stringz("Error message", { name: "error.message" }),
  option_name: stringz("Option name", { name: "option.name" }),
  option_value: stringz("Option value", { name: "option.value" }),
  data: bytes("Data"),
  error: expert("warning", "response", "TFTP ERROR packet"),
  blocksize_range: expert("warning", "response", "TFTP blocksize out of range"),
});

export const tftp: Protocol = defineProtocol({
  name: "tftp",
  title: "Trivial File Transfer Protocol",
  layer: "application",
  fields,
  taps: [tftpFileTap],
  on: { "udp.port": 69 },
  dissect: dissectMessage,
  heuristics: [
    {
      name: "tftp",
      on: "udp",
      dissect: (tvb, packet, parent) => (isRequest(tvb) ? dissectMessage(tvb, packet, parent) : 0),
    },
  ],
});

function isRequest(tvb: Tvb): boolean {
  const opcode = tvb.capturedLength > 2 ? tvb.uint16(0) : 0;
  return (opcode === Opcode.read || opcode === Opcode.write) && REQUEST.test(tvb.string(2, tvb.capturedLength - 2));
}

function dissectMessage(tvb: Tvb, packet: Packet, parent: Item): number {
  packet.setProtocol("TFTP");
  const tree = parent.addProtocol(tftp, tvb);
  const cursor = tree.cursor(tvb);
  const opcode = cursor.read(fields.opcode);
  packet.info.set(() => nameOfValue(fields.opcode, opcode) ?? `Unknown (${hex(opcode, 4)})`);
  if (opcode === Opcode.read || opcode === Opcode.write) {
    addRequest(cursor, packet, opcode === Opcode.write);
    return tvb.capturedLength;
  }
  const progress = progressOf(packet);
  const { request } = progress;
  if (request) {
    tree.addGenerated(fields.destination_file, tvb, request.fileName);
    tree
      .addGenerated(fields.request_frame, tvb, request.frame)
      .setText(() => `${request.isWrite ? "Write" : "Read"} Request in frame ${request.frame}`);
  }
  if (opcode === Opcode.data) addData(cursor, packet, parent, progress);
  else if (opcode === Opcode.acknowledgement) addBlockNumber(cursor, packet, progress);
  else if (opcode === Opcode.options) addOptions(cursor, packet, true);
  else if (opcode === Opcode.error) addError(cursor, packet);
  else cursor.add(fields.data);
  return tvb.capturedLength;
}

function addRequest(cursor: Cursor, packet: Packet, isWrite: boolean): void {
  const name = cursor.read(isWrite ? fields.destination_file : fields.source_file);
  startTransfer(packet, name, isWrite);
  packet.info.append(() => `, File: ${escapeText(name)}`);
  const mode = cursor.read(fields.type);
  packet.info.append(() => `, Transfer type: ${escapeText(mode)}`);
  addOptions(cursor, packet, false);
}

function addOptions(cursor: Cursor, packet: Packet, areAgreed: boolean): void {
  const { tvb } = cursor;
  while (cursor.remaining > 0) {
    const { text: name, size } = tvb.stringz(cursor.offset);
    const { text: value } = tvb.stringz(cursor.offset + size);
    const item = cursor.subtree(
      () => `Option: ${escapeText(name)} = ${escapeText(value)}`,
      () => cursor.addEach(fields.option_name, fields.option_value),
    );
    packet.info.append(() => `, ${escapeText(name)}=${escapeText(value)}`);
    if (!areAgreed || name.toLowerCase() !== "blksize") continue;
    const blockBytes = Number.parseInt(value, 10);
    if (blockBytes >= MIN_BLOCK_BYTES && blockBytes <= MAX_BLOCK_BYTES) setBlockSize(packet, blockBytes);
    else item.addExpert(fields.blocksize_range);
  }
}

function addBlockNumber(cursor: Cursor, packet: Packet, progress: Progress): number {
  const block = fullBlockNumber(cursor.read(fields.block), progress);
  cursor.tree.addGenerated(fields.block_full, cursor.tvb, block);
  packet.info.append(() => `, Block: ${block}`);
  return block;
}

function addData(cursor: Cursor, packet: Packet, parent: Item, progress: Progress): void {
  const block = addBlockNumber(cursor, packet, progress);
  const data = cursor.tvb.from(cursor.offset);
  if (data.reportedLength < progress.blockBytes) packet.info.append(" (last)");
  cursor.tree.setLength(cursor.offset);
  takeBlock(packet, block, data);
  packet.callData(data, parent);
}

function addError(cursor: Cursor, packet: Packet): void {
  const code = cursor.read(fields.error_code);
  packet.info.append(() => `, Code: ${nameOfValue(fields.error_code, code) ?? `Unknown (${code})`}`);
  const message = cursor.read(fields.error_message);
  packet.info.append(() => `, Message: ${escapeText(message)}`);
  cursor.tree.addExpert(fields.error);
}
