import { RequestTracker } from "@thresher/conversation";
import { type Dissect, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { defineFields, type Item, uint8, uint16 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { isFromClient } from "../toolkit/dialogue.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import {
  diagnosticFields,
  EXCEPTION_NAMES,
  FUNCTION_NAMES,
  fields as f,
  receiveEventFields,
  sendEventFields,
} from "./fields.ts";
import { DEVICE_IDENTIFICATION, DIAGNOSTICS, ENCAPSULATED, FUNCTIONS, OTHER_FUNCTION, type Span } from "./functions.ts";
import { registerFormat } from "./registers.ts";

/** The queries of one connection that wait for their responses. */
const MAX_OPEN_QUERIES = 256;
const HEADER_LENGTH = 7;
const EXCEPTION = 0x80;

const header = defineFields("mbtcp", {
  trans_id: uint16("Transaction Identifier"),
  prot_id: uint16("Protocol Identifier"),
  len: uint16("Length"),
  unit_id: uint8("Unit Identifier"),
});

const FRAMING: PduFraming = { headerLength: 6, measure: (tvb, offset) => 6 + tvb.uint16(offset + 4) };
const queries = new RequestTracker<Span | undefined>(MAX_OPEN_QUERIES);

/** What the header passes to the message that it frames. */
interface Transaction {
  readonly key: number;
  readonly isQuery: boolean;
}

const isModbus = (tvb: Tvb) => tvb.has(0, HEADER_LENGTH + 1) && tvb.uint16(2) === 0 && tvb.uint16(4) >= 2;

/** The MODBUS Messaging on TCP/IP Implementation Guide. */
const mbtcp: Protocol = defineProtocol({
  name: "mbtcp",
  title: "Modbus/TCP",
  shortName: "Modbus/TCP",
  layer: "application",
  fields: header,
  on: { "tcp.port": 502, "tls.port": 802 },
  dissect: (tvb, packet, parent) =>
    isModbus(tvb) ? dissectPdus(tvb, packet, parent, FRAMING, dissectFramed, mbtcp) : 0,
});

const mbudp: Protocol = defineProtocol({
  name: "mbudp",
  title: "Modbus/UDP",
  shortName: "Modbus/UDP",
  layer: "application",
  on: { "udp.port": 502 },
  dissect: (tvb, packet, parent) => (isModbus(tvb) ? dissectFramed(tvb, packet, parent, mbudp) : 0),
});

/** The function's code and name, as the summary has them. */
function describeFunction(message: Tvb): string {
  const [code, isException] = [message.uint8(0) & ~EXCEPTION, message.uint8(0) >= EXCEPTION];
  const padded = `${code}`.padStart(3);
  if (!isException && code === DIAGNOSTICS && message.has(1, 2))
    return `${padded}/  1: ${nameOfValue(f.diagnostic_code, message.uint16(1)) ?? "Diagnostics"}`;
  if (!isException && code === ENCAPSULATED && message.has(1, 1) && message.uint8(1) === DEVICE_IDENTIFICATION)
    return `${padded}/  1: Read Device Identification`;
  return `${padded}: ${FUNCTION_NAMES[code] ?? `Unknown function (${code})`}${isException ? ". Exception returned " : ""}`;
}

function dissectFramed(tvb: Tvb, packet: Packet, parent: Item, protocol: Protocol): number {
  const [id, unit, isQuery] = [tvb.uint16(0), tvb.uint8(6), isFromClient(packet)];
  const message = tvb.subset(HEADER_LENGTH, tvb.uint16(4) - 1);
  packet.protocolColumn.set(protocol.shortName);
  packet.info.set(
    () =>
      `${isQuery ? "   Query" : "Response"}: Trans: ${`${id}`.padStart(5)}; Unit: ${`${unit}`.padStart(3)}, Func: ${describeFunction(message)}`,
  );
  parent.addProtocol(protocol, tvb).cursor(tvb).addEach(header.trans_id, header.prot_id, header.len, header.unit_id);
  const transaction: Transaction = { key: id * 256 + unit, isQuery };
  packet.call("modbus", message, parent, transaction);
  return tvb.capturedLength;
}

/** Returns what a response's query asked for. */
function matchQuery(tree: Item, tvb: Tvb, packet: Packet, { key, isQuery }: Transaction): Span | undefined {
  const { flow, frame, number } = packet;
  if (flow === undefined || packet.quoted) return undefined;
  const id = key * 128 + (tvb.uint8(0) & ~EXCEPTION);
  if (isQuery) {
    const span = tvb.has(1, 4) ? { first: tvb.uint16(1), count: tvb.uint16(3) } : undefined;
    queries.request(flow, id, number, frame.seconds, frame.nanoseconds, span);
    return undefined;
  }
  const query = queries.response(flow, id, number);
  if (query === undefined) return undefined;
  tree.addGenerated(f.request_frame, tvb, query.requestFrame);
  tree.addGenerated(f.response_time, tvb, packet.since(query.seconds, query.nanoseconds));
  return query.data;
}

const dissectModbus: Dissect<Transaction> = (tvb, packet, parent, transaction) => {
  const tree = parent.addProtocol(modbus, tvb);
  const cursor = tree.cursor(tvb);
  const code = cursor.read(f.func_code);
  if (tvb.uint8(0) >= EXCEPTION) {
    const exception = cursor.read(f.exception_code);
    const reason = EXCEPTION_NAMES[exception] ?? `Unknown Exception Code (${exception})`;
    tree.setText(`Function ${code}:  ${FUNCTION_NAMES[code] ?? "Unknown Function"}.  Exception: ${reason}`);
  } else {
    const asked = matchQuery(tree, tvb, packet, transaction);
    (FUNCTIONS[code] ?? OTHER_FUNCTION)[transaction.isQuery ? 0 : 1](cursor, packet, asked);
  }
  return tvb.capturedLength;
};

const modbus: Protocol = defineProtocol({
  name: "modbus",
  title: "Modbus",
  shortName: "Modbus",
  fields: [f, diagnosticFields, receiveEventFields, sendEventFields],
  preferences: { mbus_register_format: registerFormat },
  dissect: dissectModbus,
});

export const modbusProtocols: readonly Protocol[] = [mbtcp, mbudp, modbus];
