import { ascii, datagram, ethernet, ipPacket, join, type Sample, zeros } from "../build.ts";

const packet = ipPacket(17, datagram(4000, 4001, ascii("hi")));
const arp = (opcode: string, sender: string, target: string) =>
  ethernet(0x0806, `0001 0800 06 04 ${opcode} ${sender} ${target}`);

export const samples: Record<string, Sample> = {
  "padding, trailer and check sequence": {
    packets: [
      ethernet(0x0800, join(packet, zeros(16))),
      ethernet(0x0800, join(packet, zeros(16), "aabb 01020304")),
      ethernet(0x1234, "0102"),
    ],
    expected: { "eth.trailer": "aabb", "eth.fcs": "0x01020304", "eth.type": "0x0800,0x0800,0x1234" },
  },
  "stacked tags": {
    packets: [ethernet(0x88a8, join("001e 8100 c064 0800", packet))],
    expected: { "ieee8021ad.id": "30", "vlan.id": "100", "vlan.priority": "6" },
  },
  "ARP, with a duplicate address": {
    packets: [
      arp("0001", "020000000001 0a000001", "000000000000 0a000002"),
      arp("0002", "020000000002 0a000002", "020000000001 0a000001"),
      arp("0001", "020000000009 0a000001", "000000000000 0a000001"),
      arp("0001", "020000000003 00000000", "000000000000 0a000003"),
    ],
    expected: { "arp.duplicate-address-frame": "2", "arp.isannouncement": "1", "arp.isprobe": "1" },
  },
  "Linux cooked": {
    encapsulation: 25,
    packets: [join("0004 0001 0006 020000000001 0000 0800", packet)],
    expected: { "sll.pkttype": "4" },
  },
  "Linux cooked v2": {
    encapsulation: 210,
    packets: [join("0800 0000 00000002 0001 00 06 020000000001 0000", packet)],
    expected: { "sll.ifindex": "2" },
  },
  loopback: {
    encapsulation: 15,
    packets: [join("02000000", packet), join("00000002", packet)],
    expected: { "null.family": "2,2" },
  },
  raw: { encapsulation: 7, packets: [packet], expected: { "frame.protocols": "raw:ip:udp:data" } },
};
