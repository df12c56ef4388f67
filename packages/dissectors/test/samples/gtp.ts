import { domain, IPV6, ip6Packet, ipPacket, join, type Part, type Sample, tlvOf, u16, udp } from "../build.ts";

const inner = ipPacket(253, "01");
const header = (flags: number, type: number, ...parts: Part[]) =>
  join([flags, type], u16(join(...parts).length), "0000000a", ...parts);
const user = (flags: number, type: number, ...parts: Part[]) => udp(2152, 2152, header(flags, type, ...parts));
const control = (type: number, sequence: number, reply: boolean, ...parts: Part[]) =>
  udp(2123, 2123, header(0x32, type, u16(sequence), "0000", ...parts), { reply });
const element = tlvOf(1, 2);
const node = element(133, "c0000201");

export const samples: Record<string, Sample> = {
  "user and control planes": {
    packets: [
      user(0x30, 255, inner),
      user(0x32, 255, "0007 0000", ip6Packet(59, [])),
      user(0x31, 255, "0007 0100", inner),
      user(0x34, 255, "0000 00 c0 01 0904 00", inner),
      user(0x36, 255, "0000 00 85 01 1009 40 01 0868 00", inner),
      user(0x34, 255, "0000 00 85 01 0009 00", inner),
      user(0x34, 255, "0000 00 ab 01 0009 00", inner),
      user(0x30, 255, "0102030405"),
      user(0x30, 255),
      user(0x30, 254),
      user(0x32, 26, "0000 0000 10 00000005", node),
      user(0x30, 249, "01"),
      udp(2152, 2152, join("ff01020304050607 08090a0b")),
      udp(2152, 2152, join("1eff 0015 0001 0002 ff ffffff 2143658709214365", inner)),
      control(1, 1, false),
      control(2, 1, true, "0e 05"),
      control(
        16,
        2,
        false,
        "02 00010121436587f9 03 00f110 fffe ff 0e 01 0f fd 10 00000001 11 00000002 14 05 1a 0800",
        element(128, "f121"),
        element(131, domain("web.example").slice(0, -1)),
        node,
        element(133, IPV6[0]),
        element(134, "91 214365"),
        element(135, "02 1b921f"),
        element(135, "02 23921f 7396fefe 744bffff 00 0000"),
        element(148, "80"),
        element(151, "01"),
        element(152, "01 00f110 0001 0002"),
        element(153, "4000"),
        element(154, "5343096089371301"),
        element(255, "0009 0102"),
      ),
      control(
        17,
        2,
        true,
        "01 80 08 fe 7f 00000009",
        element(128, "f121 c0000205"),
        element(128, "f157", IPV6[0]),
        element(251, "c0000201"),
        element(149, "00"),
      ),
      control(16, 3, false, element(132, "80 8021 0a 0101000a810600000000 000d 00 000a 00")),
      control(
        17,
        3,
        true,
        "01 80",
        element(128, "f18d c0000201", IPV6[0]),
        element(132, "80 000d 04 c0000201 0010 02 05dc 0005 01 02 0003 10", IPV6[0]),
        element(184, "00"),
        element(191, "64"),
        element(198, "00000001 00000002"),
      ),
      control(
        18,
        5,
        false,
        "04 01020304 05 01020304 12 05 00000001 1b 0001 1c 0002",
        element(135, "02 23921f 7396fefe 744b4040 00 4a 10 bb 20"),
      ),
      control(31, 6, false, "8d 02 40 c0"),
      udp(3386, 3386, join("1eff 0015 0001 0002 ff ffffff 2143658709214365", inner, "0000")),
      control(20, 4, false, "13 ff 14 05"),
      control(21, 4, true, "01 c0"),
    ],
    expected: { "gtp.apn": "web.example", "gtp.user_ipv4": "192.0.2.5,192.0.2.1" },
  },
};
