import { ascii, IPV6, join, type Part, type Sample, tlvOf, u16, u32, udp, zeros } from "../build.ts";

const pair = tlvOf(1, 1, 2);
const vendor = (id: number, ...parts: Part[]) => pair(26, u32(id), ...parts);
const message = (code: number, id: number, reply: boolean, ...parts: Part[]) =>
  udp(50_000, 1812, join([code, id], u16(20 + join(...parts).length), zeros(16).fill(id), ...parts), { reply });
const request = message(
  1,
  1,
  false,
  pair(1, ascii("bob")),
  pair(2, zeros(16)),
  pair(4, "c0000201"),
  pair(5, u32(7)),
  pair(61, u32(15)),
);
const accept = message(
  2,
  1,
  true,
  pair(6, u32(2)),
  pair(8, "c0000205"),
  pair(8, "fffffffe"),
  pair(9, "ffffff00"),
  pair(14, "00000000"),
  pair(25, "0102"),
  pair(64, "0000000d"),
  pair(65, "01000006"),
  pair(81, ascii("12")),
  pair(81, "01", ascii("12")),
  pair(69, "01 8001", zeros(16)),
  pair(97, "0040 20010db800000000"),
  pair(96, "0102030405060708"),
  pair(95, IPV6[0]),
  pair(23, u32(1)),
);

export const samples: Record<string, Sample> = {
  "access and accounting": {
    packets: [
      request,
      request,
      accept,
      accept,
      message(
        1,
        2,
        false,
        pair(3, "01", zeros(16)),
        pair(79, "0201 0008 01"),
        pair(79, ascii("bob")),
        pair(80, zeros(16)),
        pair(1),
        pair(5, "01"),
        pair(4, "01"),
        pair(200, "01"),
        pair(17, "01"),
      ),
      message(11, 2, true, pair(79, "0102 0006 0d20"), pair(24, "01")),
      message(
        4,
        3,
        false,
        pair(40, u32(1)),
        pair(55, u32(1_700_000_000)),
        pair(49, u32(99)),
        vendor(
          9,
          pair(1, ascii("a=b")),
          pair(2, ascii("p")),
          ...[23, 24, 25, 26, 27, 28, 29, 30, 31, 33, 250, 251, 252, 253].map((type) => pair(type, ascii("c\0"))),
        ),
        vendor(311, pair(16, zeros(18)), pair(11, "0102"), pair(7, u32(1))),
        vendor(10_415, pair(2, u32(5)), pair(6, "c0000201"), pair(21, "01")),
        vendor(14_122, pair(1, ascii("here"))),
        vendor(32_473, pair(1, "01")),
        vendor(9, pair(99, "01")),
      ),
      message(5, 3, true),
      message(3, 9, true, pair(18, ascii("no"))),
      message(40, 4, false, "01 01"),
      message(43, 5, false, "01 09 00"),
      message(200, 1, false),
    ],
    expected: { "radius.Cisco_AVPair": "a=b", "eap.identity": "bob" },
  },
};
