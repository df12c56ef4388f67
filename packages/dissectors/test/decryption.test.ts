import { constants } from "node:crypto";
import { carriedFiles, type Files, recordingFiles } from "@thresher/epan";
import { describe, expect, test } from "vitest";
import { ascii, framesOf, join, tcpSession } from "./build.ts";
import { engineFor, textOf } from "./harness.ts";
import { clientHello, counted, expandLabel, extension, message, record, sealedRecord, serverHello } from "./secure.ts";
import { callService, fetchPage, MADE_UP_LOG, PAGE, packetsOf, pageServer, quicSession, SECRETS } from "./sessions.ts";

/** Files in memory, which a test may change while frames are read. */
function filesOf(contents: Record<string, string | Uint8Array>, warnings: string[] = []): Files {
  const readFile = (path: string) => {
    if (!(path in contents)) throw Object.assign(new Error(path), { code: "ENOENT" });
    return Buffer.from(contents[path]);
  };
  return {
    readFile,
    readRest: (path, offset) => readFile(path).subarray(offset),
    listFiles: (folder) => Object.keys(contents).filter((path) => path.startsWith(`${folder}/`)),
    warn: (message) => warnings.push(message),
  };
}

async function start(files: Files, preferences: Record<string, string> = { "tls.keylog_file": "keys" }) {
  const engine = engineFor({ preferences });
  await engine.load(files);
  const session = engine.openSession();
  function read(packets: Uint8Array[], ...names: string[]) {
    const pass = session.createPass();
    const columns = names.map((name) => ({ items: pass.reader(name), values: [] }));
    for (const frame of framesOf({ packets })) {
      pass.dissect(frame);
      for (const { items, values } of columns) values.push(...items().map(textOf));
    }
    return columns.map(({ values }) => values.join());
  }
  return { session, read };
}

const decrypt = async (packets: Uint8Array[], keys: string | Uint8Array, ...names: string[]) =>
  (await start(filesOf({ keys }))).read(packets, ...names);

const only = (version: string, cipher: string, secureOptions = 0) => ({
  minVersion: version,
  maxVersion: version,
  ciphers: version === "TLSv1.3" ? cipher : `${cipher}:@SECLEVEL=0`,
  secureOptions,
});
const TLS12 = only("TLSv1.2", "ECDHE-RSA-AES128-GCM-SHA256");
const MAC_INSIDE = constants.SSL_OP_NO_ENCRYPT_THEN_MAC;

test.each([
  ["TLSv1.3", "TLS_AES_128_GCM_SHA256"],
  ["TLSv1.3", "TLS_AES_256_GCM_SHA384"],
  ["TLSv1.3", "TLS_CHACHA20_POLY1305_SHA256"],
  ["TLSv1.3", "TLS_AES_128_CCM_SHA256"],
  ["TLSv1.3", "TLS_AES_128_CCM_8_SHA256"],
  ["TLSv1.2", "ECDHE-RSA-AES256-GCM-SHA384"],
  ["TLSv1.2", "ECDHE-RSA-CHACHA20-POLY1305"],
  ["TLSv1.2", "ECDHE-ARIA128-GCM-SHA256"],
  ["TLSv1.2", "AES256-CCM"],
  ["TLSv1.2", "AES128-CCM8"],
  ["TLSv1.2", "ECDHE-RSA-AES256-SHA384"],
  ["TLSv1.2", "AES128-SHA256", MAC_INSIDE],
  ["TLSv1.2", "CAMELLIA128-SHA"],
  ["TLSv1.2", "NULL-SHA256"],
  ["TLSv1.1", "AES128-SHA"],
  ["TLSv1.1", "AES256-SHA", MAC_INSIDE],
  ["TLSv1", "AES128-SHA"],
  ["TLSv1", "ECDHE-RSA-AES256-SHA", MAC_INSIDE],
])("%s with %s (options %d) gives its page", async (version, cipher, secureOptions = 0) => {
  const options = only(version, cipher, secureOptions);
  const recording = await fetchPage(pageServer(options), options);
  expect(await decrypt(packetsOf(recording), recording.keyLog, "http.request.full_uri", "http.file_data")).toEqual([
    "https://example.test/page",
    PAGE,
  ]);
});

test.each([TLS12, only("TLSv1.3", "TLS_AES_128_GCM_SHA256")])(
  "a resumed session of $minVersion is read",
  async (options) => {
    const server = pageServer(options);
    const first = await fetchPage(server, options);
    const second = await fetchPage(server, { ...options, session: first.session });
    expect(second.isResumed).toBe(true);
    // Before TLS 1.3, the first connection's secret serves both.
    const keys = first.keyLog + (options === TLS12 ? "" : second.keyLog);
    expect(await decrypt([...packetsOf(first), ...packetsOf(second, 40_001)], keys, "http.response.code")).toEqual([
      "200,200",
    ]);
  },
);

test("a renegotiation changes the keys", async () => {
  const recording = await fetchPage(pageServer(TLS12), TLS12, { renegotiates: true });
  expect(recording.keyLog.match(/CLIENT_RANDOM/g)).toHaveLength(2);
  expect(await decrypt(packetsOf(recording), recording.keyLog, "http.file_data")).toEqual([PAGE]);
});

test.each([true, false])("early data and a key update are read (early data accepted: %s)", async (isAccepted) => {
  const {
    CLIENT_EARLY_TRAFFIC_SECRET: early,
    CLIENT_HANDSHAKE_TRAFFIC_SECRET: handshake,
    CLIENT_TRAFFIC_SECRET_0: traffic,
  } = SECRETS;
  const get = (path: string) => ascii(`GET ${path} HTTP/1.1\r\n\r\n`);
  const packets = tcpSession(443, [
    [">", join(record(22, clientHello("1301", extension(42))), sealedRecord(early, 0, 23, get("/early")))],
    ["<", record(22, serverHello("1301", extension(43, "0304")))],
    [
      ">",
      join(isAccepted ? sealedRecord(early, 1, 22, message(5)) : "", sealedRecord(handshake, 0, 22, message(20, "aa"))),
    ],
    [">", join(sealedRecord(traffic, 0, 23, get("/before")), sealedRecord(traffic, 1, 22, message(24, "00")))],
    [">", sealedRecord(expandLabel(traffic, "traffic upd", 32), 0, 23, get("/after"))],
  ]);
  expect(await decrypt(packets, MADE_UP_LOG, "http.request.uri")).toEqual(["/early,/before,/after"]);
});

test("QUIC is read through a key update, and its streams are put in order", async () => {
  expect(
    await decrypt(
      quicSession(),
      MADE_UP_LOG,
      "http3.settings.qpack.blocked_streams",
      "http3.frame_payload",
      "quic.key_phase",
    ),
  ).toEqual(["5", `0705,${Buffer.from("onetwosix").toString("hex")}`, "0,1,1"]);
});

describe("a key log", async () => {
  const recording = await fetchPage(pageServer(TLS12), TLS12);
  const [packets, { keyLog }] = [packetsOf(recording), recording];
  const typed = `# Mine\r\n\r\n  ${keyLog.toLowerCase().replaceAll(" ", "\t").replaceAll("\n", " \r\n")}`;

  test.each([
    ["a BOM, CRLF, comments and lower case", `\ufeff${typed}`],
    ["UTF-16", Buffer.from(`\ufeff${typed}`, "utf16le")],
    ["upper case, and no last line end", keyLog.toUpperCase().trim()],
  ])("reads the same with %s", async (_, keys) => {
    expect(await decrypt(packets, keys, "http.response.code")).toEqual(["200"]);
  });

  test.each([
    ["wrong", keyLog.replace(/\w{8}$/gm, "00000000")],
    ["too short", keyLog.replace(/\w{90}$/gm, "")],
    ["missing", ""],
  ])("whose secret is %s leaves records encrypted, and marks none", async (_, keys) => {
    const [http, faults, data] = await decrypt(packets, keys, "http", "_ws.malformed", "tls.app_data");
    expect([http, faults, data.length > PAGE.length]).toEqual(["", "", true]);
  });

  test.each(["utf8", "utf16le"] as const)("in %s is read again when it has grown", async (encoding) => {
    const text = `# Still being written\n${keyLog}`;
    const contents = { keys: Buffer.from(text.slice(0, 60), encoding) };
    const { read } = await start(filesOf(contents));
    contents.keys = Buffer.from(text, encoding);
    expect(read(packets, "http.response.code")).toEqual(["200"]);
  });

  test("may come in the capture", async () => {
    const { session, read } = await start(filesOf({}), {});
    session.learn({ frames: [], names: [], secrets: [{ type: 0x544c534b, data: ascii(keyLog) }] });
    expect(read(packets, "http.response.code")).toEqual(["200"]);
  });

  test.each([
    [{}, 'The key log "keys" cannot be read: ENOENT.'],
    [
      { keys: "-----BEGIN PRIVATE KEY-----" },
      'The key log "keys" holds no secret. Its lines have the form LABEL CLIENT_RANDOM SECRET.',
    ],
  ])("that is of no use gets one warning", async (contents, warning) => {
    const warnings = [];
    await start(filesOf(contents, warnings));
    expect(warnings).toEqual([warning]);
  });
});

test("the files that one engine read serve another that has no disk", async () => {
  const read = new Map();
  await start(recordingFiles(filesOf({ keys: MADE_UP_LOG, other: "" }), read));
  expect([...read.keys()]).toEqual(["keys"]);
  expect((await start(carriedFiles(Object.fromEntries(read)))).read(quicSession(), "quic.key_phase")).toEqual([
    "0,1,1",
  ]);
});

describe("gRPC over TLS", async () => {
  const recording = await callService(join("0a", counted(1, ascii("tea")), "1003"), "0a02 0801");
  const preferences = { "tls.keylog_file": "keys", "uat:protobuf_search_paths": '"protos","TRUE"' };
  const SERVICE = `syntax = "proto3"; package shop; import "google/protobuf/wrappers.proto";
    message Item { string name = 1; sint32 count = 2; } message Receipt { google.protobuf.BoolValue paid = 1; }
    service Till { rpc Add (Item) returns (Receipt); }`;

  test("is named by the user's .proto files", async () => {
    const files = filesOf({ keys: recording.keyLog, "protos/shop.proto": Buffer.from(`\ufeff${SERVICE}`, "utf16le") });
    const names = [
      "http2.headers.path",
      "protobuf.field.name",
      "protobuf.field.value.string",
      "protobuf.field.value.int32",
      "json.key",
    ];
    expect((await start(files, preferences)).read(packetsOf(recording), ...names)).toEqual([
      "/shop.Till/Add,/state",
      "name,count,paid,value",
      "tea",
      "-2",
      "open",
    ]);
  });

  test("names the .proto file that is not valid", async () => {
    await expect(start(filesOf({ keys: "", "protos/bad.proto": "message {" }), preferences)).rejects.toThrow(
      /^"protos\/bad.proto" is no valid .proto file: .*line 1/,
    );
  });
});
