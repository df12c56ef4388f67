import type { Field, Item } from "@thresher/proto-tree";
import { bytes, defineFields, expert, int32, none, string, uint8, uint16, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { BYTE_UNIT } from "../toolkit/text.ts";
import { EXIF_TAG_NAMES, GPS_TAG_NAMES, TIFF_TAG_NAMES } from "./jpeg-names.ts";

/** Directories in one Exif segment. Their offsets could otherwise form a loop. */
export const MAX_EXIF_DIRECTORIES = 64;
/** Values in one Exif segment. Fields may share their bytes, so the segment's size does not bound them. */
export const MAX_EXIF_VALUES = 65_536;

const TIFF_HEADER_LENGTH = 8;
const ENTRY_LENGTH = 12;
const LONG = 4;

export const exifFields = defineFields("image-jfif", {
  endianness: uint16("Endianness", { base: "hex" }),
  start_ifd_offset: uint32("Start offset of IFD starting from the TIFF header start", { unit: BYTE_UNIT }),
  next_ifd_offset: uint32("Offset to next IFD from start of TIFF header", { unit: BYTE_UNIT }),
  count_of_fields: uint16("Number of fields in this IFD", { name: "ifd.num_fields" }),
  tag: uint16("Tag", { name: "ifd.tag", names: TIFF_TAG_NAMES }),
  exif_tag: uint16("Tag", { name: "ifd.tag_exif", names: EXIF_TAG_NAMES }),
  gps_tag: uint16("Tag", { name: "ifd.tag_gps", names: GPS_TAG_NAMES }),
  interop_tag: uint16("Tag", { name: "ifd.tag_interop", names: { 1: "InteroperabilityIndex" } }),
  type: uint16("Type", {
    name: "ifd.type",
    names: { 1: "BYTE", 2: "ASCII", 3: "SHORT", 4: "LONG", 5: "RATIONAL", 7: "UNDEFINED", 9: "SLONG", 10: "SRATIONAL" },
  }),
  count: uint32("Count", { name: "ifd.count" }),
  offset: uint32("Value offset from start of TIFF header", { name: "ifd.offset" }),
  byte: uint8("Value", { name: "ifd.value_byte" }),
  ascii: string("Value", { name: "ifd.value_ascii" }),
  short: uint16("Value", { name: "ifd.value_short" }),
  long: uint32("Value", { name: "ifd.value_long" }),
  raw: bytes("Value (raw)", { name: "ifd.value_undefined" }),
  signed_long: int32("Value", { name: "ifd.value_slong" }),
  rational: none("Value", { name: "ifd.value_rational" }),
  numerator: uint32("Numerator", { name: "ifd.value_rational.numerator" }),
  denominator: uint32("Denominator", { name: "ifd.value_rational.denominator" }),
  signed_rational: none("Value", { name: "ifd.value_srational" }),
  signed_numerator: int32("Numerator", { name: "ifd.value_srational.numerator" }),
  signed_denominator: int32("Denominator", { name: "ifd.value_srational.denominator" }),
  bad_start: expert("warning", "protocol", "Invalid value", "start_ifd_offset.invalid"),
  bad_next: expert("warning", "protocol", "Invalid value", "next_ifd_offset.invalid"),
  bad_value_offset: expert("warning", "protocol", "Invalid value", "ifd_value_offset.invalid"),
});
const f = exifFields;

/** By TIFF type: the size of a value, its field, and for a fraction the fields of its parts. */
const TYPES: Readonly<
  Record<number, readonly [number, Field, Field<"uint32" | "int32">?, Field<"uint32" | "int32">?]>
> = {
  1: [1, f.byte],
  2: [1, f.ascii],
  3: [2, f.short],
  4: [4, f.long],
  5: [8, f.rational, f.numerator, f.denominator],
  7: [1, f.raw],
  9: [4, f.signed_long],
  10: [8, f.signed_rational, f.signed_numerator, f.signed_denominator],
};

/** By the tag that points to them. */
const DIRECTORIES: Readonly<Record<number, readonly [name: string, tag: Field<"uint16">]>> = {
  34665: ["Exif IFD", f.exif_tag],
  34853: ["GPS IFD", f.gps_tag],
  40965: ["Interoperability IFD", f.interop_tag],
};

/** Adds the TIFF structure of an Exif segment, CIPA DC-008 section 4.6. */
export function addExif(tree: Item, tvb: Tvb): void {
  const isLittle = tvb.equals(0, "II");
  const isKnown = isLittle || tvb.equals(0, "MM");
  tree
    .add(f.endianness, tvb, 0)
    .setValueText(
      isKnown
        ? `${isLittle ? "little" : "big"} endian`
        : "Incorrect endianness! Skipping the remainder of this application marker",
    );
  if (!isKnown) return;
  const reader = new ExifReader(tree, tvb, isLittle ? "little" : "big");
  const start = tvb.uint(4, 4, isLittle);
  const item = tree.add(f.start_ifd_offset, tvb, 4, 4, reader.order);
  if (start < TIFF_HEADER_LENGTH) item.addExpert(f.bad_start);
  else reader.addDirectories(start, "Image File Directory", f.tag);
}

class ExifReader {
  readonly order: "little" | "big";
  private readonly tree: Item;
  private readonly tvb: Tvb;
  private directoriesLeft = MAX_EXIF_DIRECTORIES;
  private valuesLeft = MAX_EXIF_VALUES;

  constructor(tree: Item, tvb: Tvb, order: "little" | "big") {
    this.tree = tree;
    this.tvb = tvb;
    this.order = order;
  }

  addDirectories(start: number, name: string, tagField: Field<"uint16">): void {
    const { tvb, order } = this;
    for (let offset = start, index = 0; offset !== 0 && this.directoriesLeft-- > 0; index++) {
      const count = tvb.uint(offset, 2, order === "little");
      const nextAt = offset + 2 + count * ENTRY_LENGTH;
      const tree = this.tree.addText(tvb, offset, nextAt + 4 - offset, `${name} #${index}`);
      tree.add(f.count_of_fields, tvb, offset, 2, order);
      for (let at = offset + 2; at < nextAt; at += ENTRY_LENGTH) this.addEntry(tree, at, tagField);
      offset = tvb.uint(nextAt, 4, order === "little");
      const item = tree.add(f.next_ifd_offset, tvb, nextAt, 4, order);
      if (offset !== 0 && offset < nextAt + 4) {
        item.addExpert(f.bad_next);
        return;
      }
    }
  }

  private addEntry(directory: Item, offset: number, tagField: Field<"uint16">): void {
    const { tvb, order } = this;
    const cursor = directory.cursor(tvb, offset, order);
    const [tag, type, count] = [cursor.read(tagField), cursor.read(f.type), cursor.read(f.count)];
    const size = TYPES[type]?.[0] ?? 0;
    const word = tvb.uint(cursor.offset, 4, order === "little");
    if (size > 0 && size * count <= 4) this.addValues(directory, cursor.offset, type, count);
    else {
      const item = cursor.add(f.offset);
      if (word >= tvb.reportedLength) item.addExpert(f.bad_value_offset);
      else if (size > 0) this.addValues(this.tree, word, type, count);
    }
    if (tagField === f.tag && type === LONG && count === 1 && tag in DIRECTORIES)
      this.addDirectories(word, ...DIRECTORIES[tag]);
  }

  private addValues(tree: Item, offset: number, type: number, count: number): void {
    const { tvb, order } = this;
    const [size, field, numerator, denominator] = TYPES[type];
    if (field === f.ascii || field === f.raw) {
      tree.add(field, tvb, offset, count);
      return;
    }
    for (let at = offset; at < offset + count * size && this.valuesLeft-- > 0; at += size) {
      const item = tree.add(field, tvb, at, size, order);
      if (numerator && denominator)
        item.setText(
          `Value: ${item.read(numerator, tvb, at, 4, order)}/${item.read(denominator, tvb, at + 4, 4, order)}`,
        );
    }
  }
}
