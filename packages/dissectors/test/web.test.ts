import fc from "fast-check";
import { expect, test } from "vitest";
import { HpackDecoder, MAX_HEADER_BYTES } from "../src/http2/hpack.ts";
import { expandPacketNumber } from "../src/quic/protection.ts";
import { Resequencer } from "../src/quic/resequencer.ts";
import { KeyLog } from "../src/tls/keys/key-log.ts";
import { ascii, framesOf, join, tcpSession, u16, udp } from "./build.ts";
import { engineFor, textOf } from "./harness.ts";
import { frame, header, PREFACE } from "./samples/http2.ts";
import { alpn, clientHello, counted, extension, record, serverName } from "./secure.ts";

function valuesOf(packets: Uint8Array[], name: string, preferences = {}) {
  const pass = engineFor({ preferences }).openSession().createPass();
  const items = pass.reader(name);
  return framesOf({ packets }).flatMap((each) => pass.dissect(each) && items().map(textOf));
}

/** Cuts bytes at some places. */
const piecesOf = (bytes: Uint8Array, cuts: number[]) =>
  [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b)].map((offset, i, all) => ({
    offset,
    bytes: bytes.subarray(offset, all[i + 1]),
  }));
const cuts = fc.array(fc.nat(), { maxLength: 8 });

test("JA4 gives Chrome's known fingerprint, and only when it is asked for", () => {
  const empty = [0x12, 0x17, 0x23, 0x15].map((type) => extension(type));
  const hello = clientHello(
    "2a2a 1301 1302 1303 c02b c02f c02c c030 cca9 cca8 c013 c014 009c 009d 002f 0035",
    extension(0x3a3a),
    serverName("example.test"),
    alpn("h2", "http/1.1"),
    ...empty,
    extension(0x1b, "02 0002"),
    extension(0x33, "0000"),
    extension(0x4469, "0003 026832"),
    extension(0x2d, "01 01"),
    extension(0x0d, counted(2, "0403 0804 0401 0503 0805 0501 0806 0601")),
    extension(0x05, "01 0000 0000"),
    extension(0x2b, "06 5a5a 0304 0303"),
    extension(0xff01, "00"),
    extension(0x0b, "01 00"),
    extension(0x0a, "0002 001d"),
  );
  const packets = tcpSession(443, [[">", record(22, hello)]]);
  expect(valuesOf(packets, "tls.handshake.ja4", { "tls.ja4": true })).toEqual(["t13d1516h2_8daaf6152771_e5627efa2ab1"]);
  expect(valuesOf(packets, "tls.handshake.ja4")).toEqual([]);
});

test("a hello reads the same however records and segments cut it", () => {
  const hello = clientHello("1301", serverName("example.test"));
  fc.assert(
    fc.property(cuts, cuts, (recordCuts, segmentCuts) => {
      const records = piecesOf(hello, recordCuts).flatMap(({ bytes }) => (bytes.length > 0 ? [record(22, bytes)] : []));
      const segments = piecesOf(join(...records), segmentCuts).flatMap(({ bytes }) =>
        bytes.length > 0 ? [[">", bytes]] : [],
      );
      expect(valuesOf(tcpSession(443, segments), "tls.handshake.extensions_server_name")).toEqual(["example.test"]);
    }),
    { numRuns: 40 },
  );
});

test("HPACK decodes the requests of RFC 7541's appendix C.4, however they are cut", () => {
  const blocks = [
    "828684418cf1e3c2e5f23a6ba0ab90f4ff",
    "828684be5886a8eb10649cbf",
    "828785bf408825a849e95ba97d7f8925a849e95bb8e8b4bf",
  ];
  fc.assert(
    fc.property(cuts, (places) => {
      const decoder = new HpackDecoder();
      const lists = blocks.map((block) =>
        piecesOf(join(block), places).flatMap(({ bytes }, i) =>
          decoder.decode(bytes, i === places.length).instructions.map(({ entry }) => entry.join("=")),
        ),
      );
      expect(lists[1].slice(3)).toEqual([":authority=www.example.com", "cache-control=no-cache"]);
      expect(lists[2]).toEqual([
        ":method=GET",
        ":scheme=https",
        ":path=/index.html",
        ":authority=www.example.com",
        "custom-key=custom-value",
      ]);
    }),
  );
});

test("HPACK takes any bytes, and never claims more than it was given", () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array()), (fragments) => {
      const decoder = new HpackDecoder();
      for (const fragment of fragments)
        expect(
          decoder.decode(fragment, false).instructions.reduce((total, { length }) => total + length, 0),
        ).toBeLessThanOrEqual(fragment.length);
    }),
  );
});

test("a small block that expands past the limit is cut", () => {
  const large = join("40 0161 7f a11e", new Uint8Array(4000).fill(0x61));
  const { instructions, isCut } = new HpackDecoder().decode(join(large, new Uint8Array(1000).fill(0xbe)), true);
  expect([isCut, instructions.length]).toEqual([true, Math.floor(MAX_HEADER_BYTES / 4033)]);
});

test("gRPC's messages read the same however frames cut them", () => {
  const messages = join(...[1, 2, 3].map((value) => join("00", counted(4, [8, value]))));
  const opening = join(PREFACE, frame(1, 4, 1, header(":path", "/a.B/C"), header("content-type", "application/grpc")));
  fc.assert(
    fc.property(cuts, (places) => {
      const segments = piecesOf(messages, places).map(({ bytes }) => [">", frame(0, 0, 1, bytes)]);
      expect(valuesOf(tcpSession(80, [[">", opening], ...segments]), "protobuf.field.value.uint32")).toEqual([
        "1",
        "2",
        "3",
      ]);
    }),
    { numRuns: 40 },
  );
});

test("QUIC's pieces give their stream once, in any order and with repeats", () => {
  const stream = Uint8Array.from({ length: 60 }, (_, i) => i);
  const shuffled = fc
    .tuple(cuts, cuts)
    .chain(([a, b]) =>
      fc.shuffledSubarray([...piecesOf(stream, a), ...piecesOf(stream, b)], { minLength: a.length + b.length + 2 }),
    );
  fc.assert(
    fc.property(shuffled, (pieces) => {
      const order = new Resequencer({ charge() {} });
      const parts = pieces.map(({ offset, bytes }) => {
        const { kind, skipped, joined } = order.add(1, offset, bytes);
        return kind === "next" ? (joined?.bytes ?? bytes.subarray(skipped)) : [];
      });
      expect(join(...parts)).toEqual(stream);
    }),
  );
});

test("a packet number near the last one is found from its low bytes", () => {
  expect(expandPacketNumber(0x9b32, 2, 0xa82f30ea)).toBe(0xa82f9b32);
  fc.assert(
    fc.property(fc.integer({ min: 200, max: 2 ** 40 }), fc.integer({ min: -120, max: 120 }), (largest, step) => {
      expect(expandPacketNumber((largest + step) % 256, 1, largest)).toBe(largest + step);
    }),
  );
});

test("a key log's secret is found among any other lines", () => {
  fc.assert(
    fc.property(fc.string(), fc.string(), fc.nat(0xffff), (before, after, number) => {
      const log = new KeyLog();
      log.addText(`${before}\nCLIENT_RANDOM AB ${Buffer.from(u16(number)).toString("hex")}\n${after}`);
      expect([...log.get("CLIENT_RANDOM", "ab")]).toEqual(u16(number));
    }),
  );
});

test("a DTLS handshake that agrees on SRTP gives its flow to RTP", () => {
  const body = join("fefd", new Uint8Array(32), "00 c02b 00", counted(2, extension(14, "0002 0001 00")));
  const hello = join(
    "16 fefd 0000 000000000000",
    counted(2, "02", counted(3, body).subarray(0, 3), "0000 000000", counted(3, body)),
  );
  const packets = [
    udp(40_000, 4444, hello, { reply: true }),
    udp(40_000, 4444, join("80600001 00000001 00000001", new Uint8Array(12))),
  ];
  expect([valuesOf(packets, "rtp.setup-method"), valuesOf(packets, "srtp.auth_tag")]).toEqual([
    ["DTLS-SRTP"],
    ["00".repeat(10)],
  ]);
});

test.each([
  ["smtp", 25, ["<220 hi\r\n", ">STARTTLS\r\n", "<220 go\r\n"], "Simple Mail Transfer Protocol"],
  ["imap", 143, [">a STARTTLS\r\n", "<a OK go\r\n"], "Internet Message Access Protocol"],
  ["pop", 110, [">STLS\r\n", "<+OK\r\n"], "Post Office Protocol"],
  ["ftp", 21, [">AUTH TLS\r\n", "<234 go\r\n"], "File Transfer Protocol (FTP)"],
  ["pgsql", 5432, [">\0\0\0\x08\x04\xd2\x16\x2f", "<S"], "PostgreSQL"],
  ["telnet", 23, ["<\xff\xfa\x2e\x01\xff\xf0", ">\xff\xfa\x2e\x01\xff\xf0"], "Telnet"],
])("%s hands its connection to TLS, and is what TLS then carries", (_, port, texts, title) => {
  const packets = tcpSession(port, [
    ...texts.map((text) => [text[0], ascii(text.slice(1))]),
    [">", record(23, "aabb")],
  ]);
  expect(valuesOf(packets, "tls.app_data_proto")).toEqual([title]);
});
