import { gzipSync } from "node:zlib";
import { ACK, ascii, FIN, join, type Sample, tcp, tcpSession } from "../build.ts";

const get = (path: string) => ascii(`GET ${path} HTTP/1.1\r\nHost: example.com\r\nCookie: a=1; b=2\r\n\r\n`);
const ok = (headers: string, body = "") => ascii(`HTTP/1.1 200 OK\r\n${headers}\r\n${body}`);
const zipped = gzipSync("<p>Hello</p>\n", { level: 0 });
const unbounded = ok("Content-Type: text/plain\r\n", "ab");

export const samples: Record<string, Sample> = {
  "chunks, gzip and matching": {
    packets: tcpSession(80, [
      [">", get("/?q=1&r")],
      [
        "<",
        join(
          ok(
            "Content-Type: text/html\r\nContent-Encoding: gzip\r\nTransfer-Encoding: chunked\r\n",
            `${zipped.length.toString(16)}\r\n`,
          ),
          zipped.subarray(0, 9),
        ),
      ],
      ["<", join(zipped.subarray(9), ascii("\r\n0\r\n\r\n"))],
      [">", get("/logo")],
      ["<", ok("Content-Type: image/x-icon\r\nContent-Length: 4\r\n", "ab")],
      ["<", ascii("cd")],
    ]),
    expected: {
      "http.file_data": "<p>Hello</p>\n,abcd",
      "http.request_in": "4,7",
      "http.cookie_pair": "a=1,b=2,a=1,b=2",
    },
  },
  "a body that ends with the connection": {
    packets: [
      ...tcpSession(80, [
        [">", get("/")],
        ["<", unbounded],
        ["<", ascii("cd")],
      ]),
      tcp(40_000, 80, 5003 + unbounded.length, 1001 + get("/").length, FIN | ACK, [], { reply: true }),
    ],
    expected: { "http.file_data": "abcd", "tcp.segment": "5,6,7" },
  },
  "HEAD, on an unusual port": {
    packets: tcpSession(4321, [
      [">", ascii("HEAD / HTTP/1.1\r\n\r\n")],
      ["<", ok("Content-Length: 10\r\n")],
    ]),
    expected: { "http.response.code": "200", "http.content_length": "10" },
  },
};
