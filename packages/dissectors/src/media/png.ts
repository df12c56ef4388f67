import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import { bytes, defineFields, expert, flag, float, none, string, uint8, uint16, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { bodyGroup } from "./context.ts";

const SIGNATURE = "\x89PNG\r\n\x1a\n";
const MIN_LENGTH = 20;
/** Fractions are stored times this. */
const SCALE = 100_000;

const f = defineFields("png", {
  signature: bytes("PNG Signature"),
  chunk_data: none("Data", { name: "chunk.data" }),
  chunk_type: string("Chunk", { name: "chunk.type" }),
  chunk_len: uint32("Len", { name: "chunk.len" }),
  chunk_crc: uint32("CRC", { name: "chunk.crc", base: "hex" }),
  ancillary: flag("Ancillary", 0x20000000, {
    name: "chunk.flag.ancillary",
    states: ["This is an ANCILLARY chunk", "This is a CRITICAL chunk"],
  }),
  private: flag("Private", 0x200000, {
    name: "chunk.flag.private",
    states: ["This is a PRIVATE chunk", "This is a PUBLIC chunk"],
  }),
  safe_to_copy: flag("Safe To Copy", 0x20, {
    name: "chunk.flag.stc",
    bits: 32,
    states: ["This chunk is SAFE TO COPY", "This chunk is NOT safe to copy"],
  }),
  ihdr_width: uint32("Width", { name: "ihdr.width" }),
  ihdr_height: uint32("Height", { name: "ihdr.height" }),
  ihdr_bitdepth: uint8("Bit Depth", { name: "ihdr.bitdepth" }),
  ihdr_colour_type: uint8("Colour Type", {
    name: "ihdr.colour_type",
    names: {
      0: "Greyscale",
      2: "Truecolour",
      3: "Indexed-colour",
      4: "Greyscale with alpha",
      6: "Truecolour with alpha",
    },
  }),
  ihdr_compression_method: uint8("Compression Method", { name: "ihdr.compression_method", names: { 0: "Deflate" } }),
  ihdr_filter_method: uint8("Filter Method", { name: "ihdr.filter_method", names: { 0: "Adaptive" } }),
  ihdr_interlace_method: uint8("Interlace Method", {
    name: "ihdr.interlace_method",
    names: { 0: "No interlace", 1: "Adam7" },
  }),
  srgb_intent: uint8("Intent", {
    name: "srgb.intent",
    names: { 0: "Perceptual", 1: "Relative colorimetric", 2: "Saturation", 3: "Absolute colorimetric" },
  }),
  text_keyword: string("Keyword", { name: "text.keyword", encoding: "iso-8859-1" }),
  text_string: string("String", { name: "text.string", encoding: "iso-8859-1" }),
  time_year: uint16("Year", { name: "time.year" }),
  time_month: uint8("Month", { name: "time.month" }),
  time_day: uint8("Day", { name: "time.day" }),
  time_hour: uint8("Hour", { name: "time.hour" }),
  time_minute: uint8("Minute", { name: "time.minute" }),
  time_second: uint8("Second", { name: "time.second" }),
  phys_horiz: uint32("Horizontal pixels per unit", { name: "phys.horiz" }),
  phys_vert: uint32("Vertical pixels per unit", { name: "phys.vert" }),
  phys_unit: uint8("Unit", { name: "phys.unit", names: { 0: "Unit is unknown", 1: "Unit is METRE" } }),
  bkgd_palette_index: uint8("Palette Index", { name: "bkgd.palette_index" }),
  bkgd_greyscale: uint16("Greyscale", { name: "bkgd.greyscale", base: "hex" }),
  bkgd_red: uint16("Red", { name: "bkgd.red", base: "hex" }),
  bkgd_green: uint16("Green", { name: "bkgd.green", base: "hex" }),
  bkgd_blue: uint16("Blue", { name: "bkgd.blue", base: "hex" }),
  chrm_white_x: float("White X", { name: "chrm.white.x" }),
  chrm_white_y: float("White Y", { name: "chrm.white.y" }),
  chrm_red_x: float("Red X", { name: "chrm.red.x" }),
  chrm_red_y: float("Red Y", { name: "chrm.red.y" }),
  chrm_green_x: float("Green X", { name: "chrm.green.x" }),
  chrm_green_y: float("Green Y", { name: "chrm.green.y" }),
  chrm_blue_x: float("Blue X", { name: "chrm.blue.x" }),
  chrm_blue_y: float("Blue Y", { name: "chrm.blue.y" }),
  gama_gamma: float("Gamma", { name: "gama.gamma" }),
  chunk_too_large: expert("warning", "protocol", "chunk size too large, dissection of this chunk is not supported"),
});
const anyField = bodyGroup(f);

const each =
  (...fields: Field[]) =>
  (cursor: Cursor) =>
    cursor.addEach(...fields);
const fractions =
  (...fields: Field<"float">[]) =>
  (cursor: Cursor) => {
    for (const field of fields) cursor.addValue(field, 4, Math.fround(cursor.tvb.uint32(cursor.offset) / SCALE));
  };

const CHUNKS = new Map<string, readonly [name: string, add?: (cursor: Cursor) => unknown]>([
  [
    "IHDR",
    [
      "Image Header",
      each(
        f.ihdr_width,
        f.ihdr_height,
        f.ihdr_bitdepth,
        f.ihdr_colour_type,
        f.ihdr_compression_method,
        f.ihdr_filter_method,
        f.ihdr_interlace_method,
      ),
    ],
  ],
  ["PLTE", ["Palette"]],
  ["IDAT", ["Image data chunk"]],
  ["IEND", ["Image Trailer"]],
  ["tRNS", ["Transparency"]],
  [
    "cHRM",
    [
      "Primary chromaticities and white point",
      fractions(
        f.chrm_white_x,
        f.chrm_white_y,
        f.chrm_red_x,
        f.chrm_red_y,
        f.chrm_green_x,
        f.chrm_green_y,
        f.chrm_blue_x,
        f.chrm_blue_y,
      ),
    ],
  ],
  ["gAMA", ["Image gamma", fractions(f.gama_gamma)]],
  ["iCCP", ["Embedded ICC profile"]],
  ["sBIT", ["Significant bits"]],
  ["sRGB", ["Standard RGB colour space", each(f.srgb_intent)]],
  ["tEXt", ["Textual data", addTextChunk]],
  ["iTXt", ["International textual data"]],
  ["bKGD", ["Background colour", addBackground]],
  ["pHYs", ["Physical pixel dimensions", each(f.phys_horiz, f.phys_vert, f.phys_unit)]],
  [
    "tIME",
    [
      "Image last-modification time",
      each(f.time_year, f.time_month, f.time_day, f.time_hour, f.time_minute, f.time_second),
    ],
  ],
]);

/** PNG, ISO/IEC 15948. */
export const png: Protocol = defineProtocol({
  name: "png",
  title: "Portable Network Graphics",
  fields: f,
  on: { media_type: "image/png" },
  dissect: dissectPng,
  heuristics: [{ name: "png_http", on: "http", dissect: dissectPng }],
});

function dissectPng(tvb: Tvb, packet: Packet, parent: Item): number {
  if (tvb.capturedLength < MIN_LENGTH || !tvb.equals(0, SIGNATURE)) return 0;
  packet.info.append(" (PNG)");
  const tree = parent.addProtocol(png, tvb);
  if (!tree.wants(anyField)) return tvb.capturedLength;
  tree.add(f.signature, tvb, 0, SIGNATURE.length);
  for (let offset = SIGNATURE.length; offset < tvb.reportedLength; ) offset = addChunk(tree, tvb, offset);
  return tvb.capturedLength;
}

function addChunk(parent: Item, tvb: Tvb, offset: number): number {
  const length = tvb.uint32(offset);
  const type = tvb.string(offset + 4, 4);
  const [name, addData] = CHUNKS.get(type) ?? ["unknown"];
  const tree = parent.addText(tvb, offset, length + 12, `${name} (${escapeText(type)})`);
  const lengthItem = tree.add(f.chunk_len, tvb, offset);
  if (length >= 2 ** 31) {
    lengthItem.addExpert(f.chunk_too_large);
    return tvb.reportedLength;
  }
  tree.add(f.chunk_type, tvb, offset + 4, 4);
  tree.addFlags([f.ancillary, f.private, f.safe_to_copy], tvb, offset + 4, 4);
  if (addData) addData(tree.cursor(tvb.subset(offset + 8, length)));
  else if (length > 0) tree.add(f.chunk_data, tvb, offset + 8, length);
  tree.add(f.chunk_crc, tvb, offset + 8 + length);
  return offset + length + 12;
}

function addTextChunk(cursor: Cursor): void {
  const end = cursor.tvb.indexOf(0);
  if (end < 0) return;
  cursor.add(f.text_keyword, end);
  cursor.skip(1).add(f.text_string, cursor.remaining);
}

function addBackground(cursor: Cursor): void {
  if (cursor.remaining === 1) cursor.add(f.bkgd_palette_index);
  else if (cursor.remaining === 2) cursor.add(f.bkgd_greyscale);
  else if (cursor.remaining === 6) cursor.addEach(f.bkgd_red, f.bkgd_green, f.bkgd_blue);
}
