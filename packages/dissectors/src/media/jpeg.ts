import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import type { Cursor, Item } from "@thresher/proto-tree";
import { bytes, defineFields, expert, none, string, stringz, uint8, uint16 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { bodyGroup } from "./context.ts";
import { addExif, exifFields } from "./exif.ts";
import { MARKER_NAMES } from "./jpeg-names.ts";

const MIN_LENGTH = 20;
const Marker = {
  temporary: 0xff01,
  firstRestart: 0xffd0,
  startOfImage: 0xffd8,
  endOfImage: 0xffd9,
  startOfScan: 0xffda,
  app0: 0xffe0,
  app1: 0xffe1,
  app2: 0xffe2,
  comment: 0xfffe,
} as const;
const FRAME_MARKERS = new Set([0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15].map((n) => 0xffc0 + n));

const f = defineFields("image-jfif", {
  marker: uint16("Marker", { base: "hex", names: MARKER_NAMES }),
  marker_segment: none("Marker segment"),
  length: uint16("Length"),
  identifier: stringz("Identifier"),
  version: none("Version"),
  version_major: uint8("Major Version", { name: "version.major" }),
  version_minor: uint8("Minor Version", { name: "version.minor" }),
  units: uint8("Units", {
    names: {
      0: "No units; Xdensity and Ydensity specify the pixel aspect ratio",
      1: "Dots per inch",
      2: "Dots per centimeter",
    },
  }),
  Xdensity: uint16("Xdensity"),
  Ydensity: uint16("Ydensity"),
  Xthumbnail: uint16("Xthumbnail"),
  Ythumbnail: uint16("Ythumbnail"),
  RGB: bytes("RGB values of thumbnail pixels"),
  extension_code: uint8("Extension code", {
    name: "extension.code",
    base: "hex",
    names: {
      16: "Thumbnail encoded using JPEG",
      17: "Thumbnail encoded using 1 byte (8 bits) per pixel",
      19: "Thumbnail encoded using 3 bytes (24 bits) per pixel",
    },
  }),
  sof: none("Start of Frame header"),
  sof_precision: uint8("Sample Precision (bits)", { name: "sof.precision" }),
  sof_lines: uint16("Lines", { name: "sof.lines" }),
  sof_samples_per_line: uint16("Samples per line", { name: "sof.samples_per_line" }),
  components: uint8("Number of image components in frame", { name: "sof.nf" }),
  component: uint8("Component identifier", { name: "sof.c_i" }),
  horizontal_sampling: uint8("Horizontal sampling factor", { name: "sof.h_i", mask: 0xf0 }),
  vertical_sampling: uint8("Vertical sampling factor", { name: "sof.v_i", mask: 0xf }),
  quantization_table: uint8("Quantization table destination selector", { name: "sof.tq_i" }),
  sos: none("Start of Segment header", { name: "header.sos" }),
  scan_components: uint8("Number of image components in scan", { name: "sos.ns" }),
  sos_component_selector: uint8("Scan component selector", { name: "sos.component_selector" }),
  sos_dc_entropy_selector: uint8("DC entropy coding table destination selector", {
    name: "sos.dc_entropy_selector",
    mask: 0xf0,
  }),
  sos_ac_entropy_selector: uint8("AC entropy coding table destination selector", {
    name: "sos.ac_entropy_selector",
    mask: 0xf,
  }),
  spectral_start: uint8("Start of spectral or predictor selection", { name: "sos.ss" }),
  spectral_end: uint8("End of spectral selection", { name: "sos.se" }),
  approximation_high: uint8("Successive approximation bit position high", { name: "sos.ah", mask: 0xf0 }),
  approximation_low: uint8("Successive approximation bit position low or point transform", {
    name: "sos.al",
    mask: 0xf,
  }),
  header_comment: none("Comment header", { name: "header.comment" }),
  comment: string("Comment"),
  remain_seg_data: bytes("Remaining segment data"),
  exif_flashpix_marker: none("Exif FlashPix APP2 application marker"),
  entropy_coded_segment: bytes("Entropy-coded segment (dissection is not yet implemented)"),
  fill_bytes: bytes("Fill bytes"),
  not_jfif: expert(
    "warning",
    "protocol",
    'Initial App0 segment with "JFIF" Identifier not found',
    "app0-identifier-not-jfif",
  ),
});
const anyField = bodyGroup(f, exifFields);

/** JPEG, ITU-T T.81, in JFIF and Exif files. */
export const jpeg: Protocol = defineProtocol({
  name: "image-jfif",
  title: "JPEG File Interchange Format",
  shortName: "JFIF (JPEG) image",
  fields: [f, exifFields],
  on: { media_type: ["image/jpeg", "image/jpg", "image/jfif"] },
  dissect: dissectJpeg,
  heuristics: [{ name: "jfif_http", on: "http", dissect: dissectJpeg }],
});

function dissectJpeg(tvb: Tvb, packet: Packet, parent: Item): number {
  if (tvb.capturedLength < MIN_LENGTH || tvb.uint16(0) !== Marker.startOfImage) return 0;
  if (!tvb.equals(6, "JFIF\0") && !tvb.equals(6, "Exif\0")) return 0;
  packet.info.appendSeparated(" ", "(JPEG JFIF image)");
  const tree = parent.addProtocol(jpeg, tvb);
  if (!tree.wants(anyField)) return tvb.capturedLength;
  for (let offset = 0; ; ) {
    const fillAt = findMarker(tvb, offset);
    if (fillAt > offset) tree.add(f.entropy_coded_segment, tvb, offset, fillAt - offset);
    if (fillAt === tvb.capturedLength) return fillAt;
    let at = fillAt;
    while (tvb.uint8(at + 1) === 0xff) at++;
    if (at > fillAt) tree.add(f.fill_bytes, tvb, fillAt, at - fillAt);
    const marker = tvb.uint16(at);
    const standsAlone = marker === Marker.temporary || (marker >= Marker.firstRestart && marker <= Marker.endOfImage);
    offset = at + 2 + (standsAlone ? 0 : tvb.uint16(at + 2));
    if (standsAlone) tree.add(f.marker, tvb, at);
    else addSegment(tree, tvb.subset(at, offset - at), marker, at === 2);
  }
}

/** In coded data, a zero follows each 0xFF. */
function findMarker(tvb: Tvb, offset: number): number {
  let at = tvb.indexOf(0xff, offset);
  while (at >= 0 && tvb.equals(at + 1, "\0")) at = tvb.indexOf(0xff, at + 2);
  return at < 0 || at + 1 === tvb.capturedLength ? tvb.capturedLength : at;
}

function addSegment(parent: Item, tvb: Tvb, marker: number, isFirst: boolean): void {
  const field = FRAME_MARKERS.has(marker)
    ? f.sof
    : marker === Marker.startOfScan
      ? f.sos
      : marker === Marker.comment
        ? f.header_comment
        : f.marker_segment;
  const name = MARKER_NAMES[marker];
  const code = `0x${marker.toString(16).toUpperCase()}`;
  const tree = parent.add(field, tvb, 0).appendText(name ? `: ${name} (${code})` : `: Unknown marker (${code})`);
  const cursor = tree.cursor(tvb).addEach(f.marker, f.length);
  if (field === f.sof) addFrameHeader(cursor);
  else if (field === f.sos) addScanHeader(cursor);
  else if (field === f.header_comment) cursor.add(f.comment, cursor.remaining);
  else if (marker >= Marker.app0 && marker <= Marker.app2) addApplication(cursor, parent, marker, isFirst);
  else addRest(cursor);
}

function addRest(cursor: Cursor): void {
  const { remaining } = cursor;
  cursor.add(f.remain_seg_data, remaining).setValueText(`${remaining} bytes`);
}

function addFrameHeader(cursor: Cursor): void {
  cursor.addEach(f.sof_precision, f.sof_lines, f.sof_samples_per_line);
  for (let count = cursor.read(f.components); count > 0; count--)
    cursor.addEach(f.component).addFlags([f.horizontal_sampling, f.vertical_sampling], 1).add(f.quantization_table);
}

function addScanHeader(cursor: Cursor): void {
  for (let count = cursor.read(f.scan_components); count > 0; count--)
    cursor.addEach(f.sos_component_selector).addFlags([f.sos_dc_entropy_selector, f.sos_ac_entropy_selector], 1);
  cursor.addEach(f.spectral_start, f.spectral_end).addFlags([f.approximation_high, f.approximation_low], 1);
}

function addApplication(cursor: Cursor, parent: Item, marker: number, isFirst: boolean): void {
  const { tvb, tree } = cursor;
  const { text } = tvb.stringz(cursor.offset);
  const item = cursor.add(f.identifier);
  if (isFirst && marker === Marker.app1) item.addExpert(f.not_jfif);
  if (marker === Marker.app0 && text === "JFIF") addJfif(cursor);
  else if (marker === Marker.app0 && text === "JFXX") cursor.add(f.extension_code);
  else if (marker === Marker.app1 && text === "Exif") addExif(tree, tvb.from(cursor.offset + 1));
  else if (marker === Marker.app2 && text === "FPXR") parent.add(f.exif_flashpix_marker, tvb, 0);
  else {
    item.appendText(marker === Marker.app0 ? " (unknown identifier)" : " (Unknown identifier)");
    addRest(cursor);
  }
}

function addJfif(cursor: Cursor): void {
  cursor.subtree(f.version, (item) =>
    item.setText(`Version: ${cursor.read(f.version_major)}.${cursor.read(f.version_minor)}`),
  );
  cursor.addEach(f.units, f.Xdensity, f.Ydensity);
  const { tvb, offset } = cursor;
  const pixels = tvb.uint8(offset) * tvb.uint8(offset + 1);
  cursor.add(f.Xthumbnail, 1);
  cursor.add(f.Ythumbnail, 1);
  if (pixels > 0) cursor.add(f.RGB, 3 * pixels);
}
