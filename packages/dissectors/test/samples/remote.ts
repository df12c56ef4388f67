import { ascii, join, type Part, type Sample, tcpSession } from "../build.ts";
import { counted, filled } from "../secure.ts";

const text = (value: string) => counted(4, ascii(value));
const packet = (...payload: Part[]) => counted(4, "04", ...payload, "00000000");
const offer = (exchanges: string) =>
  packet(
    "14",
    filled(1, 16),
    ...[exchanges, "ssh-rsa", "3des-cbc", "3des-cbc", "hmac-md5", "hmac-md5", "none", "none", "", ""].map(text),
    "0000000000",
  );
const subnegotiation = (...parts: Part[]) => join("fffa", ...parts, "fff0");

export const samples: Record<string, Sample> = {
  "SSH's key exchange, in both versions": {
    packets: [
      ...tcpSession(22, [
        [">", ascii("SSH-2.0-client\r\n")],
        ["<", ascii("SSH-2.0-server\r\n")],
        [">", offer("x,curve25519-sha256")],
        ["<", offer("curve25519-sha256,y")],
        [">", packet("1e", counted(4, "bb"))],
        [
          "<",
          join(
            packet(
              "1f",
              counted(4, text("ssh-ed25519"), counted(4, "aa")),
              counted(4, "dd"),
              counted(4, text("ssh-rsa"), counted(4, "aabb")),
            ),
            packet("15"),
          ),
        ],
        [">", packet("15")],
        [">", filled(0x77, 44)],
      ]),
      ...tcpSession(
        22,
        [
          ["<", ascii("SSH-1.5-server\n")],
          [">", ascii("SSH-1.5-client\n")],
          ["<", "0000000d 000000 02 1111111111111111 22222222"],
          ["<", "0000000d 000000 77 1111111111111111 22222222"],
        ],
        40_001,
      ),
    ],
    expected: {
      "ssh.kex.hassh_algorithms": "x,curve25519-sha256;3des-cbc;hmac-md5;none",
      "ssh.message_code": "20,20,30,31,21,21,2",
    },
  },
  "Telnet's negotiations and text": {
    packets: tcpSession(23, [
      [
        ">",
        join(
          "fffb18 fffd01 fffe63 fff1",
          subnegotiation("18 00", ascii("vt100")),
          subnegotiation("1f 0050 0018"),
          subnegotiation("20 00 39"),
        ),
      ],
      [
        "<",
        join(
          subnegotiation("18 01"),
          subnegotiation("21 01"),
          subnegotiation("25 01 0202"),
          subnegotiation("26 01 01 02"),
        ),
      ],
      ["<", ascii("Welcome\r\nlogin: ")],
      [">", ascii("ada\r\0")],
    ]),
    expected: { "telnet.string_subopt.value": "vt100", "telnet.naws_subopt.width": "80" },
  },
};
