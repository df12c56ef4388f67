import { MalformedError, ReportedBoundsError, type Tvb } from "@thresher/tvbuff";

/** Values of indefinite length inside one another. */
const MAX_INDEFINITE_NESTING = 64;
const MAX_TAG_NUMBER = 0xfffffff;
const LONG_FORM = 0x1f;

/** A class and a number in one integer, which for a universal tag is the number itself. */
export type Tag = number;

export const applicationTag = (number: number): Tag => (1 << 28) | number;
export const contextTag = (number: number): Tag => (2 << 28) | number;
export const tagClass = (tag: Tag): number => tag >>> 28;
export const tagNumber = (tag: Tag): number => tag & MAX_TAG_NUMBER;

export const Universal = {
  boolean: 1,
  integer: 2,
  bitString: 3,
  octetString: 4,
  null: 5,
  objectIdentifier: 6,
  enumerated: 10,
  utf8String: 12,
  sequence: 16,
  set: 17,
  numericString: 18,
  printableString: 19,
  teletexString: 20,
  ia5String: 22,
  utcTime: 23,
  generalizedTime: 24,
  visibleString: 26,
  generalString: 27,
  universalString: 28,
  bmpString: 30,
} as const;

/** Where one encoded value lies. */
export interface Element {
  readonly tag: Tag;
  readonly isConstructed: boolean;
  /** The offset of the identifier. */
  readonly start: number;
  /** The offset and length of the contents. */
  readonly offset: number;
  readonly length: number;
  /** The offset after the value, and after its end-of-contents mark if it has one. */
  readonly end: number;
}

/** Reads the identifier and length at `start` (X.690 section 8.1). The contents may lie past the captured bytes. */
export function readElement(tvb: Tvb, start: number, depth = 0): Element {
  const identifier = tvb.uint8(start);
  let offset = start + 1;
  let number = identifier & LONG_FORM;
  if (number === LONG_FORM) {
    number = 0;
    for (let byte = 0x80; byte & 0x80; ) {
      byte = tvb.uint8(offset++);
      number = number * 0x80 + (byte & 0x7f);
      if (number > MAX_TAG_NUMBER) throw new ReportedBoundsError();
    }
  }
  const tag = ((identifier >> 6) << 28) | number;
  const isConstructed = (identifier & 0x20) !== 0;
  const form = tvb.uint8(offset++);
  let length = form < 0x80 ? form : 0;
  if (form === 0x80) {
    if (depth >= MAX_INDEFINITE_NESTING)
      throw new MalformedError(`ASN.1 values are nested more than ${MAX_INDEFINITE_NESTING} deep`);
    while (tvb.uint16(offset + length) !== 0) length = readElement(tvb, offset + length, depth + 1).end - offset;
    return { tag, isConstructed, start, offset, length, end: offset + length + 2 };
  }
  for (let count = form - 0x80; count > 0; count--) length = length * 0x100 + tvb.uint8(offset++);
  if (length > 0x7fffffff) throw new ReportedBoundsError();
  return { tag, isConstructed, start, offset, length, end: offset + length };
}

/** The values inside a constructed one. */
export function readChildren(tvb: Tvb, { offset, length }: Element): Element[] {
  const children: Element[] = [];
  for (let at = offset; at < offset + length; at = children[children.length - 1].end)
    children.push(readElement(tvb, at));
  return children;
}

/** The contents of an INTEGER of any size up to nine bytes. */
export function readInteger(tvb: Tvb, { offset, length }: Element): bigint {
  if (length > 9) throw new ReportedBoundsError();
  let value = length === 0 ? 0n : BigInt(tvb.int8(offset));
  for (let i = 1; i < length; i++) value = (value << 8n) | BigInt(tvb.uint8(offset + i));
  return value;
}
