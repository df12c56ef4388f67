import { expect, test } from "vitest";
import { decode } from "./index.ts";

// Messages as schema version 1 first stored them. They never change.
test.each([
  [
    "Job",
    "0a330a03646e73120669702e737263221a0a127463702e636865636b5f636865636b73756d1204747275652a08636f6e762c7463702203555443",
    {
      query: {
        filter: "dns",
        fields: ["ip.src"],
        preferences: { "tcp.check_checksum": "true" },
        statistics: ["conv,tcp"],
      },
      timeZone: "UTC",
    },
  ],
  [
    "Share",
    "0807121f0a03010203120201022210000000000000244000000000000026403202080e2001",
    {
      index: 7,
      batch: {
        data: Uint8Array.of(1, 2, 3),
        capturedLengths: [1, 2],
        seconds: [10, 11],
        links: [{ encapsulation: 7 }],
      },
      last: true,
    },
  ],
  [
    "Result",
    "08072a2510091a02697022110a0b32093139322e302e322e310a0210032a0a120269701a02495030144a0b080212034e6f2e20012802",
    {
      index: 7,
      packets: [
        {
          number: 9,
          protocols: ["ip"],
          fields: [{ values: [{ text: "192.0.2.1" }, { integer: -2 }] }],
          tree: [{ name: "ip", label: "IP", length: 20 }],
        },
      ],
      error: { kind: "FILTER", message: "No.", start: 1, end: 2 },
    },
  ],
  [
    "FeedBatch",
    "0a0b0a01611a046564676530031a09090000000000002640",
    { probe: { id: "a", feed: "edge", framesDropped: 3 }, watermark: { seconds: 11 } },
  ],
])("a stored %s of version 1 decodes", (name, hex, message) => {
  expect(decode(name, Buffer.from(hex, "hex"))).toMatchObject(message);
});
