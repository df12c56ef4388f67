import { fileURLToPath } from "node:url";
import {
  ascii,
  datagram,
  domain,
  ip,
  ipPacket,
  join,
  tcpSession,
  udp,
} from "../../../packages/dissectors/test/build.ts";
import { captureBytes } from "../../../packages/dissectors/test/harness.ts";

export const example = (name: string) => fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));
export const script = (path: string, ...words: string[]) => [
  ...["-X", `lua_script:${path}`],
  ...words.flatMap((word) => ["-X", `lua_script1:${word}`]),
];

const query = join("1a2b 0100 0001 0000 0000 0000", domain("example.com"), "0001 0001");
const inner = datagram(1, 9, "aa");

/** For the sensor and chat examples. */
export const MADE_UP = captureBytes({
  packets: [
    udp(50_000, 49_500, "01 07 002a"),
    udp(50_000, 49_500, "02 83 002a 1a0b"),
    udp(50_000, 49_500, "02 03 002a"),
    udp(50_000, 49_500, "ff"),
    ...tcpSession(49_501, [
      [">", join("0005 01", ascii("he"))],
      [">", join(ascii("llo"), "0002 02 c3a9", "00")],
      [">", join("01 03", ascii("!"))],
    ]),
  ],
});

/** For the script that nests dissectors. */
export const LAYERED = captureBytes({
  packets: [
    ...["09 00", "01 aa", join("02", ipPacket(17, inner)), join("03", ip(17, inner)), "04", join("05", query)].map(
      (payload) => udp(50_000, 50_001, payload),
    ),
    ...["02 4500", "06 aabb", "07 00"].map((payload) => udp(50_000, 50_001, payload)),
    ...tcpSession(49_502, [
      [">", "03 01 02 04 01"],
      [">", "02 03 02 05"],
      [">", "02 ee 02 01"],
    ]),
    ...tcpSession(49_503, [
      [">", ascii("one\ntw")],
      [">", ascii("o\nthree\nfo")],
      [">", ascii("u")],
      [">", ascii("r\n")],
    ]),
  ],
});

const RULE = "-".repeat(40);
const dump = (bytes: Uint8Array) =>
  Array.from({ length: Math.ceil(bytes.length / 16) }, (_, row) => {
    const part = Buffer.from(bytes.subarray(16 * row, 16 * row + 16));
    const digits = part.toString("hex").replace(/../g, "$& ");
    return `  ${(16 * row).toString(16).padStart(4, "0")}: ${digits.padEnd(48)}  ${part.toString("latin1").replace(/[^ -~]/g, ".")}`;
  }).join("\n");
const sip = (first: string) =>
  `${first}\nVia: SIP/2.0/UDP 192.0.2.7\nCall-ID: 42@a\nCSeq: 1 OPTIONS\nContent-Length: 0\n\n`;
const mgcp = "250 55363 Connection Deleted\n";

export const ACME_LOG = `File opened.
Dec 31 23:59:58.000 UDP[3:0]192.0.2.1:5060 OPENED
Dec 31 23:59:59.120 On [1:0]192.0.2.1:5060 received from 192.0.2.7:5060
${sip("OPTIONS sip:example.org SIP/2.0")}
${RULE}
Post-NAT from private<realm=a> encoded:
${sip("SIP/2.0 302 Moved")}
${RULE}
Jan  1 00:00:00.134 On [1:0][2001:db8::1]:5060 sent to [2001:db8::7]:5060
${sip("SIP/2.0 200 OK")}
${RULE}
Jan  1 00:00:01.000 On 192.0.2.1:1122 sent to 192.0.2.53:53
DNS Query 6699 flags=100 q=1 ans=0 auth=0 add=0 net-ttl=0
  Q:A example.com

${dump(query)}
${RULE}
Jan  1 00:00:02.000 On [0:803]192.0.2.1:2427 sent to 198.51.100.2:2427
Packet:
${dump(join(new Uint8Array(16), ipPacket(17, datagram(2427, 2427, ascii(mgcp)))).subarray(0, 48))}

${mgcp}
${RULE}
00:03.500 On 127.0.0.1:2946 sent to 127.0.0.1:2946
${dump(join("ac3efda8 0101"))}
Transaction = 1 {
}
${RULE}
`;
