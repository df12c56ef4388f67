import { ascii, join, type Part, type Sample, udp, zeros } from "../build.ts";
import {
  alpn,
  clientHello,
  counted,
  cryptoFrame,
  extension,
  filled,
  initialSecret,
  longPacket,
  QUIC_V2,
  serverHello,
  serverName,
  streamFrame,
  varint,
} from "../secure.ts";

const [FIRST_ID, CLIENT_ID, SERVER_ID] = ["8394c8f03e515708", "c1c1c1c1", "5e5e5e5e5e"];

const parameter = (type: Part, ...value: Part[]) => join(type, counted(1, ...value));
const PARAMETERS = extension(
  57,
  parameter("01", varint(300)),
  parameter("04", varint(1000)),
  parameter("0a", "03"),
  parameter("0c"),
  parameter("6ab2"),
  parameter("0d", "c0000201 01bb", zeros(16), "01bb", counted(1, "aa"), zeros(16)),
  parameter("0f", CLIENT_ID),
  parameter("11", "00000001 00000001"),
  parameter("1b", "aa"),
  ...["5057", "8000de1a", "c0000000ff03de1a", "7128", "7fff"].map((type) => parameter(type, "01")),
);
const HELLO = clientHello(
  "1301",
  serverName("example.test"),
  alpn("h3"),
  extension(43, counted(1, "0304")),
  PARAMETERS,
);

/** Most of these may not be in an Initial packet, but only that kind can be read without secrets. */
const OTHER_FRAMES = join(
  "01  03 09 00 01 01 01 01 01 02 03  04 04 05 06  05 04 07  07 01 aa  10 20  11 04 20  12 05  13 05  14 20  15 04 20  16 05",
  "18 01 00 04 aabbccdd",
  zeros(16),
  "19 00  1a 0102030405060708  1b 0102030405060708  1e  31 01 aa",
  streamFrame(4, 0, ascii("hi")),
  "1c 4128 06 03",
  ascii("bad"),
  "1d 05 00",
);

const fromClient = (...packets: Part[]) => udp(40_000, 443, join(...packets));
const fromServer = (...packets: Part[]) => udp(40_000, 443, join(...packets), { reply: true });
const clientInitial = (number: number, ...frames: Part[]) =>
  longPacket("Initial", FIRST_ID, CLIENT_ID, number, join(...frames), initialSecret(FIRST_ID, false));

export const samples: Record<string, Sample> = {
  "a handshake out of order, every frame, and each kind of packet": {
    packets: [
      fromClient(
        clientInitial(
          0,
          cryptoFrame(50, HELLO.subarray(50, 90)),
          "01",
          cryptoFrame(0, HELLO.subarray(0, 50)),
          zeros(5),
        ),
      ),
      fromClient(clientInitial(1, cryptoFrame(90, HELLO.subarray(90)))),
      fromClient(clientInitial(2, cryptoFrame(90, HELLO.subarray(90)))),
      fromServer(
        longPacket(
          "Initial",
          CLIENT_ID,
          SERVER_ID,
          0,
          join("02 02 00 00 02", cryptoFrame(0, serverHello("1301", extension(43, "0304")))),
          initialSecret(FIRST_ID, true),
        ),
        longPacket("Handshake", CLIENT_ID, SERVER_ID, 0, zeros(8), filled(1, 32)),
      ),
      fromClient(longPacket("Initial", SERVER_ID, CLIENT_ID, 3, OTHER_FRAMES, initialSecret(FIRST_ID, false))),
      fromClient("40", SERVER_ID, filled(7, 24)),
      udp(40_009, 443, join("40", SERVER_ID, filled(8, 24))),
      udp(
        40_001,
        443,
        longPacket(
          "Initial",
          "0102030405060708",
          "aa",
          0,
          cryptoFrame(0, HELLO),
          initialSecret("0102030405060708", false, QUIC_V2),
          QUIC_V2,
        ),
      ),
      udp(40_001, 443, join("f0 6b3343cf 01 aa 02 bbbb 4018", zeros(24)), { reply: true }),
      udp(40_001, 443, join("40 bbbb", zeros(24))),
      udp(40_001, 443, "8a 00000000 01 aa 08 0102030405060708 00000001 1a2a3a4a", { reply: true }),
    ],
    expected: {
      "tls.handshake.extensions_server_name": "example.test,example.test",
      "quic.connection.number": "0,0,0,0,0,0,0,1,1,1,1",
      "quic.cc.reason_phrase": "bad,",
    },
  },
  "the Retry packet of RFC 9001's appendix": {
    packets: [
      fromClient(longPacket("Initial", FIRST_ID, "", 0, zeros(8), initialSecret(FIRST_ID, false))),
      fromServer("ff000000010008f067a5502a4262b5746f6b656e04a265ba2eff4d829058fb3f0f2496ba"),
      fromClient(longPacket("Initial", "f067a5502a4262b5", "", 1, zeros(9), initialSecret("f067a5502a4262b5", false))),
    ],
    expected: { "quic.padding_length": "8,9", "quic.connection.number": "0,0,0", "quic.bad_retry": "" },
  },
};
