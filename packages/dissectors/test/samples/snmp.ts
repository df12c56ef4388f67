import { ascii, join, type Part, type Sample, udp, zeros } from "../build.ts";

function ber(tag: number, ...parts: Part[]) {
  const { length } = join(...parts);
  return join([tag, ...(length < 128 ? [length] : [0x82, length >> 8, length & 255])], ...parts);
}
const sequence = (...parts: Part[]) => ber(0x30, ...parts);
const int = (value: Part) => ber(2, value);
const text = (value: string) => ber(4, ascii(value));
const bind = (value: Part, name = "2b06010201010400") => sequence(ber(6, name), value);
const pdu = (type: number, ...binds: Part[]) =>
  ber(0xa0 + type, int([type === 2 ? 0 : type]), int("00"), int("00"), sequence(...binds));
const send = (bytes: Part, reply = false) => udp(50_000, 161, bytes, { reply });
const community = (version: string, body: Part, reply = false) =>
  send(sequence(int(version), text("public"), body), reply);
const v3 = (flags: string, engine: string, data: Part) =>
  send(
    sequence(
      int("03"),
      sequence(int("01"), int("00ffe3"), ber(4, flags), int("03")),
      ber(
        4,
        sequence(ber(4, engine), int("01"), int("02"), text("user"), ber(4, flags === "04" ? [] : zeros(12)), ber(4)),
      ),
      data,
    ),
  );
const scoped = (engine: string, body: Part) => sequence(ber(4, engine), text(""), body);

export const samples: Record<string, Sample> = {
  "versions 1, 2c and 3": {
    packets: [
      community("00", pdu(0, bind("0500"), bind("0500", "2b0601040109"))),
      community(
        "00",
        pdu(
          2,
          bind(int("ff")),
          bind(text("words")),
          bind(text("host"), "2b06010201010500"),
          bind(text("kind"), "2b06010201010100"),
          bind(ber(4, "00ff")),
          bind(ber(4)),
          bind(ber(6, "2b0601040109")),
          bind(ber(0x40, "c0000201")),
          bind(ber(0x41, "00ffffffff")),
          bind(ber(0x42, "05")),
          bind(ber(0x43, "0100")),
          bind(ber(0x44, "9f780442f60000")),
          bind(ber(0x46, "00ffffffffffffffff")),
          bind(ber(0x47, "01")),
          bind(ber(0x41, "ff")),
          bind(ber(0x49, "01")),
        ),
        true,
      ),
      community(
        "01",
        ber(0xa2, int("09"), int("00"), int("00"), sequence(bind("8000"), bind("8100"), bind("8200"))),
        true,
      ),
      ...[1, 3, 5, 6, 7].map((type) => community("01", pdu(type, bind("0500")))),
      community(
        "00",
        ber(
          0xa4,
          ber(6, "2b0601040109"),
          ber(0x40, "c0000201"),
          int("06"),
          int("01"),
          ber(0x43, "64"),
          sequence(bind(int("01"))),
        ),
      ),
      community("01", ber(0xa2, int("01"), int("02"), int("01"), sequence()), true),
      v3("04", "", scoped("", pdu(3))),
      ...[
        "80001f8880 01020304 05060708",
        "80001f8880 01020304 0506070800000000",
        "8000000903 00020000000001",
        "8000000903 020000000001",
        "8000000901 c0000201",
        "8000000904 6162",
        "8000000905 0102",
        "000000090102030405060708",
        "0102",
      ].map((engine) => v3("01", engine, scoped(engine, pdu(8, bind(ber(0x41, "01")))))),
      v3("07", "8000000905 0102", ber(4, zeros(16))),
      send(sequence(int("07"), text("x"))),
      send("0102"),
      send(join(sequence(int("01"), text("public"), pdu(7)), "0000")),
      udp(50_001, 161, sequence(int("01"), text("public"), pdu(7)).subarray(0, 20)),
    ],
    expected: { "snmp.agent_addr": "192.0.2.1", "snmp.value.timeticks": "256" },
  },
};
