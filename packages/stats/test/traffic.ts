import { ascii, domain, ip, join, tcpSession, u16, udp } from "../../dissectors/test/build.ts";
import { SAMPLES } from "../../dissectors/test/harness.ts";

export const download = (path: string, body: string, client = 40_000) =>
  tcpSession(
    80,
    [
      [">", ascii(`GET ${path} HTTP/1.1\r\nHost: example.test\r\n\r\n`)],
      ["<", ascii(`HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: ${body.length}\r\n\r\n`)],
      ["<", ascii(body)],
    ],
    client,
  );

const question = join(domain("example.test"), "0001 0001");
const echo = (type: number, sequence: number) => {
  const sum = ~((type << 8) + 1 + sequence) & 0xffff;
  return ip(1, join([type, 0], u16(sum), "0001", u16(sequence)), { reply: type === 0 });
};
const ofFamily = (family: string) =>
  SAMPLES.filter(([name, { encapsulation }]) => name.startsWith(`${family}:`) && encapsulation === undefined).flatMap(
    ([, { packets }]) => packets,
  );

/** Something for every core statistic. */
export const packets = [
  udp(5000, 53, join("0001 0100 0001 0000 0000 0000", question)),
  udp(5000, 53, join("0001 8180 0001 0001 0000 0000", question, "c00c 0001 0001 0000003c 0004 c6336402"), {
    reply: true,
  }),
  ...download("/a.txt", "first"),
  ...download("/b.txt", "second", 40_001),
  ...[echo(8, 1), echo(0, 1), echo(8, 2), echo(8, 3), echo(0, 3)],
  ...ofFamily("dhcp"),
  ...ofFamily("sctp"),
];

export const REQUESTS = [
  ...["io,phs", "io,stat,0.1", "io,stat,0.05,COUNT(tcp)tcp,SUM(frame.len)frame.len,AVG(ip.ttl)ip.ttl,BYTES()udp"],
  ...["eth", "ip", "tcp", "udp", "sctp"].flatMap((layer) => [`conv,${layer}`, `endpoints,${layer}`]),
  ...["conv,tcp,tcp.port==40001", "expert", "plen,tree", "ip_hosts,tree", "dns,tree", "dhcp,stat", "icmp,srt"],
  ...["http,stat", "http,tree", "http_req,tree", "http_srv,tree"],
  ...["ascii", "hex", "raw", "yaml"].map((mode) => `follow,tcp,${mode},1`),
  ...["follow,udp,hex,0", "follow,http,ascii,0", "follow,tcp,ascii,192.0.2.1:40000,198.51.100.2:80,1"],
];
