import {
  ACK,
  ascii,
  checksum,
  ethernet,
  ip,
  ipPacket,
  join,
  type Sample,
  summed,
  tcp,
  tcpSession,
  u16,
  u32,
  udp,
  zeros,
} from "../build.ts";

function toGroup(group: number, packet: Uint8Array) {
  packet.set([224, 0, 0, group], 16);
  packet.set([0, 0], 10);
  packet.set(checksum(packet.subarray(0, 20)), 10);
  return ethernet(0x0800, packet);
}

const report = (ttl: number) => toGroup(251, ipPacket(2, summed(join("16000000 e00000fb"), 2), { ttl }));
const digest = (length: number) =>
  udp(
    520,
    520,
    join("02020000 ffff0003 002c01", [length], u32(1), zeros(8), "0002", zeros(14), u32(1), "ffff0001", zeros(length)),
  );

export const samples: Record<string, Sample> = {
  "datagrams with no payload": {
    packets: [[], ascii("a"), [], ascii("b")].map((payload) => udp(5000, 9, payload)),
    expected: { "udp.time_delta": "0.010000000,0.020000000" },
  },
  "a ping from a clock that is ahead": {
    packets: [ip(1, summed(join("08000000 00010001", u32(1_700_000_035), u32(0), ascii("abcd")), 2))],
    expected: { "icmp.data_time_relative": "-35.000000000" },
  },
  "a report for a group whose own traffic has 255 hops": {
    packets: [report(1), report(255)],
    expected: {
      "ip.ttl": "1,255",
      "_ws.expert.message": '"Time To Live" != 1 for a packet sent to the Local Network Control Block (see RFC 3171)',
    },
  },
  "padding that starts within a word": {
    packets: [tcp(4000, 9, 1, 1, ACK, [], { options: "04020101 01010101 01010402" })],
    expected: { "tcp.option_kind": "4,1,1,1,1,1,1,1,1,4", "_ws.expert.message": "" },
  },
  "a cooked capture of a GRE tunnel": {
    encapsulation: 25,
    packets: [join("0000 030a 0000", zeros(8), "0800", ipPacket(253, "01"))],
    expected: { "frame.protocols": "sll:ip:data" },
  },
  "a boot file that is not given, over stale bytes": {
    packets: [udp(68, 67, join("01010600", zeros(104), "00616263", zeros(124), "63825363 350101 ff"))],
    expected: { "_ws.expert.message": "" },
  },
  "a speaker whose number needs four bytes": {
    packets: tcpSession(179, [[">", join("ff".repeat(16), "001d 01 04", u16(23_456), "00b4 c0000201 00")]]),
    expected: { "bgp.open.myas": "23456" },
  },
  "RIP digests of each length": {
    packets: [16, 20, 64].map(digest),
    expected: { "rip.auth_data_len": "16,20,64" },
  },
};
