import { IPV6, ip6, join, type Part, type Sample, summed, tlvOf, u16, zeros } from "../build.ts";

const option = tlvOf(1, 1);
function rpl(code: number, ...parts: Part[]) {
  const message = join([155, code], "0000", ...parts);
  return ip6(58, summed(message, 2, join(...IPV6, u16(58), u16(message.length))));
}

export const samples: Record<string, Sample> = {
  "control messages": {
    packets: [
      rpl(0, "00 00", "00", option(1, "0000"), option(7, "1e e0", IPV6[0], "f0")),
      rpl(
        1,
        "1e f0 0100 90 f0 00 00",
        IPV6[0],
        option(4, "00 08 0c 0a 0700 0100 0001 00 ff ffff"),
        option(8, "40 40 ffffffff 00000e10 00000000", IPV6[0]),
        option(3, "40 08 ffffffff 20010db800000000"),
        option(3, "00 00 00000001"),
        option(2, "07 0000 02 0080", "03 0000 02 0002", "02 0000 02 0364"),
      ),
      rpl(
        2,
        "1e c0 00 f1",
        IPV6[0],
        option(5, "00 80", IPV6[1]),
        option(5, "00 40 20010db800000000"),
        option(6, "00 00 00 1e"),
        option(6, "80 00 01 ff", IPV6[0]),
        option(9, "00000007"),
        option(99, zeros(2)),
      ),
      rpl(3, "1e 00 f1 00"),
      rpl(3, "1e 80 f1 80", IPV6[0]),
    ],
    expected: { "icmpv6.rpl.dio.rank": "256" },
  },
};
