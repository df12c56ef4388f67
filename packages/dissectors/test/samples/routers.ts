import {
  ascii,
  datagram,
  IPV6,
  ip,
  ip6,
  join,
  type Part,
  type Sample,
  summed,
  tlvOf,
  u16,
  udp,
  zeros,
} from "../build.ts";

const igmp = (...parts: Part[]) => ip(2, summed(join(...parts), 2));
const over = (port: number, ...parts: Part[]) => udp(port, port, join(...parts));
function toGroup(group: string, ...parts: Part[]) {
  const frame = over(1985, ...parts);
  frame.set(join(group), 30);
  return frame;
}
const hsrp = tlvOf(1, 1);
const password = join(ascii("cisco"), zeros(3));
const bfd = (flags: string, ...auth: Part[]) =>
  over(3784, flags, [3, 24 + join(...auth).length], "00000001 00000002 000f4240 000003e9 00000000", ...auth);
const record = (type: number, ...sources: string[]) => join([type, 0], u16(sources.length), "ef010203", ...sources);
const route = "0002 0007 c0000200 ffffff00 00000000 00000002";

export const samples: Record<string, Sample> = {
  "IGMP, VRRP, HSRP, BFD and RIP": {
    packets: [
      igmp("1100 0000 00000000"),
      igmp("1200 0000 ef010203"),
      igmp("1164 0000 00000000"),
      igmp("110a 0000 ef010203"),
      igmp("1600 0000 ef010203"),
      igmp("1700 0000 ef010203"),
      ip(2, "1600 1234 ef010203 0000"),
      ip(2, "1600 0000 ef010203"),
      igmp("1164 0000 00000000 02 7d 0000"),
      igmp("1190 0000 ef010203 0a 90 0002 c0000201 c0000202"),
      igmp("2200 0000 0000 0006", record(1), record(2), record(3), record(4), record(5), record(6)),
      igmp("2200 0000 0000 0007", ...[1, 2, 3, 4, 5, 6, 9].map((type) => record(type, "c0000201"))),
      igmp("2200 0000 0000 0001 01 01 0002 ef010203 c0000201 c0000202 aabbccdd"),
      igmp("2200 0000 0000 0000"),
      igmp("0101 0000 00000001 ef010203", zeros(8)),
      igmp("0405 0000 00000001 ef010203", zeros(8)),
      igmp("1f05 0000 ef010203 c0000201 c0000202 c0000203 40 000001"),
      ...["1e", "1f"].map((type) =>
        igmp(
          type,
          "05 0000 ef010203 c0000201 c0000202 c0000203 40 000001 00000001 c0000201 c0000202 c0000203",
          zeros(12),
          "01 02 18 00",
        ),
      ),
      igmp("ab00 0000 00000000"),
      ip(112, summed(join("21 01 64 02 00 01 0000 c0000201 c0000202", zeros(8)), 6)),
      ip(112, summed(join("21 01 ff 01 01 01 0000 c0000201", password), 6)),
      ip(112, summed(join("21 01 00 01 fe 01 0000 c0000201", zeros(8), zeros(16).fill(7)), 6)),
      ip(112, summed(join("31 01 32 01 0064 0000 c0000201"), 6, "c0000201 c6336402 0070 000c")),
      ip6(112, join("31 01 64 01 0064 1234", IPV6[0])),
      toGroup("e0000002", "00 00 10 03 0a 64 01 00", password, "c0000201"),
      toGroup(
        "e0000002",
        "00 01 04 01 04 64 01 00",
        zeros(8),
        "c0000201",
        hsrp(4, "01 00 0000 c0000202 00000001", zeros(16)),
      ),
      toGroup("e0000002", "00 03 0001 000e 02 00 0000 0001 00000000"),
      toGroup(
        "e0000066",
        hsrp(1, "02 00 06 04 0001 020000000001 00000064 00000bb8 00002710 c0000201", zeros(12)),
        hsrp(3, password),
      ),
      toGroup("e0000066", hsrp(2, "0000 0001")),
      ip6(
        17,
        datagram(
          2029,
          2029,
          join(
            hsrp(1, "02 02 05 06 0001 020000000001 00000064 000003e8 00000bb8", IPV6[0]),
            hsrp(4, "01 00 0000 00000000 00000001", zeros(16)),
          ),
        ),
      ),
      bfd("20c0"),
      bfd("236b"),
      over(3784, "20c0 0318 00000001 00000002 00000d05 00000000 00000000"),
      bfd("00c0"),
      bfd("2044", "01 09 02", ascii("secret")),
      bfd("2044", "02 18 02 00 00000005", zeros(16)),
      bfd("2044", "05 1c 02 00 00000005", zeros(20)),

      bfd("2044"),
      over(3785, "01020304"),
      over(520, "01 01 0000 0000 0000", zeros(12), "00000010"),
      over(520, "02 01 0000 0002 0000 c0000200", zeros(8), "00000001"),
      over(520, "01 02 0000 0000 0000", zeros(12), "00000010"),
      over(520, "02 02 0000 ffff 0002", password, zeros(8), route, "0007", zeros(18)),
      over(520, "02 02 0000 ffff 0003 002c 01 14 00000009", zeros(8), route, "ffff 0001", zeros(16).fill(7)),
      over(521, "02 01 0000", IPV6[0], "0000 40 01"),
    ],
    expected: { "vrrp.prio": "100,255,0,50,100", "bfd.auth.password": "secret", "rip.route_tag": "0,7,7" },
  },
};
