import { ascii, join, type Part, type Sample, tcpSession, u16, u32, udp, zeros } from "../build.ts";
import { certificate, commonName } from "../certificates.ts";
import {
  alpn,
  CLIENT_RANDOM,
  clientHello,
  counted,
  extension,
  filled,
  message,
  PRE_SHARED_KEY,
  record,
  SERVER_RANDOM,
  sealWithSharedKey,
  serverHello,
  serverName,
} from "../secure.ts";

const SHARE = join("001d", counted(2, filled(7, 32)));
const TIMESTAMPS = counted(2, counted(2, "00", filled(0xab, 32), "0000016000000001 0000 0403", counted(2, "aabb")));
const CHAIN = message(11, counted(3, counted(3, certificate())));

const HELLO = clientHello(
  "0a0a 1301 c02f",
  extension(0x1a1a),
  serverName("example.test"),
  extension(1, "02"),
  extension(5, "01 0000 0000"),
  extension(10, counted(2, "2a2a 001d 0017")),
  extension(11, counted(1, "00")),
  extension(13, counted(2, "0403 0602")),
  alpn("h2", "http/1.1"),
  extension(19, counted(1, "00")),
  extension(21, zeros(4)),
  extension(23),
  extension(27, counted(1, "0002")),
  extension(35),
  extension(43, counted(1, "0304 0303")),
  extension(45, counted(1, "01")),
  extension(51, counted(2, SHARE)),
  extension(17513, counted(2, counted(1, ascii("h2")))),
  extension(65281, "00"),
  extension(41, counted(2, counted(2, "aabb"), "00000001"), counted(2, counted(1, zeros(32)))),
);

const FLIGHT = join(
  record(22, serverHello("c02f", alpn("h2"), extension(18, TIMESTAMPS))),
  record(22, CHAIN.subarray(0, 40)),
  record(22, CHAIN.subarray(40)),
  record(
    22,
    message(12, "03 001d", counted(1, filled(5, 32)), "0804", counted(2, "aabb")),
    message(13, counted(1, "01"), counted(2, "0401"), counted(2, counted(2, commonName("Test CA")))),
    message(14),
  ),
);

const sealed = (fromServer: boolean, sequence: number, type: number, plain: Part) =>
  record(type, sealWithSharedKey(fromServer, join("00000000", u32(sequence)), type, "0303", plain));
const FINISHED = message(20, filled(9, 12));
const KEY_EXCHANGE = message(16, counted(2, ascii("client")));

const datagramRecord = (type: number, epoch: number, sequence: number, content: Part) =>
  join([type], "fefd", u16(epoch), "0000", u32(sequence), counted(2, content));
const sealedDatagram = (fromServer: boolean, sequence: number, type: number, plain: Part) =>
  datagramRecord(
    type,
    1,
    sequence,
    sealWithSharedKey(fromServer, join("00010000", u32(sequence)), type, "fefd", plain),
  );
/** The part of a message from `start` to `end`, as DTLS frames it. */
const fragment = (whole: Uint8Array, sequence: number, start = 0, end = whole.length - 4) =>
  join(whole.subarray(0, 4), u16(sequence), u32(start).slice(1), counted(3, whole.subarray(4 + start, 4 + end)));
const SRTP = counted(2, extension(14, counted(2, "0001"), "00"));
const datagramHello = (cookie: Part, extensions: Part = "") =>
  message(1, "fefd", CLIENT_RANDOM, "00", counted(1, cookie), "0002 c0a8 0100", extensions);
const DATAGRAM_ANSWER = message(2, "fefd", SERVER_RANDOM, "00 c0a8 00");
const fromClient = (...records: Part[]) => udp(40_000, 5684, join(...records));
const fromServer = (...records: Part[]) => udp(40_000, 5684, join(...records), { reply: true });

export const samples: Record<string, Sample> = {
  "handshakes of each version, across records and segments": {
    packets: [
      ...tcpSession(443, [
        [">", record(22, HELLO)],
        ["<", FLIGHT.subarray(0, 150)],
        ["<", FLIGHT.subarray(150)],
        [">", join(record(22, message(16, counted(1, filled(6, 32)))), record(20, "01"), record(22, filled(0x77, 40)))],
        [
          "<",
          join(record(22, message(4, "00001c20", counted(2, "aabb"))), record(24, "01", counted(2, "aa"), zeros(16))),
        ],
        [">", join(record(23, "aabb"), record(21, filled(0x77, 26)))],
        ["<", record(21, "0228")],
        ["<", "990102030405"],
      ]),
      ...tcpSession(
        8443,
        [
          [">", record(22, HELLO)],
          [
            "<",
            join(
              record(22, serverHello("1301", extension(43, "0304"), extension(51, SHARE))),
              record(20, "01"),
              record(23, filled(3, 20)),
            ),
          ],
        ],
        40_001,
      ),
      ...tcpSession(443, [[">", join("801f 01 0301 0006 0000 0010 00002f 010080", filled(3, 16))]], 40_002),
      udp(40_003, 4444, datagramRecord(22, 0, 0, fragment(datagramHello("", SRTP), 0))),
    ],
    expected: {
      "dtls.use_srtp.protection_profile": "0x0001",
      "tls.handshake.extensions_server_name": "example.test,example.test",
      "tls.handshake.ja3s_full": "771,49199,16-18,771,4865,43-51",
      "tls.handshake.type": "1,2,11,12,13,14,16,4,1,2,1",
    },
  },
  "decryption with a pre-shared key, in TLS and DTLS": {
    preferences: { "tls.psk": PRE_SHARED_KEY, "dtls.psk": PRE_SHARED_KEY },
    packets: [
      ...tcpSession(443, [
        [">", record(22, clientHello("c0a8"))],
        ["<", record(22, serverHello("c0a8"), message(14))],
        [">", join(record(22, KEY_EXCHANGE), record(20, "01"), sealed(false, 0, 22, FINISHED))],
        ["<", join(record(20, "01"), sealed(true, 0, 22, FINISHED))],
        [">", sealed(false, 1, 23, ascii("GET /secret HTTP/1.1\r\nHost: a\r\n\r\n"))],
        [
          "<",
          sealed(true, 1, 23, ascii("HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: 6\r\n\r\nabc")),
        ],
        ["<", sealed(true, 2, 23, ascii("def"))],
        [">", sealed(false, 2, 21, "0100")],
      ]),
      fromClient(datagramRecord(22, 0, 0, fragment(datagramHello(""), 0))),
      fromServer(datagramRecord(22, 0, 0, fragment(message(3, "fefd", counted(1, "aabb")), 0))),
      fromClient(datagramRecord(22, 0, 1, fragment(datagramHello("aabb"), 1))),
      fromServer(datagramRecord(22, 0, 1, fragment(DATAGRAM_ANSWER, 1, 0, 10))),
      fromServer(
        datagramRecord(22, 0, 2, fragment(DATAGRAM_ANSWER, 1, 10)),
        datagramRecord(22, 0, 3, fragment(message(14), 2)),
      ),
      fromClient(
        datagramRecord(22, 0, 2, fragment(KEY_EXCHANGE, 2)),
        datagramRecord(20, 0, 3, "01"),
        sealedDatagram(false, 0, 22, fragment(FINISHED, 3)),
      ),
      fromClient(sealedDatagram(false, 1, 23, join("41 01 0001 aa b4", ascii("lamp")))),
    ],
    expected: { "http.request.full_uri": "https://a/secret", "http.file_data": "abcdef", "coap.opt.uri_path": "lamp" },
  },
};
