import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ascii, domain, join, tcpSession, udp } from "../../../packages/dissectors/test/build.ts";
import { captureBytes } from "../../../packages/dissectors/test/harness.ts";
import { EXAMPLE } from "./run.ts";

const question = join(domain("example.com"), "0001 0001");
const packets = [
  udp(50_000, 53, join("1a2b 0100 0001 0000 0000 0000", question)),
  udp(50_000, 53, join("1a2b 8180 0001 0001 0000 0000", question, "c00c 0001 0001 0000012c 0004 c6336402"), {
    reply: true,
  }),
  ...tcpSession(80, [
    [">", ascii("GET /hello HTTP/1.1\r\nHost: example.com\r\n\r\n")],
    ["<", ascii("HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: 14\r\n\r\nHello, ")],
    ["<", ascii("world!\n")],
  ]),
];

test("the example capture is these packets (WRITE_EXAMPLE=1 writes it)", () => {
  const bytes = captureBytes({ packets }, "pcapng");
  if (process.env.WRITE_EXAMPLE) writeFileSync(EXAMPLE, bytes);
  expect(new Uint8Array(readFileSync(EXAMPLE))).toEqual(bytes);
});
