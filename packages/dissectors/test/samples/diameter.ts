import { ascii, join, type Part, type Sample, tcpSession, u32, zeros } from "../build.ts";

const u24 = (value: number) => u32(value).slice(1);
function avp(code: number, value: Part, vendor?: number) {
  const body = join(vendor === undefined ? [] : u32(vendor), value);
  return join(u32(code), vendor === undefined ? "40" : "c0", u24(8 + body.length), body, zeros(-body.length & 3));
}
const message = (flags: number, command: number, application: number, id: number, ...avps: Part[]) =>
  join("01", u24(20 + join(...avps).length), [flags], u24(command), u32(application), u32(id), u32(id), ...avps);
const origin = [avp(264, ascii("a.example")), avp(296, ascii("example"))];
const credit = message(
  0xc0,
  272,
  4,
  2,
  avp(263, ascii("a;1")),
  avp(416, u32(1)),
  avp(55, "e8fe6f80"),
  avp(437, avp(421, "0000000000001000")),
  avp(445, join(avp(447, "ffffffffffffffff"), avp(429, "fffffffe"))),
  avp(25, "0102"),
  avp(25, ascii("text")),
  avp(33, ""),
);

export const samples: Record<string, Sample> = {
  "capabilities and credit control": {
    packets: tcpSession(3868, [
      [
        ">",
        message(
          0x80,
          257,
          0,
          1,
          ...origin,
          avp(257, "0001 c0000201"),
          avp(257, join("0002 20010db8", zeros(12))),
          avp(266, u32(10415)),
          avp(260, join(avp(266, u32(0)), avp(258, u32(4)))),
        ),
      ],
      ["<", message(0, 257, 0, 1, avp(268, u32(2001)), avp(268, u32(9999)), ...origin)],
      [">", credit.slice(0, 30)],
      [">", credit.slice(30)],
      [
        "<",
        join(
          message(
            0x60,
            272,
            4,
            2,
            avp(99_999, "01"),
            avp(9999, "01", 10415),
            avp(1, "01", 99_999),
            avp(1032, u32(1004), 10415),
            avp(268, "01"),
          ),
          message(0x80, 9999, 99, 3),
        ),
      ],
    ]),
    expected: { "diameter.CC-Total-Octets": "4096" },
  },
};
