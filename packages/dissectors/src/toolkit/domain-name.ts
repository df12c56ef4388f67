import { escapeText } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import { decodeString, ReportedBoundsError, type Tvb } from "@thresher/tvbuff";

const MAX_NAME_BYTES = 255;
const POINTER = 0xc0;

/** The bytes that the name at `offset` takes there. A pointer ends it. */
export function domainNameSize(tvb: Tvb, offset: number): number {
  for (let at = offset; ; ) {
    const length = tvb.uint8(at);
    if (length === 0) return at + 1 - offset;
    if (length >= POINTER) {
      tvb.ensure(at, 2);
      return at + 2 - offset;
    }
    if (length > 63) throw new ReportedBoundsError();
    at += 1 + length;
  }
}

/** The labels of an RFC 1035 name, joined by dots; empty for the root. Pointers count from the start of `tvb`. */
export function readDomainName(tvb: Tvb, offset: number): string {
  const { buffer, start } = tvb;
  const codes: number[] = [];
  let isPlain = true;
  for (let at = offset, jumps = 0; ; ) {
    const length = tvb.uint8(at);
    if (length === 0) break;
    if (length >= POINTER) {
      const target = tvb.uint16(at) & 0x3fff;
      if (target === at || ++jumps > MAX_NAME_BYTES) return "<Name contains a pointer that loops>";
      at = target;
      continue;
    }
    if (length > 63) throw new ReportedBoundsError();
    tvb.ensure(at + 1, length);
    if (codes.length > 0) codes.push(0x2e);
    if (codes.length + length > MAX_NAME_BYTES) return "<Name too long>";
    for (let i = start + at + 1, end = i + length; i < end; i++) {
      codes.push(buffer[i]);
      if (buffer[i] < 0x20 || buffer[i] > 0x7e) isPlain = false;
    }
    at += 1 + length;
  }
  return isPlain
    ? Reflect.apply(String.fromCharCode, undefined, codes)
    : escapeText(decodeString(Uint8Array.from(codes), "utf-8"));
}

export const shownName = (name: string): string => name || "<Root>";

/** Adds the name at the cursor, and returns it. */
export function addDomainName(cursor: Cursor, field: Field<"string" | "stringz">): string {
  const name = shownName(readDomainName(cursor.tvb, cursor.offset));
  cursor.addValue(field, domainNameSize(cursor.tvb, cursor.offset), name);
  return name;
}
