import { ascii, domain, IPV6, join, type Part, type Sample, tcpSession, u16, udp } from "../build.ts";

const question = join(domain("example.com"), "0001 0001");
const query = join("0007 0100 0001 0000 0000 0000", question);
const record = (type: number, data: Part, typeClass = "0001") =>
  join("c00c", u16(type), typeClass, "00000e10", u16(join(data).length), data);
const response = (...records: Uint8Array[]) =>
  join("0007 8180 0001", u16(records.length), "0000 0000", question, ...records);
const host = join("02 6d78 c00c");
const framed = join(u16(query.length), query);

export const samples: Record<string, Sample> = {
  "common records": {
    packets: [
      udp(4000, 53, query),
      udp(4000, 53, query),
      udp(
        4000,
        53,
        response(
          record(1, "c0000250"),
          record(28, IPV6[0]),
          record(5, host),
          record(15, join("000a", host)),
          record(16, "026162 00"),
          record(6, join(host, host, "00000001 00000e10 00000384 00093a80 0000003c")),
          record(33, join("0001 0002 01bb", host)),
          record(257, join("0005", ascii("issueca.example"))),
          record(65, "0001 00 00010003026832 0003000201bb"),
          record(29, "00121613 89172dd0 70be15f0 00988d20"),
        ),
        { reply: true },
      ),
    ],
    expected: {
      "dns.a": "192.0.2.80",
      "dns.mx.mail_exchange": "mx.example.com",
      "dns.retransmit_request_in": "1",
      "dns.time": "0.020000000",
    },
  },
  "DNSSEC and EDNS": {
    packets: [
      udp(
        4000,
        53,
        response(
          record(48, "0101 03 08 01020304"),
          record(46, join("0001 08 02 00000e10 65000000 64000000 080f", host, "aabb")),
          record(47, join(host, "0002 4001")),
          record(50, "01 01 000a 01ab 05 0102030405 000140"),
          record(43, "080f 08 02 aabb"),
          record(41, "00080007000118000a0000 000a0008 0102030405060708", "1000"),
        ),
        { reply: true },
      ),
    ],
    expected: { "dns.dnskey.key_id": "2063", "dns.nsec3.hash_value": "04106105", "dns.opt.client.addr4": "10.0.0.0" },
  },
  "over TCP, split and joined": {
    packets: tcpSession(53, [
      [">", framed.subarray(0, 1)],
      [">", framed.subarray(1, 20)],
      [">", join(framed.subarray(20), framed.with(3, 8))],
    ]),
    expected: { "dns.id": "0x0007,0x0008", "tcp.segment": "4,5,6" },
  },
  "multicast forms, and an unusual port": {
    packets: [
      udp(5353, 5353, response(record(1, "c0000250", "8001"))),
      udp(4000, 5355, query),
      udp(61_000, 62_000, query),
    ],
    expected: { "dns.resp.cache_flush": "1", llmnr: "1", dns: "1" },
  },
  "a name that loops, and one that is cut": {
    packets: [udp(4000, 53, "0007 0100 0001 0000 0000 0000 c00c 0001 0001"), udp(4001, 53, query.subarray(0, 15))],
    expected: { "_ws.malformed.expert": "1" },
  },
};
