import { ACK, ascii, FIN, RST, type Sample, SYN, tcp, tcpSession } from "../build.ts";

const up = (sequence: number, ack: number, flags: number, text = "", more = {}) =>
  tcp(4000, 4001, sequence, ack, flags, ascii(text), more);
const down = (sequence: number, ack: number, flags: number, more = {}) =>
  tcp(4000, 4001, sequence, ack, flags, [], { reply: true, ...more });

export const samples: Record<string, Sample> = {
  "options and window scaling": {
    packets: [
      up(100, 0, SYN, "", { options: "020405b4 0402 080a fffffffe 00000000 01 030307" }),
      down(500, 101, SYN | ACK, { options: "020405b4 01030302 220a 0102030405060708 0000" }),
      up(101, 501, ACK, "", { options: "1c048005 63040102" }),
    ],
    expected: { "tcp.window_size": "8192,8192,1048576", "tcp.options.timestamp.tsval": "4294967294" },
  },
  "loss and recovery": {
    packets: [
      up(100, 0, SYN),
      down(500, 101, SYN | ACK, { window: 10 }),
      up(101, 501, ACK),
      up(101, 501, ACK, "0123456789"),
      down(501, 111, ACK, { window: 0 }),
      up(111, 501, ACK, "p"),
      down(501, 111, ACK, { window: 0 }),
      down(501, 111, ACK),
      up(111, 501, ACK, "aaaaa"),
      up(121, 501, ACK, "ccccc"),
      down(501, 116, ACK),
      down(501, 116, ACK),
      down(501, 116, ACK, { options: "0101050a 00000079 0000007e" }),
      up(116, 501, ACK, "bbbbb"),
      up(116, 501, ACK, "bbbbb"),
      down(501, 126, ACK),
      up(101, 501, ACK, "0123456789"),
      up(125, 501, ACK),
      down(501, 126, ACK),
      up(126, 501, FIN | ACK),
      down(501, 127, RST | ACK),
      up(9000, 0, SYN),
    ],
    expected: {
      "tcp.analysis.duplicate_ack_num": "1,2",
      "tcp.analysis.fast_retransmission": "1",
      "tcp.analysis.reused_ports": "1",
      "tcp.options.sack_le": "21",
    },
  },
  "sequence numbers that wrap": {
    packets: [
      up(0xfffffffa, 0, SYN),
      down(7, 0xfffffffb, SYN | ACK),
      up(0xfffffffb, 8, ACK, "0123456789"),
      down(8, 5, ACK),
    ],
    expected: { "tcp.ack": "0,1,1,11", "tcp.analysis.acks_frame": "1,2,3" },
  },
  "a handshake that is repeated after a reset": {
    packets: [...tcpSession(9, []), tcp(40_000, 9, 1001, 5001, RST | ACK), ...tcpSession(9, [])],
    expected: { "tcp.stream": "0,0,0,0,0,0,0" },
  },
};
