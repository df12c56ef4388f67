import { createCipheriv } from "node:crypto";
import { crc16 } from "../../src/toolkit/crc.ts";
import { keyFor } from "../../src/zigbee/security.ts";
import { ascii, join, type Part, type Sample, zeros } from "../build.ts";
import { le16 } from "../build-radio.ts";

const [A, B] = ["0100000000eeddc2", "0200000000eeddc2"];
const KEY = "000102030405060708090a0b0c0d0e0f";
const LINK_KEY = "ZigBeeAlliance09";
const short = (...payload: Part[]) => join("6188 01 3412 0000 0100", ...payload);
const long = (...payload: Part[]) => join("61cc 02 3412", A, B, ...payload);
const command = (...parts: Part[]) => join("63c8 03 3412 0000", B, ...parts);
const network = (control: string, ...payload: Part[]) => short(control, "0000 0100 1e 07", ...payload);
const order = (...parts: Part[]) => network("0900", ...parts);
const application = (...parts: Part[]) => network("4800", ...parts);
const ECHO = "8100 0000 0001 0002";
const withFcs = (frame: Uint8Array) => join(frame, le16(crc16(frame)));
const tlv = (type: number, value: Part) =>
  join(le16(type), le16(join(value).length), value, zeros(-join(value).length & 3));
const tapped = (tlvs: Part[], frame: Part) => join("0000", le16(4 + join(...tlvs).length), ...tlvs, frame);

/** A network frame at security level 5, which is sent as 0. */
function secured(plain: Uint8Array) {
  const header = (level: string) => join("0802 0000 0100 1e 08", level, "01000000", B, "00");
  const ccm = createCipheriv("aes-128-ccm", join(KEY), join(B, "01000000 2d"), { authTagLength: 4 });
  ccm.setAAD(header("2d"), { plaintextLength: plain.length });
  return short(header("28"), ccm.update(plain), ccm.final(), ccm.getAuthTag());
}

/** An APS command under the key-transport key, which is a keyed hash of the link key. tshark opening it shows that hash right. */
function sealedCommand(plain: Uint8Array) {
  const header = (control: string) => join("21 15", control, "03000000", A);
  const ccm = createCipheriv("aes-128-ccm", keyFor(ascii(LINK_KEY), 2), join(A, "03000000 35"), { authTagLength: 4 });
  ccm.setAAD(header("35"), { plaintextLength: plain.length });
  return application(header("30"), ccm.update(plain), ccm.final(), ccm.getAuthTag());
}

export const samples: Record<string, Sample> = {
  "the MAC and Zigbee": {
    encapsulation: 127,
    preferences: { uat: `zigbee_pc_keys:"${Buffer.from(LINK_KEY).toString("hex")}","Normal","default"` },
    packets: [
      join("0080 01 3412 0000 ffcf 82 01 0200 21 0300 43 11 0400", A, "00 22 84", A, "ffffff 01"),
      join("0080 02 3412 0000 ff0f 00 00 0102"),
      join("0308 03 ffff ffff 07"),
      command("01 8e"),
      join("63cc 04 3412", B, A, "02 0100 00"),
      join("63cc 04 3412", B, A, "02 ffff 01"),
      join("63cc 04 3412", B, A, "03 02"),
      command("04"),
      join("43c8 04 ffff ffff", B, "06"),
      join("23cc 04 ffff", B, "3412", A, "08 3412 0000 0b 0100"),
      join("2380 04 3412 0100 09 31"),
      command("7f 01"),
      join("0200 03"),
      join("6998 05 3412 0000 0100 0d 01000000 01 0102 01020304"),
      join("6998 05 3412 0000 0100 1e 01000000", A, "01 0102", zeros(8)),
      join("02aa 06 3412 0000 3412 0100 020f e00f"),
      join("41ef", A, B, "803f 0102"),
      join("01ea 07 3412 0000 3412", B, "003f 00f8 0102"),
      order("01 28 05 0200 00", A),
      order("02 30 05 0100 0200 03", A, B),
      order("03 02 0200"),
      order("04 60"),
      order("05 02 0200 0300"),
      order("06 8e"),
      order("07 0200 00"),
      order("08 62 0200 11 0300 53"),
      order("0b 08 00"),
      order("0c 00 03"),
      network("081d", A, B, "12 02 01 0200 0300", "00 01 00fc 00c0 02 09"),
      application("40 01 00fc 00c0 02 0a"),
      application("0c 0700 00fc 00c0 02 0b"),
      application("02 01 00fc 00c0 02 0a"),
      application("12 0a"),
      secured(join("00 01 00fc 00c0 02 0c")),
      application("01 0d 05 01", KEY, "00", B, A),
      application("01 0e 06", B, "0100 01"),
      application("01 0f 07", B),
      application("01 10 08 04"),
      application("01 11 09 01"),
      application("01 12 0f 04", B, KEY),
      application("01 13 10 00 04", B),
      secured(join("00 01 00fc 00c0 02 0d")),
      application("21 14 30 02000000", A, "0102 01020304"),
      sealedCommand(join("05 04", KEY, B, A)),
      short(ascii("\x01x")),
    ],
    expected: { "zbee_aps.cmd.id": "0x05,0x06,0x07,0x08,0x09,0x0f,0x10,0x05" },
  },
  "6LoWPAN": {
    encapsulation: 104,
    packets: [
      long("41 60000000 0008 3a 40 fe80", zeros(13), "01 fe80", zeros(13), "02", ECHO),
      long("7a33 3a", ECHO),
      short("7b3b 3a 01", ECHO),
      short("6000 8a012345 3a 07 20010db8", zeros(11), "01 20010db8", zeros(11), "02", ECHO),
      short("6912 c12345 3a", A, "0005", ECHO),
      short("7229 4a 3a 0005 02 01ff000001", ECHO),
      short("7a4a 3a 05 000002", ECHO),
      short("7af7 00 3a", ECHO),
      long("7e33 f0 c001 c002 1234 0102"),
      long("7e33 f1 c001 02 1234 0102"),
      long("7e33 f2 01 c002 1234 0102"),
      long("7e33 f7 12 0102"),
      long("7e33 e1 04 01020000 f3 12 1234 0102"),
      short("b5 0200 0300 50 07 7a33 3a", ECHO),
      long("c040 0007 7a33 3a", ECHO, zeros(8)),
      long("e040 0007 07", zeros(8)),
      short("e8 01 0033 003b 7a33 3a", ECHO, zeros(40)),
      short("e8 01 8408 0033", zeros(8)),
    ]
      .map(withFcs)
      .concat(join(short("0102"), "0000")),
    expected: { "6lowpan.reassembled.length": "64,59" },
  },
  "the TAP header": {
    encapsulation: 206,
    packets: [
      tapped(
        [
          tlv(0, "01"),
          tlv(1, "000070c2"),
          tlv(2, "90d00300"),
          tlv(3, "0b00 00"),
          tlv(4, "070103"),
          tlv(5, "00ca9a3b00000000"),
          tlv(6, "a0509c3b00000000"),
          tlv(7, "0100000000000000"),
          tlv(8, "0087933b00000000"),
          tlv(9, "10270000"),
          tlv(10, "c8"),
          tlv(99, "01"),
        ],
        withFcs(short("0102")),
      ),
      tapped([], short("0102")),
      tapped([tlv(0, "02")], join("0200 03 01020304")),
    ],
    expected: { "wpan-tap.ch_num": "11" },
  },
};
