import { ascii, join, type Part, type Sample, zeros } from "../build.ts";
import { counted, counted16, le16, le32, padded } from "../build-radio.ts";

const incoming = new WeakSet<Uint8Array>();
const received = (packet: Uint8Array) => incoming.add(packet) && packet;
const overUart = { encapsulation: 99, directionOf: (packet) => (incoming.has(packet) ? "received" : "sent") };

const command = (opcode: number, ...parts: Part[]) => join("01", le16(opcode), counted(...parts));
const event = (code: number, ...parts: Part[]) => received(join([4, code], counted(...parts)));
const complete = (opcode: number, ...parts: Part[]) => event(0x0e, "01", le16(opcode), "00", ...parts);
const pending = (opcode: number) => event(0x0f, "0001", le16(opcode));
const l2cap = (cid: number, ...parts: Part[]) => join(le16(join(...parts).length), le16(cid), ...parts);
const acl = (flags: number, payload: Part) => join("02", le16(flags | 0x40), counted16(payload));
const send = (cid: number, ...parts: Part[]) => acl(0x2000, l2cap(cid, ...parts));
const get = (cid: number, ...parts: Part[]) => received(send(cid, ...parts));
const signal = (code: number, ...parts: Part[]) => join([code, 1], counted16(...parts));

const LOCAL = "010000eeddc2";
const PEER = "020000eeddc2";
const UUID = "000102030405060708090a0b0c0d0e0f";
const ADVERTISED = join("020106 03030f18 020af8", counted("09", ascii("lamp")), "05ffffff0102");
const VALUES = [
  [0x2900, "0100"],
  [0x2903, "0100"],
  [0x2904, "04 00 ad27 01 0000"],
  [0x2908, "0101"],
  [0x2a01, "c103"],
  [0x2a04, "0600 0c00 0000 c800"],
  [0x2a05, "0100 ffff"],
  [0x2a07, "f8"],
  [0x2a23, "0102030405 0000c2"],
  [0x2a29, "4163"],
  [0x2a37, "18 50 1000 0004 0104"],
  [0x2a4e, "01"],
] as const;
const LE_CONNECTED = event(0x3e, "01 00 4000 00 00", PEER, "1800 0000 4800 01");

const air = (address: string, header: number, ...parts: Part[]) => join(address, [header], counted(...parts), "000000");
const advertise = (header: number, ...parts: Part[]) => air("d6be898e", header, ...parts);
const connected = (header: number, ...parts: Part[]) => air("a1b2c350", header, ...parts);
const CONNECT = advertise(0x05, LOCAL, PEER, "a1b2c350 010203 02 0100 1800 0000 4800 ffffffff1f 27");
const CONTROL_LENGTHS = [
  11, 7, 1, 22, 12, 0, 0, 1, 8, 8, 0, 0, 5, 1, 8, 23, 23, 2, 0, 0, 8, 8, 2, 2, 4, 2, 1, 0, 34, 1, 1, 35, 8, 15, 3, 3, 4,
  4,
];
/** thresher shows the bodies of two as bytes, and tshark misplaces the CRC of the others. */
const UNLIKE_CONTROLS = [0x16, 0x17, 0x1a, 0x1c, 0x14, 0x15];
/** A record of a sniffer that checked the CRC. Type 2 comes from the central, and 3 from the peripheral. */
const sniffed = (type: number, packet: Uint8Array) =>
  join(type ? "05" : "00", "c4a600", packet.slice(0, 4), le16(0x0c37 | (type << 7)), packet);

const nordic = (flags: number, channel: number, time: number, pdu: Uint8Array) =>
  join(
    "03",
    le16(10 + pdu.length),
    "03 0100",
    channel < 37 ? "06" : "02",
    [10, flags, channel],
    "3c 0200",
    le32(time),
    pdu,
  );

export const samples: Record<string, Sample> = {
  "a classic connection with its channels": {
    ...overUart,
    packets: [
      command(0x1009),
      complete(0x1009, LOCAL),
      command(0xc13, padded(248, ascii("desk"))),
      complete(0xc13),
      command(0x1001),
      complete(0x1001, "06 0100 06 0a00 0200"),
      command(0xc05, "01 01 040200 ffff00"),
      command(0xc05, "02 02", PEER, "01"),
      command(0xc05, "00"),
      event(0x2f, "01", PEER, "01 00 040424 0100 c4", padded(240, counted("09", ascii("headset")))),
      command(0x405, PEER, "18cc 01 00 0080 01"),
      pending(0x405),
      event(0x03, "00 4000", PEER, "01 00"),
      event(0x07, "00", PEER, padded(248, ascii("car"))),
      event(0x14, "00 4000 02 2003"),
      event(0x23, "00 4000 02 02 ff1f000000000000"),
      event(0x23, "00 4000 03 03", zeros(8)),
      send(1, signal(0x0a, "0200")),
      get(1, signal(0x0b, "0200 0000 b8020000")),
      get(1, signal(0x0b, "0300 0000 0600000000000000")),
      get(1, signal(0x0b, "0100 0000 a002")),
      get(1, signal(0x0b, "0200 0100")),
      send(1, signal(0x02, "0110 4000")),
      get(1, signal(0x03, "4100 4000 0100 0200")),
      get(1, signal(0x03, "4100 4000 0000 0000")),
      send(
        1,
        signal(
          0x04,
          "4100 0000 0102a002 0202ffff 0316 0001",
          zeros(20),
          "050101 0610 0101",
          zeros(14),
          "07023f00 7f0100",
        ),
      ),
      get(1, signal(0x05, "4000 0000 0000 0102a002")),
      send(0x41, "010203"),
      get(0x40, "040506"),
      acl(0x2000, "06004100 0102"),
      acl(0x1000, "0304"),
      acl(0x1000, "0506"),
      send(1, signal(0x02, "0310 5000")),
      get(1, signal(0x03, "5100 5000 0000 0000")),
      send(1, signal(0x04, "5100 0000 0409 03 08 03 d007 e02e f003")),
      get(1, signal(0x04, "5000 0000 0409 03 08 03 d007 e02e f003")),
      send(0x51, "0000 0102 0000"),
      send(0x51, "0240 0400 0102 0000"),
      send(0x51, "0480 0304 0000"),
      get(0x50, "0103 0000"),
      send(1, signal(0x08, "0102")),
      get(1, signal(0x09, "0102")),
      get(1, signal(0x01, "0100 3000")),
      get(1, signal(0x01, "0200 4000 4100")),
      send(1, signal(0x0c, "0110 4200 01")),
      get(1, signal(0x0d, "4300 4200 0400 0000")),
      send(1, signal(0x0e, "4200 01"), signal(0x0f, "4200 0000"), signal(0x10, "4200 0000"), signal(0x11, "4200")),
      send(1, signal(0x7f, "00")),
      send(0, "01"),
      send(0x20, "01"),
      send(1, signal(0x06, "4100 4000")),
      get(1, signal(0x07, "4100 4000")),
      command(0x406, "4000 13"),
      pending(0x406),
      event(0x05, "00 4000 16"),
      send(0x41, "01"),
      command(0xfc01, "0102"),
      complete(0xfc01, "03"),
      event(0xff, "01"),
      event(0x90, "01"),
      command(0xc03, "00"),
      command(0x4ff, "00"),
    ],
    expected: { "bthci_acl.continuation_to": "30,30" },
  },
  "advertising data and attributes": {
    ...overUart,
    packets: [
      command(0x2008, [ADVERTISED.length], padded(31, ADVERTISED)),
      complete(0x2008),
      event(0x3e, "02 01 00 00", PEER, counted(ADVERTISED), "c4"),
      ...[
        `11 07 ${UUID} 05 05 0f180000 05 04 01020304 03 02 01ff 04 16 0f18 55 04 0d 040424`,
        `03 19 c103 05 12 06000c00 03 1a 2000 02 1c 01 08 1b ${PEER} 01 07 17 ${PEER} 02 11 03 03 14 0f18`,
        `11 0e ${UUID} 11 0f ${UUID} 09 10 0100 0f00 0100 0001 06 20 01020304 55 12 21 ${UUID} 55`,
        `1a ff 4c00 0215 ${UUID} 0001 0002 c5 04 24 172f2f 02 7f 01 08 28 ffffffff1f 0100`,
      ].map((data) => event(0x3e, "0d 01 1300 00", PEER, "01 00 ff 7f c4 0000 00", zeros(6), counted(data))),
      command(0x200d, "6000 3000 00 00", PEER, "00 1800 2800 0000 4800 0000 0000"),
      pending(0x200d),
      LE_CONNECTED,
      send(4, "02 f700"),
      get(4, "03 1700"),
      send(4, "10 0100 ffff 0028"),
      get(4, "11 06 0100 0700 0018 0800 0f00 0f18"),
      send(4, "10 1000 ffff 0028"),
      get(4, "11 14 1000 1f00", UUID),
      send(4, "10 2000 ffff 0028"),
      get(4, "01 10 2000 0a"),
      send(4, "08 0100 0f00 0328"),
      get(4, "09 07 0200 02 0300 002a 0900 12 0a00 192a"),
      send(4, "08 1000 1f00 0328"),
      get(4, "09 15 1100 1a 1200", UUID.replace("00", "aa")),
      send(4, "04 0b00 0f00"),
      get(4, "05 01 0b00 0229 0c00 0129"),
      send(4, "04 1300 1300"),
      get(4, "05 02 1300", UUID.replace("00", "bb")),
      send(4, "0a 0300"),
      get(4, "0b", ascii("lamp")),
      send(4, "0a 0a00"),
      get(4, "0b 55"),
      send(4, "12 0b00 0100"),
      get(4, "13"),
      get(4, "1b 0a00 54"),
      get(4, "1d 1200 0102"),
      send(4, "1e"),
      ...VALUES.flatMap(([type, value]) => [
        send(4, "08 0100 ffff", le16(type)),
        get(4, "09", [2 + join(value).length], "4000", value),
      ]),
      send(4, "52 1200 01"),
      send(4, "0a 3000"),
      get(4, "0b 0102"),
      send(4, "0a 1200"),
      get(4, "01 0a 1200 05"),
      send(4, "0c 1200 0200"),
      get(4, "0d 0304"),
      send(4, "0e 0a00 1200"),
      get(4, "0f 550102"),
      send(4, "16 1200 0000 0102"),
      get(4, "17 1200 0000 0102"),
      send(4, "18 01"),
      get(4, "19"),
      send(4, "06 0100 ffff 0028 0d18"),
      send(4, "d2 1200 01 01000000", zeros(8)),
      send(4, "08 0100 ffff 002a"),
      get(4, "09 06 0300", ascii("lamp")),
      send(4, "08 0100 ffff", UUID.replace("01", "cc")),
      send(4, "7e 01"),
      get(4, "0b"),
      get(5, signal(0x12, "0600 0c00 0000 c800")),
      send(5, signal(0x13, "0000")),
      send(5, signal(0x14, "8000 4000 0001 1700 0a00")),
      get(5, signal(0x15, "4100 0001 1700 0a00 0000")),
      get(5, signal(0x16, "4100 0100")),
      send(0x41, "0200 0102"),
      send(0x41, "0400 0102"),
      send(0x41, "0304"),
      send(5, signal(0x17, "8100 0001 4000 0a00 4200 4300")),
      get(5, signal(0x18, "0001 4000 0a00 0000 4400 4500")),
      send(5, signal(0x19, "0002 4000 4200")),
      get(5, signal(0x1a, "0000")),
      event(0x05, "00 4000 13"),
    ],
    expected: { "btatt.battery_level": "85,84,85" },
  },
  "the LE link layer": {
    encapsulation: 154,
    packets: [
      advertise(0x40, PEER, ADVERTISED),
      advertise(0x01, PEER, LOCAL),
      advertise(0x02, PEER),
      advertise(0xc3, LOCAL, PEER),
      advertise(0x04, PEER, "020106"),
      advertise(0x06, PEER, "020106"),
      advertise(0x0f, "0102"),
      advertise(
        0x07,
        counted("7f", PEER, LOCAL, "02 0110 45 1020 1000 2000 ffffffff3f a1b2c351 010203 0100 f8"),
        "020106",
      ),
      connected(0x01),
      CONNECT,
      connected(0x01),
      connected(0x0e, l2cap(4, "0a 0300")),
      connected(0x06, l2cap(4, "0b 01")),
      connected(0x12, "0700 0400 1b"),
      connected(0x1d, "0300 01"),
      connected(0x01, "020304"),
      connected(0x01, "05"),
      ...CONTROL_LENGTHS.map((length, opcode) => connected(0x03, [opcode], zeros(length).fill(1))).filter(
        (packet) => !UNLIKE_CONTROLS.includes(packet[6]),
      ),
      connected(0x03, "7f 01"),
    ],
    expected: { "btatt.handle": "0x0003,0x0003,0x0003" },
  },
  "the LE link layer from a sniffer": {
    encapsulation: 161,
    packets: [
      sniffed(0, advertise(0x40, PEER, ADVERTISED)),
      sniffed(0, CONNECT),
      sniffed(2, connected(0x03, "0c 09 0f00 0100")),
      sniffed(3, connected(0x07, "0c 09 0f00 0100")),
      sniffed(2, connected(0x0e, l2cap(4, "0a 0300"))),
      sniffed(2, connected(0x0e, l2cap(4, "0a 0300"))),
      sniffed(3, connected(0x0a, "0300 0400 0b")),
      sniffed(2, connected(0x01)),
      sniffed(3, connected(0x05, "0102")),
    ],
    expected: { "btatt.handle": "0x0003,0x0003,0x0003" },
  },
  "the nRF Sniffer": {
    encapsulation: 186,
    packets: [
      nordic(0x01, 37, 1000, advertise(0x40, PEER, "020106")),
      nordic(0x01, 37, 2000, CONNECT),
      nordic(0x03, 5, 3000, connected(0x01)),
      nordic(0x1d, 5, 4000, connected(0x05)),
      nordic(0x07, 5, 5000, connected(0x0d)),
    ],
    expected: { "nordic_ble.packet_time": "152,352,80,44,80" },
  },
  "a UART log that gives no direction": {
    encapsulation: 41,
    packets: [join("01 030c 00")],
    expected: { "hci_h4.direction": "0xff" },
  },
};
