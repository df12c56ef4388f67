import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { ascii, join, type Part, type Sample, tcpSession, u16, u32 } from "../build.ts";
import { counted } from "../secure.ts";

export const frame = (type: number, flags: number, stream: number, ...payload: Part[]) =>
  join(u32(join(...payload).length).slice(1), [type, flags], u32(stream), ...payload);
export const header = (name: string, value: string) => join("00", counted(1, ascii(name)), counted(1, ascii(value)));
export const PREFACE = ascii("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n");

const ZIPPED = gzipSync("hello\n");
const FIELDS = "089601 1102000000000000f0 1d0000803f 2203616263 80010a";

function websocketFrame(first: number, payload: Part, isMasked = false) {
  const bytes = join(payload);
  const length = bytes.length < 126 ? [bytes.length] : [126, ...u16(bytes.length)];
  if (!isMasked) return join([first], length, bytes);
  return join(
    [first, length[0] | 0x80],
    length.slice(1),
    "01020304",
    bytes.map((byte, i) => byte ^ ((i % 4) + 1)),
  );
}
const deflated = (text: string, dictionary?: Uint8Array) =>
  deflateRawSync(text, { finishFlush: constants.Z_SYNC_FLUSH, dictionary }).subarray(0, -4);

export const samples: Record<string, Sample> = {
  "every frame, a body in parts, and a gRPC call": {
    packets: tcpSession(80, [
      [">", join(PREFACE, frame(4, 0, 0, "0001 00001000 0099 00000001"))],
      [
        ">",
        join(
          frame(1, 8, 1, "02 3fe11f 828684 4188 2f91d35d055c87a7 0000"),
          frame(9, 4, 1, "0f06 02 3132", "10 0178 03253230"),
        ),
      ],
      [
        "<",
        join(
          frame(1, 4, 1, "88", header("content-type", "text/plain"), header("content-encoding", "gzip")),
          frame(0, 8, 1, "01", ZIPPED.subarray(0, 9), "00"),
        ),
      ],
      ["<", frame(0, 1, 1, ZIPPED.subarray(9))],
      [
        "<",
        join(
          frame(5, 4, 1, "00000002 8284"),
          frame(2, 0, 3, "8000000110"),
          frame(3, 0, 3, "00000008"),
          frame(6, 0, 0, "0102030405060708"),
        ),
      ],
      [
        "<",
        join(
          frame(10, 0, 0, "0001 6f 6833"),
          frame(12, 0, 0, counted(2, ascii("https://a"))),
          frame(16, 0, 0, "00000001", ascii("u=1")),
          frame(0x55, 0, 0, "aa"),
        ),
      ],
      [
        ">",
        frame(
          1,
          4,
          5,
          "8386be",
          header(":path", "/a.B/C"),
          header("content-type", "application/grpc"),
          header("grpc-encoding", "gzip"),
        ),
      ],
      [">", frame(0, 0, 5, "00", counted(4, FIELDS))],
      [">", frame(0, 1, 5, "01", counted(4, gzipSync(join("0801"))))],
      ["<", join(frame(8, 0, 0, "00000100"), frame(7, 0, 0, "00000005 00000001", ascii("bye")))],
    ]),
    expected: {
      "http2.request.full_uri": "http://example.com/,http://example.com/a.B/C",
      "protobuf.field.value.uint32": "150,1065353216,10,1",
    },
  },
  "WebSocket's frames, in fragments and deflated": {
    packets: tcpSession(80, [
      [">", ascii("GET / HTTP/1.1\r\nUpgrade: websocket\r\n\r\n")],
      [
        "<",
        ascii(
          "HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nSec-WebSocket-Extensions: permessage-deflate\r\n\r\n",
        ),
      ],
      [">", websocketFrame(0x81, ascii("masked"), true)],
      ["<", websocketFrame(0x82, new Uint8Array(130))],
      ["<", websocketFrame(0x01, ascii("ab"))],
      ["<", join(websocketFrame(0x89, "70"), websocketFrame(0x8a, ""))],
      ["<", websocketFrame(0x80, ascii("cd"))],
      ["<", websocketFrame(0xc1, deflated("once and again"))],
      ["<", websocketFrame(0xc1, deflated("once and again", ascii("once and again")))],
      [">", websocketFrame(0x88, join("03e8", ascii("bye")), true)],
    ]),
    expected: {
      "websocket.payload.text": "masked,abcd,once and again,once and again",
      "websocket.payload.close.status_code": "1000",
    },
  },
};
