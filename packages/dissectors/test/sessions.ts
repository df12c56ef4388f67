// Real sessions of Node's TLS and HTTP/2, held in memory and recorded as the segments of a capture.
import { generateKeyPairSync, X509Certificate } from "node:crypto";
import { once } from "node:events";
import http2 from "node:http2";
import { Duplex } from "node:stream";
import tls from "node:tls";
import { ascii, join, type Part, tcpSession, udp } from "./build.ts";
import { certificate } from "./certificates.ts";
import {
  alpn,
  CLIENT_RANDOM,
  clientHello,
  counted,
  cryptoFrame,
  expandLabel,
  extension,
  filled,
  initialSecret,
  longPacket,
  message,
  protect,
  serverHello,
  streamFrame,
} from "./secure.ts";

const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
const IDENTITY = {
  key: privateKey.export({ type: "pkcs8", format: "pem" }),
  cert: new X509Certificate(certificate({ key: publicKey.export({ type: "spki", format: "der" }) })).toString(),
};
const SEGMENT_BYTES = 1400;

export interface Recording {
  segments: [">" | "<", Part][];
  keyLog: string;
}

/** Joins a new client to `server`, and records all that passes between them. */
function connect(server: tls.Server, options: tls.ConnectionOptions) {
  const recording: Recording = { segments: [], keyLog: "" };
  const ends: Duplex[] = ([">", "<"] as const).map(
    (arrow, side) =>
      new Duplex({
        read() {},
        write(chunk, _, done) {
          for (let at = 0; at < chunk.length; at += SEGMENT_BYTES)
            recording.segments.push([arrow, join(chunk.subarray(at, at + SEGMENT_BYTES))]);
          setImmediate(() => ends[1 - side].push(chunk));
          done();
        },
        final(done) {
          setImmediate(() => ends[1 - side].push(null));
          done();
        },
      }),
  );
  server.emit("connection", ends[1]);
  const socket = tls.connect({ ...options, socket: ends[0], rejectUnauthorized: false });
  socket.on("keylog", (line) => {
    recording.keyLog += line;
  });
  return { socket, recording };
}

/** Longer than a record. */
export const PAGE = "All work and no play. ".repeat(900);

/** A server that answers each connection's first request with `PAGE`. */
export const pageServer = (options: tls.TlsOptions) =>
  tls.createServer({ ...IDENTITY, ...options }, (socket) =>
    socket.once("data", () =>
      socket.end(`HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: ${PAGE.length}\r\n\r\n${PAGE}`),
    ),
  );

export async function fetchPage(server: tls.Server, options: tls.ConnectionOptions, { renegotiates = false } = {}) {
  const { socket, recording } = connect(server, options);
  let session: Buffer | undefined;
  socket.resume().on("session", (ticket) => {
    session = ticket;
  });
  await once(socket, "secureConnect");
  const isResumed = socket.isSessionReused();
  if (renegotiates) await new Promise((done) => socket.renegotiate({ rejectUnauthorized: false }, done));
  socket.write("GET /page HTTP/1.1\r\nHost: example.test\r\n\r\n");
  await once(socket, "end");
  return { ...recording, session, isResumed };
}

/** One gRPC call of `/shop.Till/Add`, and then a request for JSON. */
export async function callService(request: Part, response: Part) {
  const server = http2.createSecureServer(IDENTITY);
  server.on("stream", (stream, headers) => {
    const isCall = headers[":method"] === "POST";
    stream.resume().on("end", () => {
      stream.respond(
        { ":status": 200, "content-type": isCall ? "application/grpc" : "application/json" },
        { sendDate: false },
      );
      stream.end(isCall ? join("00", counted(4, response)) : '{"open":true}');
    });
  });
  const { socket, recording } = connect(server, { ALPNProtocols: ["h2"] });
  const client = http2.connect("https://example.test", { createConnection: () => socket });
  const call = client.request({ ":method": "POST", ":path": "/shop.Till/Add", "content-type": "application/grpc" });
  await once(call.end(join("00", counted(4, request))).resume(), "end");
  await once(client.request({ ":path": "/state" }).resume(), "end");
  const result = { ...recording, segments: [...recording.segments] };
  client.destroy();
  return result;
}

export const packetsOf = ({ segments }: Pick<Recording, "segments">, client = 40_000) =>
  tcpSession(443, segments, client);

/** Made-up secrets of TLS 1.3, for what Node cannot be made to send. */
export const SECRETS = {
  CLIENT_EARLY_TRAFFIC_SECRET: filled(1, 32),
  CLIENT_HANDSHAKE_TRAFFIC_SECRET: filled(2, 32),
  SERVER_HANDSHAKE_TRAFFIC_SECRET: filled(3, 32),
  CLIENT_TRAFFIC_SECRET_0: filled(4, 32),
  SERVER_TRAFFIC_SECRET_0: filled(5, 32),
};
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
export const MADE_UP_LOG = Object.entries(SECRETS)
  .map(([label, secret]) => `${label} ${hex(CLIENT_RANDOM)} ${hex(secret)}\n`)
  .join("");

/** HTTP/3 with a key update, and a frame whose second half comes before its first. */
export function quicSession() {
  const [first, client, server] = ["0102030405060708", "c1c1", "5e5e"];
  const { SERVER_HANDSHAKE_TRAFFIC_SECRET: handshake, CLIENT_TRAFFIC_SECRET_0: secret } = SECRETS;
  const answer = join(
    longPacket(
      "Initial",
      client,
      server,
      0,
      cryptoFrame(0, serverHello("1301", extension(43, "0304"))),
      initialSecret(first, true),
    ),
    longPacket("Handshake", client, server, 0, cryptoFrame(0, message(8, counted(2, alpn("h3")))), handshake),
  );
  const updated = (number: number, frames: Part) =>
    protect(join("45", server), number, frames, expandLabel(secret, "quic ku", 32), { headerSecret: secret });
  return [
    udp(
      40_000,
      443,
      longPacket(
        "Initial",
        first,
        client,
        0,
        cryptoFrame(0, clientHello("1301", alpn("h3"))),
        initialSecret(first, false),
      ),
    ),
    udp(40_000, 443, answer, { reply: true }),
    udp(
      40_000,
      443,
      protect(
        join("41", server),
        0,
        join(streamFrame(2, 0, "00 04 02 0705"), streamFrame(0, 0, join("00 09", ascii("one")))),
        secret,
      ),
    ),
    udp(40_000, 443, updated(2, streamFrame(0, 8, ascii("six")))),
    udp(40_000, 443, updated(1, streamFrame(0, 5, ascii("two")))),
  ];
}
