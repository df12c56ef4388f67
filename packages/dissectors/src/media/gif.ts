import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import type { ValueNames } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import { bytes, defineFields, none, string, uint8, uint16, uintBytes } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { plural } from "../toolkit/text.ts";
import { bodyGroup } from "./context.ts";

const MIN_LENGTH = 20;
const EXTENSION = 0x21;
const IMAGE = 0x2c;
const TRAILER = 0x3b;

export const EXTENSION_NAMES: ValueNames = {
  249: "Graphics Control",
  254: "Comment",
  255: "Application",
  1: "Plain Text",
};

const f = defineFields(
  "image-gif",
  {
    version: string("Version"),
    screen_width: uint16("Screen width", { name: "screen.width" }),
    screen_height: uint16("Screen height", { name: "screen.height" }),
    global_color_map_present: uint8("Global color map is present", {
      name: "global.color_map.present",
      mask: 0x80,
      names: { 0: "False", 1: "True" },
    }),
    global_color_bpp: uint8("Bits per color minus 1", { name: "global.color_bpp", mask: 0x70 }),
    global_color_map_ordered: uint8("Global color map is ordered", {
      name: "global.color_map.ordered",
      mask: 0x8,
      names: { 0: "False", 1: "True" },
    }),
    bpp: uint8("Image bits per pixel minus 1", { name: "global.bpp", mask: 0x7 }),
    image_background_index: uint8("Background color index"),
    global_pixel_aspect_ratio: uint8("Global pixel aspect ratio", { name: "global.pixel_aspect_ratio" }),
    global_color_map: bytes("Global color map", { name: "global.color_map" }),
    image: none("Image"),
    image_left: uint16("Image left position", { name: "image.left" }),
    image_top: uint16("Image top position", { name: "image.top" }),
    image_width: uint16("Image width", { name: "image.width" }),
    image_height: uint16("Image height", { name: "image.height" }),
    local_color_map_present: uint8("Local color map is present", {
      name: "local.color_map.present",
      mask: 0x80,
      names: { 0: "False", 1: "True" },
    }),
    local_color_bpp: uint8("Bits per color minus 1", { name: "local.color_bpp", mask: 0x70 }),
    local_color_map_ordered: uint8("Local color map is ordered", {
      name: "local.color_map.ordered",
      mask: 0x8,
      names: { 0: "False", 1: "True" },
    }),
    local_color_map: bytes("Local color map", { name: "local.color_map" }),
    image_code_size: uint8("LZW minimum code size", { name: "image.code_size" }),
    extension: none("Extension"),
    extension_label: uint8("Extension label", { name: "extension.label", base: "hex", names: EXTENSION_NAMES }),
    end: none("Trailer (End of the GIF stream)"),
    data_block: uintBytes("Data block", { allowEmpty: true }),
  },
  { littleEndian: true },
);
const anyField = bodyGroup(f);

/** The fields of a settings byte in GIF89a. GIF87a lacks the third. */
const SETTINGS = {
  Global: [f.global_color_map_present, f.global_color_bpp, f.global_color_map_ordered, f.bpp],
  Local: [f.local_color_map_present, f.local_color_bpp, f.local_color_map_ordered, f.bpp],
};

/** GIF87a and GIF89a. */
export const gif: Protocol = defineProtocol({
  name: "image-gif",
  title: "Compuserve GIF",
  shortName: "GIF image",
  fields: f,
  on: { media_type: "image/gif" },
  dissect: dissectGif,
  heuristics: [{ name: "gif_http", on: "http", dissect: dissectGif }],
});

function dissectGif(tvb: Tvb, packet: Packet, parent: Item): number {
  const is89 = tvb.equals(0, "GIF89a");
  if (tvb.capturedLength < MIN_LENGTH || !(is89 || tvb.equals(0, "GIF87a"))) return 0;
  const version = tvb.string(0, 6);
  packet.info.append(` (${version})`);
  const tree = parent.addProtocol(gif, tvb).appendText(`, Version: ${version}`);
  if (!tree.wants(anyField)) return tvb.capturedLength;
  const cursor = tree.cursor(tvb);
  cursor.add(f.version, 6);
  const colorBytes = addSettings(cursor.addEach(f.screen_width, f.screen_height), "Global", is89);
  cursor.add(f.image_background_index);
  const ratio = tvb.uint8(cursor.offset);
  if (is89 && ratio !== 0)
    cursor
      .add(f.global_pixel_aspect_ratio)
      .setText(`${ratio}, yields an aspect ratio of (15 + ${ratio}) / 64 = ${((15 + ratio) / 64).toFixed(2)}`);
  else cursor.skip(1);
  if (colorBytes > 0) cursor.add(f.global_color_map, colorBytes);
  while (cursor.remaining > 0) {
    const introducer = tvb.uint8(cursor.offset);
    if (introducer === EXTENSION) cursor.subtree(f.extension, (item) => addExtension(cursor.skip(1), item));
    else if (introducer === IMAGE) cursor.subtree(f.image, () => addImage(cursor.skip(1), is89));
    else {
      if (introducer === TRAILER) cursor.add(f.end, 1);
      break;
    }
  }
  return tvb.capturedLength;
}

/** Returns the length of the colour table that the settings announce. */
function addSettings(cursor: Cursor, scope: "Global" | "Local", is89: boolean): number {
  const byte = cursor.tvb.uint8(cursor.offset);
  const pixelBits = 1 + (byte & 7);
  const table = byte & 0x80 ? ` (${scope} color table present)` : "";
  const label = `${scope} settings:${table} (${plural(1 + ((byte & 0x60) >> 4), "bit")} per color) (${plural(pixelBits, "bit")} per pixel)`;
  const parts: Field[] = SETTINGS[scope].filter((_, index) => is89 || index !== 2);
  cursor.subtree(label, () => cursor.addFlags(parts, 1));
  return byte & 0x80 ? 3 << pixelBits : 0;
}

function addExtension(cursor: Cursor, item: Item): void {
  const label = cursor.read(f.extension_label);
  item.appendText(
    `: ${EXTENSION_NAMES[label] ?? `<Warning: Unknown extension 0x${label.toString(16).toUpperCase().padStart(2, "0")}>`}`,
  );
  addBlocks(cursor);
}

function addImage(cursor: Cursor, is89: boolean): void {
  const colorBytes = addSettings(
    cursor.addEach(f.image_left, f.image_top, f.image_width, f.image_height),
    "Local",
    is89,
  );
  if (colorBytes > 0) cursor.add(f.local_color_map, colorBytes);
  cursor.add(f.image_code_size);
  addBlocks(cursor);
}

function addBlocks(cursor: Cursor): void {
  for (let length = -1; length !== 0; ) {
    length = cursor.tvb.uint8(cursor.offset);
    cursor.add(f.data_block, 1).appendText(` (length = ${length})`);
  }
}
