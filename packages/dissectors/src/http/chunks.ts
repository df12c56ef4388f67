import { ONE_MORE_SEGMENT } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { bodyFields } from "./fields.ts";
import { findHeadEnd } from "./head.ts";

interface Chunk {
  readonly offset: number;
  readonly sizeLength: number;
  readonly dataOffset: number;
  readonly size: number;
}

/** The chunks at the start of a buffer, RFC 9112 section 7.1. */
export interface ChunkedBody {
  readonly chunks: readonly Chunk[];
  /** The offset after the last whole part. */
  readonly end: number;
  /** 0 when the body is whole, or broken. Else the bytes that it is known to lack, or `ONE_MORE_SEGMENT`. */
  readonly missing: number;
}

export function findChunks(tvb: Tvb, start: number): ChunkedBody {
  const chunks: Chunk[] = [];
  for (let offset = start; ; ) {
    const line = offset < tvb.capturedLength ? tvb.lineEnd(offset) : undefined;
    if (line === undefined || tvb.uint8(line.next - 1) === 0x0d)
      return { chunks, end: offset, missing: ONE_MORE_SEGMENT };
    const size = Number.parseInt(tvb.string(offset, Math.min(line.length, 16)), 16);
    if (!(size >= 0 && size < 2 ** 31)) return { chunks, end: offset, missing: 0 };
    chunks.push({ offset, sizeLength: line.next - offset, dataOffset: line.next, size });
    if (size === 0) {
      const end = findHeadEnd(tvb, line.next);
      return end < 0 ? { chunks, end: line.next, missing: ONE_MORE_SEGMENT } : { chunks, end, missing: 0 };
    }
    offset = line.next + size + 2;
    if (offset > tvb.capturedLength) return { chunks, end: tvb.capturedLength, missing: ONE_MORE_SEGMENT };
  }
}

/** Shows the chunks, and returns their data joined. */
export function joinChunks(parent: Item, tvb: Tvb, start: number, { chunks, end }: ChunkedBody): Uint8Array {
  const tree = parent.addText(tvb, start, end - start, "HTTP chunked response");
  const parts = chunks.map(({ offset, sizeLength, dataOffset, size: stated }) => {
    const size = Math.min(stated, tvb.capturedRemaining(dataOffset));
    const item = tree.addText(
      tvb,
      offset,
      sizeLength + size + 2,
      size === 0 ? "End of chunked encoding" : `Data chunk (${size} octets)`,
    );
    item.addValue(bodyFields.chunk_size, tvb, offset, sizeLength, size).setValueText(`${size} octets`);
    if (size > 0) item.add(bodyFields.chunk_data, tvb, dataOffset, size);
    if (size > 0 && tvb.has(dataOffset + size, 2)) item.add(bodyFields.chunk_boundary, tvb, dataOffset + size, 2);
    return tvb.bytes(dataOffset, size);
  });
  const last = chunks.at(-1);
  if (last?.size === 0 && end > last.dataOffset) {
    const blankLength = tvb.uint8(end - 2) === 0x0d ? 2 : 1;
    const trailerLength = end - blankLength - last.dataOffset;
    if (trailerLength > 0) tree.add(bodyFields.chunked_trailer_part, tvb, last.dataOffset, trailerLength);
    tree.addText(tvb, end - blankLength, blankLength, blankLength === 2 ? "\\r\\n" : "\\n");
  }
  const joined = Buffer.concat(parts);
  return new Uint8Array(joined.buffer, joined.byteOffset, joined.length);
}
