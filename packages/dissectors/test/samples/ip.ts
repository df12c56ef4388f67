import { ascii, datagram, IPV6, ip, ip6, join, type Sample } from "../build.ts";

const payload = datagram(4000, 4001, ascii("sixteen bytes ok"));
const withOptions = (options: string) => ip(17, payload, { options });

export const samples: Record<string, Sample> = {
  "fragments out of order": {
    packets: [ip(17, payload.subarray(16), { fragment: 2 }), ip(17, payload.subarray(0, 16), { fragment: 0x2000 })],
    expected: { "ip.fragment": "2,1", "ip.reassembled.length": "24", "data.len": "8,16" },
  },
  options: {
    packets: [
      "94040000",
      "070b08 0a000005 00000000 00",
      "830b04 0a000005 0a000006 00",
      "440c0900 00000001 00000000",
      "8204ab80",
      "19080540 12345678",
      "860c00000001 0106 0001 a001",
    ].map(withOptions),
    expected: { "ip.rec_rt": "10.0.0.5", "ip.cur_rt": "198.51.100.2", "ip.cipso.categories": "0,2,15" },
  },
  checksums: {
    preferences: { "ip.check_checksum": true, "udp.check_checksum": true },
    packets: [ip(17, payload), ip(17, payload.with(6, 1)).with(24, 0)],
    expected: { "ip.checksum.status": "1,0", "udp.checksum.status": "1,0" },
  },
  "impossible headers": {
    packets: [
      ip(17, payload).with(14, 0x44),
      ip(17, payload).with(17, 5),
      ip(17, payload, { ttl: 1 }),
      ip(17, payload.with(5, 3)),
      ip(17, "0fa0"),
    ],
    expected: {
      "ip.bogus_header_length": "1",
      "ip.bogus_ip_length": "1",
      "ip.ttl.too_small": "1",
      "udp.length.bad": "1",
    },
  },
  "IPv6 extension headers": {
    packets: [
      ip6(0, join("3c00 05020000 0100", "1100 040105 010100", payload)),
      ip6(43, join("1102 0401 00000000", IPV6[0], payload)),
      ip6(44, join("1100 0001 00000007", payload.subarray(0, 16))),
      ip6(44, join("1100 0010 00000007", payload.subarray(16))),
    ],
    expected: { "ipv6.opt.tel": "5", "ipv6.routing.srh.addr": "2001:db8::1", "ipv6.reassembled.length": "24" },
  },
};
