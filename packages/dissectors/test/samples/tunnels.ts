import { ethernet, ip, ip6, ip6Packet, ipPacket, join, type Part, type Sample, summed, udp, zeros } from "../build.ts";

const inner = ipPacket(253, "01");
const frame = ethernet(0x0800, inner);
const gre = (...parts: Part[]) => ip(47, join(...parts));
const over = (port: number, ...parts: Part[]) => udp(50_000, port, join(...parts));
const mpls = (...parts: Part[]) => ethernet(0x8847, join(...parts));
const filled = (length: number) => zeros(length).fill(0xa5);
const wg = (reply: boolean, ...parts: Part[]) => udp(50_001, 51_820, join(...parts), { reply });

export const samples: Record<string, Sample> = {
  "GRE, VXLAN, Geneve and MPLS": {
    packets: [
      gre("0000 0800", inner),
      gre(summed(join("b000 86dd 0000 0000 00000007 00000009", ip6Packet(59, [])), 4)),
      gre("8000 6558 1234 0000", frame),
      gre("c000 0800 0000 0000 0800 00 04 c0000201 0000 00 00", inner),
      gre("3081 880b 0017 0005 00000001 00000002 0021", inner),
      gre("2081 880b 0000 0005 00000002"),
      gre("0000 883e 00000000", inner),
      gre("0000 1abc 01"),
      gre("0000 0000"),
      gre("0000 88be", frame),
      gre("1000 88be 00000001 1064 0801 00000005", frame),
      gre("1000 22eb 00000001 2064 0801 00000005 0000 0006", frame),
      over(4754, "0000 8847 00010140", inner),
      over(4789, "0800 0000 00007b 00", frame),
      over(4789, "8848 0064 00007b 00", frame),
      over(4790, "0c00 0001 00007b 00", inner),
      over(6081, "0000 6558 00000a 00", frame),
      over(6081, "07c0 0800 00000a 00 0000 80 01 0000000c 0108 01 02 0102030405060708 ffff 01 00 0102 80 00", inner),
      over(6081, "0500 0800 00000a 00 0132 02 04", filled(16), inner),
      over(6081, "4000 1234 00000a 00 01"),
      mpls("00012a40 00000140", inner),
      mpls("00002140", ip6Packet(59, [])),
      mpls("00012140 00000001", frame),
      mpls("00012140 f0010203"),
      mpls("00012140"),
      mpls("00012140 1000 0021", inner),
      mpls("00012140 0abb0001", frame),
      over(4789, "08"),
      mpls("0000d101 1000 0021", inner),
      ip(137, join("00012140", inner)),
    ],
    expected: { "vxlan.vni": "123,123,123", "gre.key": "0x00000007" },
  },
  "IPsec and WireGuard": {
    packets: [
      ip(50, join("00001001 00000001", filled(24))),
      ip(50, join("00001001 00000002", filled(24))),
      ip(50, join("00001001 00000005", filled(24))),
      ip(50, join("00001001 00000005", filled(24))),
      ip(50, join("00001001 00000003", filled(24))),
      ip(50, join("00001001 00000006", filled(24))),
      ip(51, join("04 04 0000 00002002 00000001", filled(12), inner)),
      ip6(51, join("32 04 0000 00002002 00000001", filled(12), "00001002 00000001", filled(8))),
      over(4500, "ff"),
      over(4500, "00001003 00000001", filled(24)),
      wg(false, "01000000 01000000", filled(124), zeros(16)),
      wg(true, "03000000 01000000", filled(56)),
      wg(true, "02000000 02000000 01000000", filled(64), zeros(16)),
      wg(false, "04000000 02000000", zeros(8), filled(16)),
      wg(true, "04000000 01000000 0100000000000000", filled(48)),
      wg(true, "04000000 09000000 0100000000000000", filled(48)),
      wg(true, "04000000 01000000 0100000000000000", filled(8)),
      wg(true, "09000000 01000000"),
      ...[148, 92, 64, 32].map((length, i) => udp(50_010 + i, 51_821, join([i + 1], "010203", zeros(length - 4)))),
      udp(50_002, 51_821, join("04000000 01000000 0100000000000000", filled(17))),
    ],
    expected: { "esp.sequence": "1,2,5,5,3,6,1,1", "wg.sender": "0x00000001,0x00000002,0x00000000,0x00000000" },
  },
};
