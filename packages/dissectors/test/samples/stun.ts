import { ascii, join, type Part, type Sample, tcpSession, u16, udp, zeros } from "../build.ts";

const attribute = (type: number, value: Part = []) =>
  join(u16(type), u16(join(value).length), value, zeros(-join(value).length & 3));
const message = (type: number, id: number, ...parts: Part[]) =>
  join(u16(type), u16(join(...parts).length), "2112a442", zeros(12).fill(id), ...parts);
const ask = (payload: Part, port = 3478) => udp(40_000, port, payload);
const tell = (payload: Part, port = 3478) => udp(40_000, port, payload, { reply: true });
const ADDRESS = "0001 1234 c0000201";

export const samples: Record<string, Sample> = {
  "bindings and relays": {
    packets: [
      ask(
        message(
          1,
          1,
          attribute(6, ascii("alice")),
          attribute(0x24, "6e0001ff"),
          attribute(0x25),
          attribute(0x802a, zeros(8)),
          attribute(3, "00000006"),
          attribute(8, zeros(20)),
          attribute(0x8028, "01020304"),
        ),
      ),
      ask(message(1, 1)),
      tell(
        message(
          0x101,
          1,
          attribute(1, ADDRESS),
          attribute(0x20, ADDRESS),
          attribute(0x20, join("0002 1234", zeros(16))),
          attribute(0x802b, ADDRESS),
          attribute(0x802c, ADDRESS),
          attribute(0x8022, ascii("server")),
        ),
      ),
      tell(message(0x101, 1)),
      ask(
        message(
          3,
          2,
          attribute(0x19, "11000000"),
          attribute(0x0d, "00000258"),
          attribute(0x17, "01000000"),
          attribute(0x18, "80"),
          attribute(0x1a),
          attribute(0x22, zeros(8)),
          attribute(0x10, "00000040"),
        ),
      ),
      tell(
        message(
          0x113,
          2,
          attribute(9, join("00000401", ascii("Unauthorized"))),
          attribute(0x14, ascii("example")),
          attribute(0x15, ascii("abc")),
          attribute(0x0a, "0025 0026"),
          attribute(0x8023, ADDRESS),
        ),
      ),
      ask(message(9, 3, attribute(0x0c, "40000000"), attribute(0x12, ADDRESS))),
      tell(message(0x109, 3, attribute(0x16, ADDRESS))),
      ask(
        message(
          0x16,
          4,
          attribute(0x13, "010203"),
          attribute(0x7777, "01"),
          attribute(0xc057, "0001000a"),
          attribute(0xc777, "01020304"),
          attribute(0x8029, zeros(8)),
        ),
      ),
      ask("4000 0004 01020304"),
      ask(join("4000 0014", message(1, 5))),
      tell(message(0x101, 9)),
      ask(
        message(
          1,
          6,
          attribute(0x8070, "00000002"),
          attribute(0x8054, ascii("1\0\0\0")),
          attribute(0x8008, "00000002"),
          attribute(0x8055, "00010002"),
          attribute(0x8050, "010203040506070809000000000000000000000100000002".slice(0, 48)),
          attribute(0x0f, "72c64bc6"),
          attribute(0x1c, zeros(32)),
          attribute(0x26, "0000"),
          attribute(0x27, "12340000"),
          attribute(0x8027, "00000001"),
          attribute(0x2a, "00000001"),
        ),
        16_000,
      ),
      ...tcpSession(3478, [
        [">", message(1, 7).slice(0, 10)],
        [">", message(1, 7).slice(10)],
        ["<", join(message(0x101, 7), "4000 0002 0102 0000")],
      ]),
      ...tcpSession(16_000, [
        [">", message(1, 8)],
        ["<", join("0014", message(0x101, 8))],
      ]),
    ],
    expected: { "stun.att.username": "alice" },
  },
};
