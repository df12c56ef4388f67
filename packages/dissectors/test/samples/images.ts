import { ascii, join, type Part, type Sample, u16, u32, zeros } from "../build.ts";
import { posts } from "./bodies.ts";

const chunk = (type: string, data: Part = []) => join(u32(join(data).length), ascii(type), data, "01020304");
const png = (...chunks: Part[]) =>
  join("89504e470d0a1a0a", chunk("IHDR", "00000002 00000003 08 02 000001"), ...chunks, chunk("IEND"));
const segment = (marker: number, ...data: Part[]) => join([0xff, marker], u16(2 + join(...data).length), ...data);
const entry = (tag: number, type: number, count: number, value: Part) => join(u16(tag), u16(type), u32(count), value);

const exif = join(
  ascii("Exif\0\0MM\0*"),
  u32(8),
  u16(8),
  entry(0x010f, 2, 6, u32(110)),
  entry(0x0112, 3, 2, "00010002"),
  entry(0x011a, 5, 1, u32(116)),
  entry(0x9999, 10, 1, u32(116)),
  entry(0x0102, 1, 2, "07080000"),
  entry(0x0103, 9, 1, "ffffffff"),
  entry(0x8769, 4, 1, u32(124)),
  entry(0x8825, 4, 1, u32(154)),
  u32(172),
  ascii("Maker\0"),
  join(u32(72), u32(1)),
  join(u16(2), entry(0x9000, 7, 4, ascii("0220")), entry(0xa005, 4, 1, u32(190)), u32(0)),
  join(u16(1), entry(1, 2, 2, ascii("N\0\0\0")), u32(0)),
  join(u16(1), entry(0x0201, 4, 1, u32(0)), u32(0)),
  join(u16(1), entry(1, 2, 4, ascii("R98\0")), u32(0)),
  "aabb",
);

export const samples: Record<string, Sample> = {
  "PNG, GIF and JPEG": {
    packets: posts(
      [
        "image/png",
        png(
          chunk("gAMA", u32(45455)),
          chunk("cHRM", join(...[31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000].map(u32))),
          chunk("sRGB", [1]),
          chunk("tIME", "07e8010203043b"),
          chunk("bKGD", "000100020003"),
          chunk("bKGD", "0001"),
          chunk("bKGD", "01"),
          ...[
            "iCCP",
            "iTXt",
            "zTXt",
            "sBIT",
            "hIST",
            "sPLT",
            "acTL",
            "fcTL",
            "fdAT",
            "eXIf",
            "oFFs",
            "pCAL",
            "sCAL",
            "gIFg",
            "gIFt",
            "gIFx",
            "fRAc",
            "sTER",
            "dSIG",
            "prVt",
          ].map((type) => chunk(type, "00")),
        ),
      ],
      ["image/x-unknown", png(chunk("tEXt", ascii("Title\0caf\xe9")), chunk("pHYs", "000000010000000200"))],
      ["image/png", ascii("not an image")],
      [
        "image/gif",
        join(
          ascii("GIF89a"),
          "0200 0300 f9 00 31",
          zeros(12),
          "21ff 0b",
          ascii("NETSCAPE2.0"),
          "03010000 00 21fe 02 6869 00",
          "2c 0000 0000 0200 0300 c1",
          zeros(12),
          "02 024401 00 3b",
        ),
      ],
      ["image/jpeg", join(ascii("GIF87a"), "0100 0100 00 00 00 2c 0000 0000 0100 0100 00 02 00 3b 00")],
      [
        "image/jpeg",
        join(
          "ffd8",
          segment(0xe0, ascii("JFIF\0"), "0102 02 0001 0001 01 01 aabbcc"),
          segment(0xe0, ascii("JFXX\0"), "11 00"),
          segment(0xe0, ascii("AVI1\0"), "0000"),
          segment(0xe1, exif),
          segment(0xe1, ascii("http://ns.adobe.com/xap/1.0/\0<x/>")),
          segment(0xe2, ascii("FPXR\0ab")),
          segment(0xe2, ascii("ICC_PROFILE\0ab")),
          segment(0xfe, ascii("note")),
          "ffff",
          segment(0xc2, "08 0001 0002 01 011100"),
          segment(0xda, "01 0100 003f00"),
          "12ff0034 ffd0 56 ffd9 0000",
        ),
      ],
      [
        "image/jpeg",
        join(
          "ffd8",
          segment(0xe1, ascii("Exif\0\0II*\0"), "0a000000 0000 0100 1201 0300 01000000 01000000 00000000"),
          segment(0xdb, "00"),
          "ffd9",
        ),
      ],
      ["image/jpeg", join("ffd8", segment(0xdb, "00"), zeros(20), "ffd9")],
    ),
    expected: { "png.ihdr.width": "2,2", "image-gif.screen.height": "3,1", "image-jfif.comment": "note" },
  },
};
