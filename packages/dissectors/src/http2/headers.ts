import { defineMemo, defineTap, type Tap } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { type Field, fieldGroup, type Item } from "@thresher/proto-tree";
import { Tvb } from "@thresher/tvbuff";
import { publishFollowed } from "../http/follow.ts";
import { STATUS_NAMES } from "../http/names.ts";
import type { FlowPayload } from "../transport/ports.ts";
import { Flag, type Frame } from "./connection.ts";
import { headerFields as f, knownHeaders } from "./fields.ts";
import type { Entry, HpackDecoder, Instruction } from "./hpack.ts";

const LENGTH_SIZE = 4;
const LITERAL_NAMES = { incremental: "with Incremental Indexing", literal: "without Indexing", never: "never Indexed" };

/** Each frame, with its stream as the substream. */
export const http2PayloadTap: Tap<FlowPayload> = defineTap("http2_follow");

const anyHeaderField = fieldGroup(f, knownHeaders);
const blockMemo = defineMemo<ReturnType<HpackDecoder["decode"]>>();

function decode(fragment: Tvb, { packet, connection, flags }: Frame): ReturnType<HpackDecoder["decode"]> | undefined {
  if (packet.visited) return packet.recall(blockMemo);
  const decoder = connection.decoders[packet.direction];
  const held = decoder.heldBytes;
  const block = decoder.decode(fragment.bytes(), (flags & Flag.endHeaders) !== 0);
  packet.flow?.charge(decoder.heldBytes - held);
  return packet.remember(blockMemo, block);
}

/** The headers as a source of bytes: each name and each value after its length. */
function layOut(entries: readonly Entry[]): Uint8Array {
  const texts = entries.flat();
  const bytes = Buffer.alloc(texts.reduce((total, text) => total + LENGTH_SIZE + text.length, 0));
  let offset = 0;
  for (const text of texts)
    offset = bytes.writeUInt32BE(text.length, offset) + bytes.write(text, offset + LENGTH_SIZE, "latin1");
  return bytes;
}

function representationOf({ kind, index }: Instruction): string {
  if (kind === "indexed" || kind === "resize") return "Indexed Header Field";
  return `Literal Header Field ${LITERAL_NAMES[kind]} - ${index === 0 ? "New Name" : "Indexed Name"}`;
}

/** Gives `undefined` for text with a broken escape. */
function unescapeUri(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

const statusText = (code: string) => `${code} ${STATUS_NAMES[Number(code)] ?? "Unknown"}`;

/** Adds a header's name and value from the laid-out bytes, and returns the offset after them. */
function addEntry(tree: Item, plain: Tvb, offset: number): number {
  const cursor = tree.cursor(plain, offset);
  const name = cursor.read(f.name, cursor.read(f.nameLength));
  const length = cursor.read(f.valueLength);
  const valueAt = cursor.offset;
  const value = cursor.read(f.value, length);
  const field: Field | undefined = Object.hasOwn(knownHeaders, name) ? knownHeaders[name] : undefined;
  if (field?.type === "string") tree.add(field, plain, valueAt, length);
  else if (field && /^\d{1,19}$/.test(value))
    tree.addValue(field, plain, valueAt, length, field.type === "uint64" ? BigInt(value) : Number(value) & 0xffff);
  const unescaped = tree.wants(f.unescaped) ? unescapeUri(value) : undefined;
  if (unescaped !== undefined) tree.addValue(f.unescaped, plain, valueAt, length, unescaped).markGenerated();
  tree.appendText(() => escapeText(`: ${name}: ${name === ":status" ? statusText(value) : value}`));
  return cursor.offset;
}

function addInstructions(tree: Item, fragment: Tvb, plain: Tvb, instructions: readonly Instruction[]): void {
  tree.addValue(f.totalLength, plain, 0, 1, plain.capturedLength).markGenerated();
  tree.addValue(f.count, plain, 0, 1, instructions.length).markGenerated();
  let [offset, plainOffset] = [0, 0];
  for (const instruction of instructions) {
    const { kind, length, index } = instruction;
    const item = tree.add(kind === "resize" ? f.resize : f.header, fragment, offset, length);
    if (kind === "resize") item.addValue(f.newSize, fragment, offset, length, index);
    else {
      plainOffset = addEntry(item, plain, plainOffset);
      item.addValue(f.representation, fragment, offset, 1, representationOf(instruction));
      if (index !== 0) item.addValue(f.index, fragment, offset, 1, index);
    }
    offset += length;
  }
}

/** Decodes a fragment of a header block, and returns its headers. */
export function addHeaderBlock(tree: Item, fragment: Tvb, frame: Frame): readonly Entry[] {
  const { packet } = frame;
  const { instructions = [], isCut } = decode(fragment, frame) ?? {};
  const entries = instructions.filter(({ kind }) => kind !== "resize").map(({ entry }) => entry);
  if (packet.isTapped(http2PayloadTap))
    publishFollowed(packet, Tvb.of(layOut(entries)), undefined, http2PayloadTap, frame.streamId);
  if (isCut) tree.addExpert(f.header_size_exceeded);
  if (entries.length === 0 || !(tree.wants(anyHeaderField) || packet.info.active)) return entries;
  const [method, scheme, authority, path, status] = [":method", ":scheme", ":authority", ":path", ":status"].map(
    (sought) => entries.find(([name]) => name === sought)?.[1],
  );
  const summary = method && path ? `${method} ${path}` : status && statusText(status);
  if (summary) {
    packet.info.append(`: ${escapeText(summary)}`);
    tree.appendText(`, ${escapeText(summary)}`);
  }
  if (!tree.wants(anyHeaderField)) return entries;
  const plain = packet.addSource("Decompressed Header", layOut(entries));
  addInstructions(tree, fragment, plain, instructions);
  if (authority !== undefined && (method === "CONNECT" || (scheme !== undefined && path !== undefined)))
    tree.addGenerated(f.fullUri, plain, method === "CONNECT" ? authority : `${scheme}://${authority}${path}`);
  return entries;
}
