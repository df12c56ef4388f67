import { ascii, IPV6, ip, join, type Part, padTo, type Sample, tlvOf, u16, u32, zeros } from "../build.ts";

const chunk = (type: number, flags: number, ...parts: Part[]) =>
  padTo(4, tlvOf(2, 2, 4)((type << 8) | flags, ...parts));
const parameter = (type: number, ...parts: Part[]) => padTo(4, tlvOf(2, 2, 4)(type, ...parts));
const ask = (tag: number, ...chunks: Part[]) => ip(132, join(u16(5000), u16(6000), u32(tag), u32(0), ...chunks));
const answer = (tag: number, ...chunks: Part[]) =>
  ip(132, join(u16(6000), u16(5000), u32(tag), u32(0), ...chunks), { reply: true });
const data = (flags: number, tsn: number, text: string, sequence = 0) =>
  chunk(0, flags, u32(tsn), u16(1), u16(sequence), u32(0), ascii(text));
const address = parameter(5, "c0000201");

export const samples: Record<string, Sample> = {
  "an association": {
    packets: [
      ask(
        0,
        chunk(
          1,
          0,
          u32(10),
          "00010000 000a 000b",
          u32(100),
          address,
          parameter(6, IPV6[0]),
          parameter(9, u32(5)),
          parameter(11, ascii("host\0")),
          parameter(12, "0005 0006"),
          parameter(0x8000),
          parameter(0xc000),
          parameter(0x8008, "c1 80 0f"),
          parameter(0x8002, zeros(4)),
          parameter(0x8003, "80 c1"),
          parameter(0x8004, "0001"),
          parameter(0xc006, u32(1)),
          parameter(0x4999, "01"),
        ),
      ),
      answer(
        10,
        chunk(
          2,
          0,
          u32(20),
          "00010000 000a 000b",
          u32(200),
          parameter(7, "0102030405"),
          parameter(8, parameter(0xc000)),
        ),
      ),
      ask(20, chunk(10, 0, "0102030405"), data(3, 100, "hello")),
      answer(10, chunk(11, 0), chunk(3, 0, u32(100), "00010000 0000 0000")),
      ask(20, data(2, 101, "one ", 1)),
      ask(20, data(0, 102, "two ", 1), data(1, 103, "end", 1)),
      ask(20, data(7, 105, "free")),
      ask(20, data(7, 105, "free")),
      answer(10, chunk(3, 0, u32(103), "00010000 0001 0001 0002 0002", u32(105))),
      ask(20, data(3, 100, "hello")),
      answer(10, data(11, 200, "back")),
      ask(20, chunk(4, 0, parameter(1, "010203"))),
      answer(10, chunk(5, 0, parameter(1, "010203"))),
      ask(
        20,
        chunk(192, 0, u32(105), "0001 0002"),
        chunk(12, 0, u32(1)),
        chunk(13, 0, u32(1)),
        chunk(15, 0, "0000 0001", zeros(20)),
        chunk(132, 0, zeros(4)),
        chunk(99, 0, "01"),
      ),
      ask(
        20,
        chunk(
          193,
          0,
          u32(1),
          address,
          parameter(0xc001, u32(2), address),
          parameter(0xc002, u32(3), address),
          parameter(0xc004, u32(4), address),
        ),
      ),
      answer(10, chunk(128, 0, u32(1), parameter(0xc005, u32(2)), parameter(0xc003, u32(3), parameter(4)))),
      ask(20, chunk(130, 0, parameter(13, u32(1), u32(2), u32(3), "0001"), parameter(16, u32(1), u32(1)))),
      answer(
        10,
        chunk(
          9,
          0,
          parameter(1, "0001 0000"),
          parameter(2, u32(1), "0007"),
          parameter(3, u32(9)),
          parameter(5, address),
          parameter(6, chunk(99, 0)),
          parameter(8, parameter(0xc000)),
          parameter(9, u32(1)),
          parameter(13, ascii("why")),
          parameter(99, "01"),
        ),
      ),
      ask(20, chunk(7, 0, u32(200))),
      answer(10, chunk(8, 0)),
      ask(20, chunk(14, 1)),
      ask(77, chunk(6, 0, parameter(12, ascii("bye")))),
      ask(78, data(3, 7, "stray")),
      answer(79, chunk(3, 0, u32(7), "00010000 0000 0000")),
    ],
    expected: { "sctp.init_initial_tsn": "100", "sctp.parameter_hostname": "host" },
  },
};
