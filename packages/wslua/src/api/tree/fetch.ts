import { decodeTime, type FieldType, type TimeEncoding, typeInfo } from "@thresher/ftypes";
import type { Encoding, Field, Item } from "@thresher/proto-tree";
import { ReportedBoundsError } from "@thresher/tvbuff";
import { characterSet, isLittleEndian, timeFormat } from "../../tables/encodings.ts";
import { LuaError } from "../../vm/errors.ts";
import type { TvbRange } from "../bytes/tvb.ts";
import { terminatedString } from "../bytes/tvb-range-class.ts";
import { lengthFields } from "./own-fields.ts";

// Adds a field with the value that a range holds.

/** The lengths that a type can be read from, and what the complaint about another calls it. */
type Fit = readonly [min: number, max: number, subject: string];

const FITS: Partial<Record<FieldType, Fit>> = {
  boolean: [1, 8, "an unsigned integer"],
  float: [4, 4, "a single-precision floating point number"],
  double: [8, 8, "a double-precision floating point number"],
  ipv4: [4, 4, "an IPv4 address"],
  ipv6: [16, 16, "an IPv6 address"],
  ipxnet: [4, 4, "an IPXNET address"],
  ether: [6, 6, "a MAC address"],
  guid: [16, 16, "a GUID"],
  eui64: [8, 8, "an EUI-64 address"],
};

export function fitOf(type: FieldType): Fit | undefined {
  const { kind, width = 0, signed } = typeInfo(type);
  return (
    FITS[type] ??
    (kind === "integer" ? [1, width > 4 ? 8 : 4, signed ? "a signed integer" : "an unsigned integer"] : undefined)
  );
}

/** Too many bytes are a warning, and too few end the dissection. */
function complain(tree: Item, subject: string, length: number, isShort: boolean): void {
  const level = { severity: isShort ? "error" : "warning", group: "malformed" } as const;
  tree.addExpert(lengthFields.mismatch, `Trying to fetch ${subject} with length ${length}`, level);
  if (isShort) throw new ReportedBoundsError();
}

function addTime(tree: Item, field: Field, { tvb, offset, length, bytes }: TvbRange, encoding: number): Item {
  const format: TimeEncoding = timeFormat(encoding);
  const fits = format !== "secs-nsecs" || [4, 8, 12, 16].includes(length);
  if (!fits) complain(tree, "a timespec", length, length < 4);
  const time = fits ? decodeTime(bytes, format, isLittleEndian(encoding)) : { seconds: 0, nanoseconds: 0 };
  return tree.addValue(field, tvb, offset, length, time);
}

function encodingFor({ type }: Field, encoding: number): Encoding {
  if (type === "string" || type === "stringz") return characterSet(encoding);
  return isLittleEndian(encoding) && type !== "ether" ? "little" : "big";
}

/** `encoding` is a sum of `ENC_` constants. As in tshark, a length is checked only where the job reads the field. */
export function addFetched(tree: Item, field: Field, fit: Fit | undefined, range: TvbRange, encoding: number): Item {
  const { tvb, offset } = range;
  const { type } = field;
  if (type === "framenum") throw new LuaError("ProtoField FRAMENUM cannot fetch value from Tvb");
  const length = type === "stringz" ? terminatedString(range, characterSet(encoding))[1] : range.length;
  if (!tree.wants(field)) return tree.add(field, tvb, offset, length, isLittleEndian(encoding) ? "little" : "big");
  if (type === "absoluteTime" || type === "relativeTime") return addTime(tree, field, range, encoding);
  if (fit === undefined || (length >= fit[0] && length <= fit[1]))
    return tree.add(field, tvb, offset, length, encodingFor(field, encoding));
  complain(tree, fit[2], length, length < fit[0]);
  return tree.add(field, tvb, offset, fit[1], encodingFor(field, encoding)).setLength(length);
}
