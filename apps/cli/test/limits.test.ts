import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import {
  ACK,
  ascii,
  ethernet,
  ip,
  ipPacket,
  join,
  type Part,
  tcp,
  tcpSession,
  u16,
  u32,
  udp,
  zeros,
} from "../../../packages/dissectors/test/build.ts";
import { captureBytes } from "../../../packages/dissectors/test/harness.ts";
import { THRESHER, workplace } from "./run.ts";

const MEBIBYTE = 2 ** 20;
const { file, command, env } = workplace();
const LAST = udp(40_000, 9, ascii("last"));

/** Past either cap the process is killed, and has no status. */
const capped = (args: string[]) =>
  command("sh")(["-c", `ulimit -d ${768 * 1024} && exec "$0" -n "$@"`, THRESHER, ...args], {
    env: { ...env, NODE_OPTIONS: "--max-old-space-size=400" },
    timeout: 60_000,
  });
const captureOf = (packets: Uint8Array[], format = "pcap") => captureBytes({ packets }, format);
const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));
const nest = (levels: number, wrap: (inner: Uint8Array) => Uint8Array, core: Part = []) =>
  times(levels, () => wrap).reduce((inner, each) => each(inner), join(core));
const little = (value: number) => u32(value).reverse();

function stream(port: number, bytes: Uint8Array, size = 60_000) {
  const pieces = times(Math.ceil(bytes.length / size), (i) => bytes.subarray(i * size, (i + 1) * size));
  return tcpSession(
    port,
    pieces.map((piece) => ["<", piece]),
  );
}

const response = (header: string, body: Uint8Array) =>
  stream(80, join(ascii(`HTTP/1.1 200 OK\r\n${header}\r\nContent-Length: ${body.length}\r\n\r\n`), body));

describe("a file past a limit delivers its earlier frames, and names the cause", () => {
  const block = (type: number, body: Part) => {
    const length = little(12 + join(body).length);
    return join(little(type), length, body, length);
  };
  const pcapng = captureOf([LAST], "pcapng");
  test.each([
    ["a frame", join(captureOf([LAST]), zeros(8), little(2 ** 31), little(2 ** 31)), /limit of 16777216/],
    ["a block", join(pcapng, little(6), little(2 ** 31), zeros(64)), /to 134217728/],
    [
      "interfaces",
      Buffer.concat([pcapng, ...new Array(65_536).fill(block(1, "01000000 00000000"))]),
      /65536 interfaces/,
    ],
  ])("%s", (_, bytes, cause) => {
    const { status, out, error } = capped(["-r", file("past.cap", bytes), "-Tfields", "-eframe.number"]);
    expect({ status, out }).toEqual({ status: 2, out: "1\n" });
    expect(error).toMatch(cause);
  });

  test("a zstd window", () => {
    const { status, error } = capped(["-r", file("past.zst", join("28b52ffd 00 a0 010000"))]);
    expect(status).toBe(2);
    expect(error).toMatch(/zstd/);
  });
});

describe("a packet past a limit shows it, and the run goes on", () => {
  const avp = (inner: Uint8Array) => join(u32(260), u32(0x40000008 + inner.length), inner);
  const diameter = (avps: Uint8Array) => join(u32(0x01000014 + avps.length), "80000101", zeros(12), avps);
  const relay = (inner: Uint8Array) => join("0c00", zeros(32), u16(9), u16(inner.length), inner);
  const parameter = (inner: Uint8Array) => join(u16(8), u16(4 + inner.length), inner);
  const initAck = (parameters: Uint8Array) => join("0200", u16(20 + parameters.length), zeros(16), parameters);
  const json = (text: string) => response("Content-Type: application/json", ascii(text));
  const xml = (text: string) => response("Content-Type: text/xml", ascii(text));
  const bomb = () => zeros(65 * MEBIBYTE);
  const quickly = { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } };

  test.each<[string, () => Uint8Array[], string]>([
    [
      "protocols",
      () => [
        ethernet(
          0x0800,
          nest(3000, (inner) => ipPacket(4, inner)),
        ),
      ],
      "_ws.malformed",
    ],
    ["Diameter groups", () => stream(3868, diameter(nest(5000, avp))), "diameter && _ws.malformed"],
    ["DHCPv6 relays", () => [udp(547, 547, nest(1500, relay, "01000000"))], "dhcpv6 && _ws.malformed"],
    [
      "SCTP parameters",
      () => [ip(132, join(u16(1), u16(2), zeros(8), initAck(nest(5000, parameter))))],
      "sctp && _ws.malformed",
    ],
    ["ASN.1 values", () => [udp(40_000, 161, join(`3080 020100 0400 a080${"3080".repeat(20_000)}`))], "_ws.malformed"],
    ["Redis arrays", () => stream(6379, ascii(`${"*1\r\n".repeat(10_000)}:1\r\n`)), "resp && _ws.expert"],
    ["JSON levels", () => json("[".repeat(100_000) + "]".repeat(100_000)), "data-text-lines"],
    ["tree items", () => json(`[${"0,".repeat(1_100_000)}0]`), "json.value.number && _ws.malformed"],
    ["XML levels", () => xml("<a>".repeat(20_000)), "count(xml.tag) == 20000"],
    ["XML attributes", () => xml(`<a${' b="c"'.repeat(50_000)}/>`), "xml && !xml.attribute"],
    ["a gzip body", () => response("Content-Encoding: gzip", gzipSync(bomb())), "http.decompression_failed"],
    [
      "a brotli body",
      () => response("Content-Encoding: br", brotliCompressSync(bomb(), quickly)),
      "http.decompression_failed",
    ],
  ])(
    "%s",
    (_, packets, shows) => {
      const capture = file("past.pcap", captureOf([...packets(), LAST]));
      const { status, out } = capped(["-r", capture, "-V", "-Y", `(${shows}) || udp.port == 9`, "-O", "frame"]);
      expect({ status, frames: out.match(/^Frame \d+:/gm)?.length }).toEqual({ status: 0, frames: 2 });
    },
    90_000,
  );
});

describe("a flood keeps to the budget, and says what that cost", () => {
  const filler = zeros(1400);
  test.each<[string, (index: number) => Uint8Array]>([
    ["fragments of one datagram", (i) => ip(17, filler, { fragment: 0x2001 + (i % 8000) })],
    ["connections with half a message", (i) => tcp(1024 + i, 443, 1, 1, ACK, join("1703034000", filler))],
  ])(
    "%s",
    (_, packet) => {
      const capture = file("flood.pcap", captureOf([...times(20_000, packet), LAST]));
      const { status, out, error } = capped(["-r", capture, "--memory", "4", "-Y", "udp.port == 9 || tls.handshake"]);
      expect(status).toBe(0);
      expect(out).toMatch(/^20001 /);
      expect(error).toMatch(/memory budget dropped/);
    },
    90_000,
  );
});

describe("a filter past a limit is refused", () => {
  const doubling = times(30, (i) => `"m${i + 1}","\${m${i}} || \${m${i}}"`);
  const macros = ['"self","$self()"', '"m0","ip"', `"long","${"ip || ".repeat(20_000)}ip"`, ...doubling];
  test.each([
    ["parentheses", `${"(".repeat(50_000)}ip${")".repeat(50_000)}`, /deeper than 256/],
    ["negations", `${"!".repeat(100_000)}ip`, /deeper than 256/],
    ["macro levels", "$self()", /deeper than 32/],
    ["macro calls", "$m30()", /over 100000 macros/],
    ["length", times(100, () => "$long()").join(" || "), /longer than 8388608/],
    ["a pattern's length", `frame matches "${"a".repeat(40_000)}"`, /longer than 32768/],
    ["a pattern's groups", `frame matches "${"(".repeat(5000)}a${")".repeat(5000)}"`, /deeper than 250/],
    ["a pattern's count", 'frame matches "a{70000}"', /past 65535/],
    ["a pattern's size", 'frame matches "((a{999}){999}){999}"', /larger than 100000/],
  ])("%s", (_, filter, cause) => {
    file("config/dfilter_macros", macros.join("\n"));
    const { status, error } = capped(["-r", file("one.pcap", captureOf([LAST])), "-Y", filter]);
    expect(status).toBe(2);
    expect(error).toMatch(cause);
  });

  test("but one that backtracks without end does not match", () => {
    const capture = file("letters.pcap", captureOf([udp(1, 9, ascii(`${"a".repeat(200)}!`))]));
    expect(capped(["-r", capture, "-Y", 'udp.payload matches r"^(a+)+\\1$"'])).toMatchObject({ status: 0, out: "" });
  });
});

describe("a script past a limit gets an error, and the run goes on", () => {
  test.each([
    ["steps", "while true do pcall(function() while true do end end) end", /Lua Error.*(steps|instructions)/],
    ["recursion", "local function deeper() return 1 + deeper() end deeper()", /Lua Error.*stack overflow/],
    ["a string", "local text = string.rep('x', 2^30)", /Lua Error.*(memory|large)/],
    ["the heap", "held = {} while true do held[#held + 1] = {{}, {}, {}, {}} end", /Lua Error.*memory/],
    ["a range of keys", "DissectorTable.get('wtap_encap'):add('1000-4000000000', hog)", /Lua Error.*range/],
  ])(
    "%s",
    (_, body, cause) => {
      const script = `hog = Proto("hog", "Hog") function hog.dissector() ${body} end DissectorTable.get("udp.port"):add(7, hog)`;
      const capture = file("two.pcap", captureOf([udp(40_000, 7, ascii("first")), LAST]));
      const { status, out } = capped(["-r", capture, "-V", "-X", `lua_script:${file("hog.lua", script)}`]);
      expect(status).toBe(0);
      expect(out).toMatch(cause);
      expect(out).toMatch(/^Frame 2:/m);
    },
    90_000,
  );
});
