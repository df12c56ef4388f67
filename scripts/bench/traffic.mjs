// Made-up traffic for the benchmarks. Every round has hosts of its own, so that its flows are new.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { bundleSources } from "../sources.mjs";
import { scratch } from "./measure.mjs";

const { CaptureWriter, createFrame, ...build } = await import(
  await bundleSources(
    "bench",
    'export * from "../../packages/dissectors/test/build.ts"; export * from "@thresher/wtap";',
  )
);
const { ascii, domain, ip, ip6, tcp, tcpSession, udp, datagram, zeros, ACK, FIN, SYN } = build;
const SEGMENT_BYTES = 1448;
const CLIENT = 0xc0000201;

function lookUp(name, carry) {
  const question = build.join(domain(name), "0001 0001");
  const answer = "c00c 0001 0001 0000003c 0004 c6336402";
  return [
    carry(build.join("1234 0100 0001 0000 0000 0000", question), {}),
    carry(build.join("1234 8180 0001 0002 0000 0000", question, answer, answer), { reply: true }),
  ];
}

function webVisit(port, headers, body) {
  const request = ascii(
    "GET /news/today?page=2 HTTP/1.1\r\nHost: www.example.com\r\nUser-Agent: bench/1.0\r\nAccept: */*\r\n\r\n",
  );
  const response = build.join(
    ascii(`HTTP/1.1 200 OK\r\nServer: bench\r\n${headers}Content-Length: ${body.length}\r\n\r\n`),
    body,
  );
  const segments = [[">", request]];
  for (let at = 0; at < response.length; at += SEGMENT_BYTES)
    segments.push(["<", response.subarray(at, at + SEGMENT_BYTES)], [">", []]);
  const [sent, received] = [1001 + request.length, 5001 + response.length];
  return [
    ...tcpSession(80, segments, port),
    tcp(port, 80, sent, received, FIN | ACK),
    tcp(port, 80, received, sent + 1, FIN | ACK, [], { reply: true }),
    tcp(port, 80, sent + 1, received + 1, ACK),
  ];
}

const page = ascii(
  Array.from({ length: 60 }, (_, line) => `<p>Paragraph ${line} of a page that is only an example.</p>\n`).join(""),
);

/** Name lookups, web visits, pings and clock checks. */
const MIXED = [
  ...lookUp("www.example.com", (message, options) => udp(50_000, 53, message, options)),
  ...lookUp("static.example.net", (message, { reply }) =>
    ip6(17, reply ? datagram(53, 50_001, message) : datagram(50_001, 53, message), { reply }),
  ),
  ...webVisit(40_000, "Content-Type: text/html\r\n", page),
  ...webVisit(40_001, "Content-Type: text/html\r\nContent-Encoding: gzip\r\n", gzipSync(page)),
  ...webVisit(40_002, "Content-Type: application/zip\r\n", zeros(6000)),
  ip(1, build.join("0800 f7fd 0001 0001", zeros(56))),
  ip(1, build.join("0000 fffd 0001 0001", zeros(56)), { reply: true }),
  udp(50_002, 123, build.join("23", zeros(47))),
  udp(50_002, 123, build.join("24", zeros(47)), { reply: true }),
];

function fromOwnHost(packet, round) {
  const bytes = packet.slice();
  const view = new DataView(bytes.buffer);
  const places = view.getUint16(12) === 0x0800 ? [26, 30].filter((at) => view.getUint32(at) === CLIENT) : [30, 46];
  for (const at of places) view.setUint32(at, 0x0a000000 + round);
  return bytes;
}

const rounds = (packets) => (index) => fromOwnHost(packets[index % packets.length], Math.floor(index / packets.length));
const HEAD = ascii("HTTP/1.1 200 OK\r\nContent-Length: 60000000\r\n\r\n");

/** Each gives a capture's frame by its index. */
export const TRAFFIC = {
  "new flows": rounds(MIXED),
  "fragments that never complete": rounds([ip(17, zeros(400), { fragment: 0x2000 })]),
  "half-open connections": rounds([tcp(40_000, 80, 1000, 0, SYN)]),
  "one stream with a gap": (index) =>
    tcp(40_000, 80, index === 0 ? 1 : 1000 + 400 * index, 1, ACK, index === 0 ? HEAD : zeros(400), { reply: true }),
};

export function makeCapture(frames, frameAt = TRAFFIC["new flows"]) {
  const path = join(scratch, `${frames}.pcap`);
  const writer = new CaptureWriter(path, { format: "pcap" });
  for (let index = 0; index < frames; index++) {
    const time = { seconds: 1_700_000_000 + Math.floor(index / 1000), nanoseconds: 1e6 * (index % 1000) };
    writer.write(createFrame(frameAt(index), time));
  }
  writer.close();
  return path;
}
