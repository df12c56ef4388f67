import { ascii, ethernet, join, type Part, type Sample, u16, zeros } from "../build.ts";

const eapol = (type: number, body: Part = [], reply = false) =>
  ethernet(0x888e, join([2, type], u16(join(body).length), body), { reply });
export const eapMessage = (code: number, id: number, ...parts: Part[]) =>
  join([code, id], u16(4 + join(...parts).length), ...parts);
const request = (id: number, ...parts: Part[]) => eapol(0, eapMessage(1, id, ...parts));
const response = (id: number, ...parts: Part[]) => eapol(0, eapMessage(2, id, ...parts), true);

const SIMPLE_CONFIG = "fe 00372a 00000001";

export const samples: Record<string, Sample> = {
  "port access": {
    packets: [
      eapol(1),
      join(eapol(2), zeros(42)),
      eapol(3, join("01 0005 0000000000000001", zeros(16), "81", zeros(16), "0102030405")),
      eapol(3, join("01 0005 0000000000000002", zeros(16), "02", zeros(16))),
      eapol(3, "07 0102"),
      eapol(9, "0102"),
      eapol(
        5,
        join(
          "0100f01d",
          zeros(24),
          "0080c201 aa000000",
          "01000010",
          zeros(16),
          "04100024 00000001 0080c20001000002",
          zeros(24),
          "ff000010",
          zeros(16),
        ),
      ),
    ],
    expected: { "eapol.keydes.key": "0102030405", "eapol.keydes.key_index.number": "1,2" },
  },
  "protected setup, with messages sent twice": {
    packets: [
      request(1, "01"),
      response(1, "01", ascii("enrollee")),
      response(1, "01", ascii("enrollee")),
      request(2, SIMPLE_CONFIG, "01 00"),
      response(2, SIMPLE_CONFIG, "04 00 1022000104 10200006020000000002 101a0010", zeros(16), "103200c0", zeros(192)),
      response(2, SIMPLE_CONFIG, "04 00 100400020022 101000020008 100d000101 102d000480000000"),
      request(3, SIMPLE_CONFIG, "04 02 0019 1022000108 10390010", zeros(16)),
      ...["1014", "1015", "103d", "103e", "1018"].map((type, i) =>
        request(4 + i, SIMPLE_CONFIG, "0400", type, "0020", zeros(32)),
      ),
      response(8, SIMPLE_CONFIG, "05 00 102200010f 10050008", zeros(8)),
    ],
    expected: { "wps.message_type": "0x04,0x08,0x0f", "eap.wps.msglen": "25" },
  },
  methods: {
    packets: [
      request(1, "01"),
      request(1, "01"),
      response(1, "01", ascii("alice")),
      request(2, "02", ascii("hello")),
      response(2, "03 19 15"),
      request(3, "04 04 01020304", ascii("x")),
      response(3, "04 09 01020304"),
      request(4, "11 01 00 08", zeros(8), ascii("alice")),
      response(4, "11 01 00 18", zeros(24), ascii("alice")),
      eapol(0, eapMessage(3, 4)),
      request(5, "11 01 00 08", zeros(8), ascii("alice")),
      response(5, "11 01 00 18", zeros(24), ascii("alice")),
      request(6, "1a 01 06 0018 10", zeros(16), ascii("nas")),
      response(6, "1a 02 06 003b 31", zeros(49), ascii("alice")),
      request(7, "1a 03 06 0008", ascii("S=00")),
      response(7, "1a 03"),
      request(8, "1a 04 06 0009", ascii("E=691")),
      request(9, "19 21"),
      response(9, "19 01"),
      request(10, "0d 20"),
      request(11, "15 20"),
      request(12, "2b 21 0004 0002 abcd"),
      request(13, "06", ascii("Password")),
      request(14, "fe 001234 00000001 0102"),
      request(15, "12 0a 0000 0f02 0002 0001 0000 1101 0000"),
      response(15, "17 05 0000 0e03 0005", ascii("alice"), "000000 0b05 0000", zeros(16)),
      request(16, "32 0c 0000 0c01 4000"),

      eapol(0, eapMessage(4, 17)),
      eapol(0, eapMessage(5, 18, "0102")),
    ],
    expected: { "eap.desired_type": "25", "eap.ms_chap_v2.name": "nas,alice" },
  },
};
