import { ascii, join, type Part, type Sample, tcpSession, udp } from "../build.ts";
import { counted } from "../secure.ts";

const mqtt = (first: number, ...body: Part[]) => join([first], counted(1, ...body));
const text = (value: string) => counted(2, ascii(value));
const coap = (arrow: ">" | "<", ...parts: Part[]) => udp(40_000, 5683, join(...parts), { reply: arrow === "<" });

const MODBUS_EXCHANGES = [
  ["01 0013 000a", "01 02 cd01"],
  ["03 006b 0002", "03 04 022b0000"],
  ["04 0001 0001", "84 02"],
  ["05 00ac ff00", "05 00ac ff00"],
  ["08 000b 0000", "08 000b 0005"],
  ["0c", "0c 0a 0000 0108 0121 2000 8241"],
  ["10 0001 0001 02 000a", "10 0001 0001"],
  ["14 07 06 0004 0001 0001", "14 04 03 06 0dfe"],
  ["16 0004 00f2 0025", "16 0004 00f2 0025"],
  ["18 04de", "18 0004 0001 01b8"],
  ["2b 0e 01 00", "2b 0e 01 01 00 00 01 00 01 41"],
];

export const samples: Record<string, Sample> = {
  "MQTT 5 and 3.1.1": {
    packets: [
      ...tcpSession(1883, [
        [
          ">",
          mqtt(
            0x10,
            text("MQTT"),
            "05 c6 003c",
            counted(1, "11 0000000a 26", text("k"), text("v")),
            text("id"),
            "00",
            text("will"),
            text("m"),
            text("ada"),
            text("pw"),
          ),
        ],
        ["<", mqtt(0x20, "01 00", counted(1, "24 01 22 000a"))],
        [
          ">",
          join(
            mqtt(0x32, text("a/b"), "0001", counted(1, "23 0001 0b 05"), "78"),
            mqtt(0x30, text(""), counted(1, "23 0001"), "79"),
          ),
        ],
        ["<", join(mqtt(0x40, "0001 10 00"), mqtt(0x62, "0001"))],
        [">", join(mqtt(0x82, "0002 00", text("c"), "05"), mqtt(0xa2, "0003 00", text("c")), mqtt(0xc0))],
        ["<", join(mqtt(0x90, "0002 00 01"), mqtt(0xb0, "0003 00 00"), mqtt(0xe0, "8b 00"))],
      ]),
      ...tcpSession(
        1883,
        [
          [">", mqtt(0x10, text("MQTT"), "04 02 003c", text("x"))],
          ["<", join(mqtt(0x20, "0000"), mqtt(0x90, "0002 80"))],
        ],
        40_001,
      ),
    ],
    expected: { "mqtt.topic": "a/b,a/b,c,c", "mqtt.username": "ada" },
  },
  "CoAP's options, blocks and streams": {
    packets: [
      coap(">", "41 01 0001 aa 3168 11ee 20 121633 4161 0162 43783d31 2132 6102 d11805"),
      coap("<", "61 45 0001 aa 6105 216c 40 213c 910a ff", ascii("hi")),
      coap(">", "41 01 0002 aa b161 c112"),
      coap("<", "61 45 0002 aa c0 b112 ff", ascii("yo")),
      coap(">", "60 00 0009"),
      coap("<", "50 84 0003 ff", ascii("no")),
      ...tcpSession(5683, [
        [">", "00 e1"],
        [">", "21 01 aa b161"],
      ]),
    ],
    expected: { "coap.block.reassembled.length": "4", "coap.opt.uri_query": "x=1" },
  },
  "Modbus's functions": {
    packets: tcpSession(
      502,
      MODBUS_EXCHANGES.flatMap((pair, id) =>
        pair.map((pdu, side): [">" | "<", Part] => [side ? "<" : ">", join([0, id, 0, 0], counted(2, "01", pdu))]),
      ),
    ),
    expected: { "modbus.regnum16": "107,108,1", "modbus.exception_code": "2", "modbus.object_str_value": "A" },
  },
};
