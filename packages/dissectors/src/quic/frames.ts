import { hex, nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { ALERT_NAMES } from "../tls/names.ts";
import { connectionsState } from "./connections.ts";
import { frameFields as f } from "./fields.ts";
import { type Carrier, dissectCryptoData, dissectStreamData } from "./streams.ts";
import { addVarint, readVarint, varintSize } from "./wire.ts";

const RESET_TOKEN_LENGTH = 16;
const PATH_DATA_LENGTH = 8;
const StreamBit = { fin: 1, length: 2, offset: 4 } as const;

/** Adds what follows a frame's type. */
type ReadFrame = (cursor: Cursor, carrier: Carrier, type: number) => void;

/** A frame of nothing but numbers. */
const numbers =
  (...fields: Field<"uint64">[]): ReadFrame =>
  (cursor) => {
    for (const field of fields) addVarint(cursor, field);
  };

/** Adds the id of the stream that a frame is about. */
function addStreamId(cursor: Cursor, { packet }: Carrier, field: Field<"uint64">): number {
  const id = addVarint(cursor, field);
  cursor.tree.appendText(() => ` id=${id}`);
  packet.info.append(() => `(${id})`);
  return id;
}

const aboutStream =
  (idField: Field<"uint64">, ...rest: Field<"uint64">[]): ReadFrame =>
  (cursor, carrier) => {
    addStreamId(cursor, carrier, idField);
    for (const field of rest) {
      const value = addVarint(cursor, field);
      if (field === f.resetError || field === f.stopError)
        cursor.tree.appendText(() => ` Error code: ${shortHex(value)}`);
    }
  };

const shortHex = (value: number) => (value === 0 ? "0" : hex(value, 1));

const addPadding: ReadFrame = (cursor) => {
  const { tree, tvb, offset } = cursor;
  const rest = tvb.bytes(offset);
  let length = 0;
  while (length < rest.length && rest[length] === 0) length++;
  tree.addGenerated(f.padding_length, tvb, length + 1, offset);
  tree.appendText(() => ` Length: ${length + 1}`);
  cursor.skip(length);
};

const addAcknowledgement: ReadFrame = (cursor, _, type) => {
  addVarint(cursor, f.largestAcknowledged);
  addVarint(cursor, f.ackDelay);
  const count = addVarint(cursor, f.rangeCount);
  addVarint(cursor, f.firstRange);
  for (let i = 0; i < count; i++) for (const field of [f.gap, f.range]) addVarint(cursor, field);
  if (type & 1) for (const field of [f.ect0, f.ect1, f.congestion]) addVarint(cursor, field);
};

const addCrypto: ReadFrame = (cursor, carrier) => {
  const offset = addVarint(cursor, f.cryptoOffset);
  const length = addVarint(cursor, f.cryptoLength);
  const data = cursor.tvb.subset(cursor.offset, length);
  cursor.add(f.cryptoData, length);
  dissectCryptoData(data, offset, cursor.tree, carrier);
};

const addStream: ReadFrame = (cursor, carrier, type) => {
  const { tree, tvb, offset: idAt } = cursor;
  const [id, idSize] = [readVarint(tvb, idAt), varintSize(tvb, idAt)];
  const idItem = cursor.addValue(f.streamId, idSize, BigInt(id));
  idItem.addValue(f.initiator, tvb, idAt, idSize, BigInt(id % 2));
  idItem.addValue(f.direction, tvb, idAt, idSize, BigInt((id % 4) >> 1));
  carrier.packet.info.append(() => `(${id})`);
  const offset = type & StreamBit.offset ? addVarint(cursor, f.streamOffset) : 0;
  const length = type & StreamBit.length ? addVarint(cursor, f.streamLength) : cursor.remaining;
  tree.appendText(() => {
    const kind = `dir=${nameOfValue(f.direction, (id % 4) >> 1)} origin=${nameOfValue(f.initiator, id % 2)}`;
    return ` id=${id} fin=${type & StreamBit.fin} off=${offset} len=${length} ${kind}`;
  });
  const data = tvb.subset(cursor.offset, length);
  cursor.add(f.stream_data, length);
  dissectStreamData(data, id, offset, tree, carrier);
};

const addNewId: ReadFrame = (cursor, { packet, connection, fromServer }) => {
  addVarint(cursor, f.idSequence);
  addVarint(cursor, f.retirePriorTo);
  const id = cursor.read(f.id, cursor.read(f.idLength));
  if (!packet.visited && !packet.quoted)
    packet.session.state(connectionsState).addId(connection, fromServer, id, false);
  cursor.add(f.resetToken, RESET_TOKEN_LENGTH);
};

const addClose: ReadFrame = (cursor, _, type) => {
  const { tree, tvb } = cursor;
  const isTransport = type === 0x1c;
  const code = addVarint(cursor, isTransport ? f.error : f.applicationError);
  const isAlert = isTransport && code >> 8 === 1;
  if (isAlert) tree.add(f.alert, tvb, cursor.offset - 1);
  if (isTransport) addVarint(cursor, f.failedFrame);
  cursor.add(f.reason, addVarint(cursor, f.reasonLength));
  tree.appendText(
    () => ` Error code: ${isTransport ? (nameOfValue(f.error, code) ?? `Unknown (${code})`) : shortHex(code)}`,
  );
  if (isAlert && ALERT_NAMES[code & 0xff]) tree.appendText(` (${ALERT_NAMES[code & 0xff]})`);
};

const addDatagram: ReadFrame = (cursor, _, type) =>
  cursor.add(f.datagram, type & 1 ? addVarint(cursor, f.datagramLength) : cursor.remaining);

const addAckFrequency: ReadFrame = (cursor, carrier, type) => {
  numbers(f.frequencySequence, f.threshold, f.requestedDelay)(cursor, carrier, type);
  cursor.addBitmask(f.frequencyFlags, [f.frequencyReserved, f.ignoreCongestion, f.ignoreOrder]);
};

const STREAM = ["STREAM", addStream] as const;

/** RFC 9000 section 19, RFC 9221, and the drafts on acknowledgement frequency and timestamps. */
const FRAMES: Readonly<Record<number, readonly [summary: string, read: ReadFrame]>> = {
  0: ["PADDING", addPadding],
  1: ["PING", numbers()],
  2: ["ACK", addAcknowledgement],
  3: ["ACK_ECN", addAcknowledgement],
  4: ["RS", aboutStream(f.resetStream, f.resetError, f.finalSize)],
  5: ["SS", aboutStream(f.stopStream, f.stopError)],
  6: ["CRYPTO", addCrypto],
  7: ["NT", (cursor) => cursor.add(f.token, addVarint(cursor, f.tokenLength))],
  ...Object.fromEntries([8, 9, 10, 11, 12, 13, 14, 15].map((type) => [type, STREAM])),
  16: ["MD", numbers(f.maxData)],
  17: ["MSD", aboutStream(f.limitedStream, f.maxStreamData)],
  18: ["MS", numbers(f.maxStreams)],
  19: ["MS", numbers(f.maxStreams)],
  20: ["DB", numbers(f.dataLimit)],
  21: ["SDB", aboutStream(f.blockedStream, f.dataLimit)],
  22: ["SB", numbers(f.streamLimit)],
  23: ["SB", numbers(f.streamLimit)],
  24: ["NCI", addNewId],
  25: ["RC", numbers(f.retiredSequence)],
  26: ["PC", (cursor) => cursor.add(f.challenge, PATH_DATA_LENGTH)],
  27: ["PR", (cursor) => cursor.add(f.response, PATH_DATA_LENGTH)],
  28: ["CC", addClose],
  29: ["CC", addClose],
  30: ["DONE", numbers()],
  48: ["DG", addDatagram],
  49: ["DG", addDatagram],
  172: ["IA", numbers()],
  175: ["AF", addAckFrequency],
  757: ["TS", numbers(f.timestamp)],
};

export function addFrames(tvb: Tvb, tree: Item, carrier: Carrier): void {
  for (const cursor = tree.cursor(tvb); cursor.remaining > 0; ) {
    const { offset } = cursor;
    const type = readVarint(tvb, offset);
    const frame = FRAMES[type];
    cursor.subtree(f.frame, (item) => {
      item.setText(() => nameOfValue(f.frame_type, type) ?? "Unknown");
      const typeItem = cursor.addValue(f.frame_type, varintSize(tvb, offset), BigInt(type));
      if (frame === undefined) {
        typeItem.addExpert(f.unknownFrame, `Unknown Frame Type ${type}`);
        return;
      }
      if (frame === STREAM) typeItem.addFlags([f.fin, f.hasLength, f.hasOffset], tvb, cursor.offset - 1, 1);
      carrier.packet.info.append(() => `, ${frame[0]}`);
      frame[1](cursor, carrier, type);
    });
  }
}
