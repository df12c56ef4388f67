import { nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import { addBody } from "./body.ts";
import { Flag, type Frame } from "./connection.ts";
import { fields as f } from "./fields.ts";
import { addHeaderBlock } from "./headers.ts";

type ReadFrame = (cursor: Cursor, frame: Frame) => void;

const SETTING_FIELDS: Readonly<Record<number, Field<"uint32">>> = {
  1: f.tableSize,
  2: f.enablePush,
  3: f.maxStreams,
  4: f.windowSize,
  5: f.maxFrameSize,
  6: f.maxListSize,
  8: f.extendedConnect,
};

/** A frame whose content lies between a padding's length and the padding. */
const padded =
  (paddingField: Field, read: ReadFrame): ReadFrame =>
  (cursor, frame) => {
    const { tree, tvb, offset } = cursor;
    const length = frame.flags & Flag.padded ? cursor.read(f.padding) : 0;
    tree.addValue(f.pad_length, tvb, offset, cursor.offset - offset, length).markGenerated();
    const end = tvb.reportedLength - length;
    read(tree.cursor(tvb.subset(0, end), cursor.offset), frame);
    if (length > 0) tree.add(paddingField, tvb, end, length);
  };

function addPriority(cursor: Cursor): void {
  const weight = cursor.addFlags([f.exclusive, f.stream_dependency], 4).read(f.weight);
  cursor.tree.addValue(f.realWeight, cursor.tvb, cursor.offset - 1, 1, weight + 1).markGenerated();
}

function addFragment(
  { tree, tvb, offset }: Cursor,
  field: Field,
  frame: Frame,
  streamId: number,
  direction: number,
): void {
  tree.add(field, tvb, offset);
  const entries = addHeaderBlock(tree, tvb.from(offset), frame);
  frame.connection.stream(frame.packet, streamId)[direction].note(entries);
}

const addHeaders: ReadFrame = (cursor, frame) => {
  if (frame.flags & Flag.priority) addPriority(cursor);
  addFragment(cursor, f.headers, frame, frame.streamId, frame.packet.direction);
};

const addContinuation: ReadFrame = (cursor, frame) =>
  addFragment(cursor, f.continuation, frame, frame.streamId, frame.packet.direction);

/** A promise holds the request that the client is taken to have made. */
const addPromise: ReadFrame = (cursor, frame) => {
  const promised = cursor.tvb.uint32(cursor.offset) & 0x7fffffff;
  addFragment(
    cursor.addFlags([f.promiseReserved, f.promisedStream], 4),
    f.promiseHeaders,
    frame,
    promised,
    1 - frame.packet.direction,
  );
};

const addSettings: ReadFrame = (cursor) => {
  while (cursor.remaining > 0) {
    cursor.subtree(f.settings, (item) => {
      const id = cursor.read(f.settingId);
      const value = cursor.read(SETTING_FIELDS[id] ?? f.unknownSetting);
      item.appendText(() => ` - ${nameOfValue(f.settingId, id) ?? `Unknown (${id})`} : ${value}`);
    });
  }
};

const addReset: ReadFrame = (cursor, { packet, connection, streamId }) => {
  cursor.add(f.resetError);
  connection.forget(packet, streamId);
};

const addGoAway: ReadFrame = (cursor) => {
  cursor.addFlags([f.goAwayReserved, f.lastStream], 4).add(f.goAwayError);
  if (cursor.remaining > 0) cursor.add(f.debugData);
};

const addService: ReadFrame = (cursor) => {
  cursor.add(f.serviceOrigin, cursor.read(f.serviceOriginLength));
  if (cursor.remaining > 0) cursor.add(f.service);
};

const addOrigins: ReadFrame = (cursor) => {
  while (cursor.remaining > 0) {
    const entry = cursor.tree.add(f.origins, cursor.tvb, cursor.offset, 6).cursor(cursor.tvb, cursor.offset);
    entry.add(f.origin, entry.read(f.originLength));
    cursor.offset = entry.offset;
  }
};

const addPriorityUpdate: ReadFrame = (cursor) => {
  cursor.add(f.prioritizedStream, 4);
  cursor.add(f.priority);
};

export interface FrameType {
  readonly flags: readonly Field[];
  readonly read: ReadFrame;
}

const plain = (read: ReadFrame): FrameType => ({ flags: [f.unused], read });

export const UNKNOWN_FRAME: FrameType = plain((cursor) => cursor.add(f.unknown));

/** RFC 9113 section 6, RFC 7838, RFC 8336 and RFC 9218. */
export const FRAME_TYPES: Readonly<Record<number, FrameType>> = {
  0: {
    flags: [f.unusedInData, f.padded, f.endStream],
    read: padded(f.dataPadding, ({ tree, tvb, offset }, frame) => addBody(tree, tvb.from(offset), frame)),
  },
  1: {
    flags: [f.unusedInHeaders, f.hasPriority, f.padded, f.endHeaders, f.endStream],
    read: padded(f.headersPadding, addHeaders),
  },
  2: plain(addPriority),
  3: plain(addReset),
  4: { flags: [f.unusedInSettings, f.settingsAck], read: addSettings },
  5: { flags: [f.unusedInPromise, f.padded, f.endHeaders], read: padded(f.promisePadding, addPromise) },
  6: {
    flags: [f.unusedInPing, f.pingAck],
    read: (cursor, { flags }) => cursor.add(flags & Flag.ack ? f.pong : f.ping, 8),
  },
  7: plain(addGoAway),
  8: plain((cursor) => cursor.addFlags([f.windowReserved, f.increment], 4)),
  9: { flags: [f.unusedInContinuation, f.padded, f.endHeaders], read: padded(f.continuationPadding, addContinuation) },
  10: plain(addService),
  12: plain(addOrigins),
  16: plain(addPriorityUpdate),
};
