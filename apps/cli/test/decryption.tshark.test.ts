import { readdirSync, readFileSync, statSync } from "node:fs";
import { join as joinPath } from "node:path";
import { expect, test } from "vitest";
import { ascii, join, tcpSession, udp } from "../../../packages/dissectors/test/build.ts";
import { captureBytes } from "../../../packages/dissectors/test/harness.ts";
import { dialogue } from "../../../packages/dissectors/test/samples/mail.ts";
import { counted } from "../../../packages/dissectors/test/secure.ts";
import {
  callService,
  fetchPage,
  MADE_UP_LOG,
  packetsOf,
  pageServer,
  quicSession,
} from "../../../packages/dissectors/test/sessions.ts";
import { workplace } from "./run.ts";

const { folder, file, thresher, tshark } = workplace();

const call = await callService(join("0a", counted(1, ascii("tea")), "1003"), "0a02 0801");
const page = await fetchPage(pageServer({}), { maxVersion: "TLSv1.2" });
const ORDER = "0a 03746561 1003 1801 22020103 29000000000000f83f 32050a016b1002 3a02aabb 4205 0a036f6e65 7801";
const packets = [
  ...packetsOf(call),
  ...packetsOf(page, 40_001),
  ...quicSession().slice(0, 3),
  udp(40_000, 8127, ORDER),
];
file(
  "protos/shop.proto",
  `syntax = "proto3"; package shop; import "parts/kind.proto";
  message Item { string name = 1; sint32 count = 2; Kind kind = 3; repeated int32 sizes = 4; double price = 5;
    map<string, uint32> tags = 6; bytes code = 7; Item part = 8; }
  message Paid { bool yes = 1; } message Receipt { Paid paid = 1; }
  service Till { rpc Add (Item) returns (Receipt); }`,
);
file("protos/parts/kind.proto", 'syntax = "proto3"; package shop; enum Kind { FOOD = 0; DRINK = 1; }');
file("config/protobuf_udp_message_types", '# Ports, and their type\n"8127","shop.Item"\n');
const CAPTURE = ["-n", "-r", file("web.pcap", captureBytes({ packets }))];
const SETTINGS = [
  "-o",
  `tls.keylog_file:${file("keys.log", call.keyLog + page.keyLog + MADE_UP_LOG)}`,
  "-o",
  `uat:protobuf_search_paths:"${folder}/protos","TRUE"`,
];

test.each([
  "-P",
  "-O http2,grpc,protobuf,http3,quic",
  "-O tls -Y tcp.stream==0",
  "-q -z follow,tls,hex,0",
  "-q -z follow,tls,ascii,1",
  "-q -z follow,http2,raw,0,1",
  "-q -z follow,quic,hex,0,2",
  "-q -z http2,tree",
])("decrypted traffic reads as in tshark with %s", (flags) => {
  const args = [...CAPTURE, ...SETTINGS, ...flags.split(" ")];
  expect(thresher(args).out).toBe(tshark(args).out);
});

test("threads get the key log and the .proto files", () => {
  const args = [...CAPTURE, ...SETTINGS, "-V"];
  const { out, error } = thresher([...args, "--threads", "2"]);
  expect(out).toContain("name = tea (string)");
  expect([out, error]).toEqual([thresher(args).out, ""]);
});

test("exported keys are the owner's alone, and let tshark decrypt the capture", () => {
  const path = joinPath(folder, "exported.log");
  expect(thresher([...CAPTURE, ...SETTINGS, "-q", "--export-tls-session-keys", path]).status).toBe(0);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  const fields = ["-Y", "http.request || http2.headers.path || http3", "-T", "fields", "-e", "_ws.col.Protocol"];
  expect(tshark([...CAPTURE, "-o", `tls.keylog_file:${path}`, ...fields]).out).toBe("GRPC\nHTTP2\nHTTP\nHTTP3\n");
});

test.each([
  ["imf", "a%2fb.eml"],
  ["ftp-data", "..%2fnotes.txt"],
])("--export-objects %s saves what tshark saves", (protocol, name) => {
  const transfers = [
    ...dialogue(
      25,
      40_000,
      "<220 hi\r\n",
      ">DATA\r\n",
      "<354 go\r\n",
      ">From: a@example.com\r\nSubject: a/b\r\n\r\nHello\r\n",
      ">.\r\n",
    ),
    ...dialogue(
      21,
      40_001,
      ">PASV\r\n",
      "<227 Entering Passive Mode (198,51,100,2,195,80)\r\n",
      ">RETR ../notes.txt\r\n",
    ),
    ...tcpSession(
      50_000,
      [
        ["<", ascii("first ")],
        ["<", ascii("second")],
      ],
      40_002,
    ),
  ];
  const saved = Object.entries({ thresher, tshark }).map(([program, run]) => {
    const target = joinPath(folder, `${program}-${protocol}`);
    run([
      "-q",
      "-r",
      file("transfers.pcap", captureBytes({ packets: transfers })),
      "--export-objects",
      `${protocol},${target}`,
    ]);
    return readdirSync(target).map((each) => [each, readFileSync(joinPath(target, each), "latin1")]);
  });
  expect(saved[0]).toEqual(saved[1]);
  expect(saved[0][0][0]).toBe(name);
});
