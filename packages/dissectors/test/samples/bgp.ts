import { ascii, IPV6, join, type Part, type Sample, tcpSession, tlvOf, u16, zeros } from "../build.ts";

const message = (type: number, ...parts: Part[]) =>
  join(zeros(16).fill(0xff), u16(19 + join(...parts).length), [type], ...parts);
const tlv = tlvOf(1, 1);
const attribute = (flags: number, type: number, ...parts: Part[]) =>
  join([flags], tlvOf(1, flags & 0x10 ? 2 : 1)(type, ...parts));
const counted = (...parts: Part[]) => join(u16(join(...parts).length), ...parts);
const update = (withdrawn: Part, attributes: Part[], routes: Part = []) =>
  message(2, counted(withdrawn), counted(...attributes), routes);
const open = (...parameters: Part[]) =>
  message(1, "04 fde9 00b4 01010101", [join(...parameters).length], ...parameters);
const reach = (family: string, nextHop: Part, routes: Part) =>
  attribute(0x80, 14, family, [join(nextHop).length], nextHop, "00", routes);

const messages = [
  open(
    tlv(2, tlv(1, "0001 00 01")),
    tlv(2, tlv(128), tlv(2), tlv(70), tlv(6)),
    tlv(2, tlv(65, "0000fde9")),
    tlv(
      2,
      tlv(64, "8078 0001 01 80"),
      tlv(64, "0078"),
      tlv(69, "0001 01 03"),
      tlv(73, "02", ascii("r1"), "03", ascii("net")),
      tlv(5, "0001 0001 0002"),
      tlv(71),
      tlv(3, "0001 00 01 01 40 03"),
      tlv(67, "01"),
      tlv(99, "01"),
    ),
  ),
  join(open(), message(4)),
  update("", []),
  update("18 c00002 10 0a01", []),
  update(
    "",
    [
      attribute(0x40, 1, "00"),
      attribute(0x40, 2, "02 02 fde9 fdea 01 02 0001 0002"),
      attribute(0x40, 3, "c0000201"),
      attribute(0x80, 4, "00000005"),
      attribute(0x40, 5, "00000064"),
      attribute(0x40, 6),
      attribute(0xc0, 7, "fde9 c0000201"),
      attribute(0xc0, 8, "fde90064 ffffff01 00000001"),
      attribute(0x80, 9, "01010101"),
      attribute(0x80, 10, "01010101 02020202"),
    ],
    "18 c63364 20 c0000201",
  ),
  update(
    "",
    [
      attribute(0x50, 2, "02 02 0000fde9 00010002"),
      attribute(0x40, 2),
      attribute(0x40, 2, "03 01 fde9 04 01 fdea"),
      attribute(0xc0, 17, "02 01 00010002"),
      attribute(0xe0, 18, "00010002 c0000201"),
      attribute(0xc0, 32, "00000001 00000002 00000003"),
      attribute(0x80, 26, "01 000b 0000000000000005"),
      attribute(0xc0, 77, "0102"),
    ],
    "00000001 18 c63364",
  ),
  update("", [
    attribute(
      0xc0,
      16,
      "0002fde900000064 0103c00002010001 0202000100020003 030c000000000008 4004fde949989680 0306000000000100 0005000000010200 8001010101010000 abcdabcd00000000 00ab000100000001",
    ),
  ]),
  update("", [
    reach("0002 01", join(...IPV6), "40 20010db800000001"),
    attribute(0x80, 15, "0002 01 20 20010db8"),
    attribute(0x80, 15, "0002 01"),
  ]),
  update("", [reach("0002 01", IPV6[0], "00"), reach("0001 01", "c0000201", "18 c63364")]),
  update("", [
    reach("0001 80", "0000000000000000 c0000201", "70 000641 0000fde900000064 c63364"),
    attribute(0x80, 15, "0001 80 70 800000 0001c00002010001 c63364"),
  ]),
  update("", [reach("0001 04", "c0000201", "38 000641 c6336401")]),
  update("", [
    reach("0002 04", IPV6[0], "38 000641 20010db8"),
    reach("0002 80", join(zeros(8), IPV6[0]), "78 000641 0000fde900000064 20010db8"),
  ]),
  update("00000001 18 c63364", [reach("0002 01", IPV6[0], "00000001 20 20010db8")]),
  update("", [reach("0001 04", "c0000201", "00000001 38 000641 c6336401")]),
  update(
    "",
    [
      attribute(
        0xc0,
        16,
        "0600000000000001 0600010000000001 0602020000000001 8006fde900000000 4300000000000001",
        ...[0, 1, 2, 3, 4, 5, 6].map((subtype) => join([0x88, subtype], "800101020304")),
        "8800000000000000 8805000300000001",
      ),
      attribute(0xc0, 128, "0000fde9", attribute(0x40, 1, "00")),
    ],
    "00",
  ),
  message(3, "02 07", tlv(1, "0001 00 01"), tlv(131, "00")),
  message(5, "0001 00 01"),
  message(3, "06 02 03", ascii("bye")),
  message(3, "06 03"),
  message(3, "02 02 fde9"),
  message(3, "04 00"),
  message(3, "03 01 0102"),
  message(3, "09 01"),
  message(0xab),
];

export const samples: Record<string, Sample> = {
  "a session": {
    packets: tcpSession(
      179,
      [...messages, messages[4].subarray(0, 30), messages[4].subarray(30), join("0102", message(4))].map((bytes) => [
        ">",
        bytes,
      ]),
    ),
    expected: { "bgp.notify.communication": "bye", "bgp.cap.4as": "65001" },
  },
};
