import type { RangeNames } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";

export const VERSION_RANGES: RangeNames = [
  [0x0, 0x0, "Version Negotiation"],
  [0x1, 0x1, "1"],
  [0x45474700, 0x454747ff, "Quant"],
  [0x50435130, 0x50435131, "Picoquic internal"],
  [0x50524f58, 0x50524f58, "Proxied QUIC (PROX)"],
  [0x51303433, 0x51303433, "Google Q043"],
  [0x51303434, 0x51303434, "Google Q044"],
  [0x51303436, 0x51303436, "Google Q046"],
  [0x51303530, 0x51303530, "Google Q050"],
  [0x51474f00, 0x51474fff, "QGO (QUIC GO)"],
  [0x54303530, 0x54303530, "Google T050"],
  [0x54303531, 0x54303531, "Google T051"],
  [0x91c17000, 0x91c170ff, "Quicly"],
  [0xabcd0000, 0xabcd000f, "MsQuic"],
  [0xf0f0f0f0, 0xf0f0f0ff, "ETH Zürich (Measurability experiments)"],
  [0xf0f0f1f0, 0xf0f0f1ff, "Telecom Italia (Measurability experiments)"],
  [0xf123f0c0, 0xf123f0cf, "MozQuic"],
  [0xfaceb001, 0xfaceb001, "Facebook mvfst (draft-22)"],
  [0xfaceb002, 0xfaceb002, "Facebook mvfst (draft-27)"],
  [0xfaceb003, 0xfaceb00d, "Facebook mvfst"],
  [0xfaceb00e, 0xfaceb00e, "Facebook mvfst (Experimental)"],
  [0xfaceb00f, 0xfaceb00f, "Facebook mvfst"],
  [0xff000004, 0xff000004, "draft-04"],
  [0xff000005, 0xff000005, "draft-05"],
  [0xff000006, 0xff000006, "draft-06"],
  [0xff000007, 0xff000007, "draft-07"],
  [0xff000008, 0xff000008, "draft-08"],
  [0xff000009, 0xff000009, "draft-09"],
  [0xff00000a, 0xff00000a, "draft-10"],
  [0xff00000b, 0xff00000b, "draft-11"],
  [0xff00000c, 0xff00000c, "draft-12"],
  [0xff00000d, 0xff00000d, "draft-13"],
  [0xff00000e, 0xff00000e, "draft-14"],
  [0xff00000f, 0xff00000f, "draft-15"],
  [0xff000010, 0xff000010, "draft-16"],
  [0xff000011, 0xff000011, "draft-17"],
  [0xff000012, 0xff000012, "draft-18"],
  [0xff000013, 0xff000013, "draft-19"],
  [0xff000014, 0xff000014, "draft-20"],
  [0xff000015, 0xff000015, "draft-21"],
  [0xff000016, 0xff000016, "draft-22"],
  [0xff000017, 0xff000017, "draft-23"],
  [0xff000018, 0xff000018, "draft-24"],
  [0xff000019, 0xff000019, "draft-25"],
  [0xff00001a, 0xff00001a, "draft-26"],
  [0xff00001b, 0xff00001b, "draft-27"],
  [0xff00001c, 0xff00001c, "draft-28"],
  [0xff00001d, 0xff00001d, "draft-29"],
  [0xff00001e, 0xff00001e, "draft-30"],
  [0xff00001f, 0xff00001f, "draft-31"],
  [0xff000020, 0xff000020, "draft-32"],
  [0xff000021, 0xff000021, "draft-33"],
  [0xff000022, 0xff000022, "draft-34"],
  [0xff020000, 0xff020000, "v2-draft-00"],
  [0x709a50c4, 0x709a50c4, "v2-draft-01"],
  [0x6b3343cf, 0x6b3343cf, "2"],
];

/** The bytes that the integer at `offset` takes, RFC 9000 section 16. */
export const varintSize = (tvb: Tvb, offset: number): number => 1 << (tvb.uint8(offset) >> 6);

/** Above 2^53, which no length or offset reaches, the number is rounded. */
export function readVarint(tvb: Tvb, offset: number): number {
  const size = varintSize(tvb, offset);
  let value = tvb.uint8(offset) & 0x3f;
  for (let i = 1; i < size; i++) value = value * 256 + tvb.uint8(offset + i);
  return value;
}

/** Adds a variable-length integer, and returns it. */
export function addVarint(cursor: Cursor, field: Field<"uint64">): number {
  const { tree, tvb, offset } = cursor;
  const [value, size] = [readVarint(tvb, offset), varintSize(tvb, offset)];
  if (tree.wants(field)) tree.addValue(field, tvb, offset, size, tvb.varint(offset, "quic").value);
  cursor.skip(size);
  return value;
}
