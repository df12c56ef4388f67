import {
  ascii,
  checksum,
  datagram,
  domain,
  IPV6,
  ip,
  ip6,
  ip6Packet,
  ipPacket,
  join,
  type Part,
  type Sample,
  u32,
} from "../build.ts";

const icmp = (type: number, code: number, body: Part, reply = false) =>
  ip(1, join([type, code], checksum(join([type, code, 0, 0], body)), body), { reply });

function icmpv6(type: number, body: Part, reply = false) {
  const sum = checksum(join(...IPV6, u32(4 + join(body).length), u32(58), [type, 0, 0, 0], body));
  return ip6(58, join([type, 0], sum, body), { reply });
}

const quoted = datagram(4000, 4001, ascii("hi"));

export const samples: Record<string, Sample> = {
  "echoes and errors": {
    packets: [
      icmp(8, 0, "0001 0002 61626364"),
      icmp(0, 0, "0001 0002 61626364", true),
      icmp(8, 0, "0001 0003"),
      icmp(3, 4, join("000005dc", ipPacket(17, quoted)), true),
      icmp(11, 0, join("00000000", ipPacket(6, "0001 0002 00000005")), true),
      icmp(3, 3, join("00000000", ipPacket(17, datagram(4000, 53, ascii("question"))).subarray(0, 28)), true),
      icmp(3, 2, join("00000000", ipPacket(132, "1388 1770 00000000 00000000").subarray(0, 28)), true),
      icmp(9, 0, "01020708 0a000001 00000005"),
    ],
    expected: { "icmp.resp_to": "1", "icmp.resptime": "10", "icmp.mtu": "1500", "tcp.seq": "5" },
  },
  "neighbour discovery and listeners": {
    packets: [
      icmpv6(128, "0001 0002 6162"),
      icmpv6(129, "0001 0002 6162", true),
      icmpv6(135, join("00000000", IPV6[1], "0101 020000000001")),
      icmpv6(136, join("60000000", IPV6[1], "0201 020000000002"), true),
      icmpv6(
        134,
        join(
          "40c80708 00000001 00000002",
          "05010000000005dc",
          "030440c0 ffffffff 00093a80 00000000",
          IPV6[0],
          "1f02000000000e10",
          domain("a.com"),
          "00",
        ),
      ),
      icmpv6(130, join("27100000", IPV6[0], "02 8f 0001", IPV6[1])),
      icmpv6(143, join("00000001 04000000", IPV6[0])),
      icmpv6(2, join("000005dc", ip6Packet(17, quoted))),
    ],
    expected: {
      "icmpv6.resp_to": "1",
      "icmpv6.opt.dnssl": "a.com",
      "icmpv6.mld.qqi": "248",
      "icmpv6.checksum.status": "1,1,1,1,1,1,1,1",
    },
  },
};
