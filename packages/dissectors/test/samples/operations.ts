import { ascii, join, type Part, type Sample, u16, udp, zeros } from "../build.ts";

const syslog = (text: string) => udp(50_000, 514, ascii(text));
const strings = (...texts: string[]) => ascii(texts.map((text) => `${text}\0`).join(""));
const ask = (client: number, server: number, ...parts: Part[]) => udp(client, server, join(...parts));
const answer = (client: number, server: number, ...parts: Part[]) =>
  udp(client, server, join(...parts), { reply: true });
const encoded = (name: string, suffix = 0) =>
  [...ascii(name.padEnd(15, name === "*" ? "\0" : " ")), suffix].flatMap((byte) => [
    65 + (byte >> 4),
    65 + (byte & 15),
  ]);
const name = (text: string, suffix?: number) => join([32], encoded(text, suffix), [0]);
const nbns = (flags: number, counts: number[], ...parts: Part[]) =>
  udp(137, 137, join("1234", u16(flags), ...counts.map(u16), ...parts));
const owner = "0020 0001 000493e0 0006 6000 c0000201";

export const samples: Record<string, Sample> = {
  "syslog, TFTP and NBNS": {
    packets: [
      syslog("<34>Oct 11 22:14:15 host su: it failed\n"),
      syslog('<165>1 2003-10-11T22:14:15.003Z host app 12 ID47 [a@1 b="c"] \xef\xbb\xbfAn event'),
      syslog("<165>1 - - - - - -"),
      syslog("<13>Oct  1 02:04:05 host cron[12]: ran"),
      syslog("<13>Oct  1 02:04:05 alone"),
      syslog("<189>82: *Mar  1 00:00:01: %SYS-5: \xc3\xa9\x00"),
      syslog("no priority"),
      syslog("<999>x"),
      syslog("<12"),
      ask(5001, 69, "0001", strings("dir/a.txt", "octet", "blksize", "8", "tsize", "0")),
      answer(5001, 6001, "0006", strings("blksize", "8", "tsize", "10")),
      ask(5001, 6001, "0004 0000"),
      answer(5001, 6001, "0003 0001", ascii("12345678")),
      answer(5001, 6001, "0003 0001", ascii("12345678")),
      ask(5001, 6001, "0004 0001"),
      answer(5001, 6001, "0003 0002", ascii("90")),
      ask(5001, 6001, "0004 0002"),
      ask(5002, 69, "0002", strings("b.txt", "netascii")),
      answer(5002, 6002, "0004 0000"),
      ask(5002, 6002, "0003 0001", ascii("one\r\n")),
      ask(5003, 69, "0001", strings("c", "octet", "blksize", "2")),
      answer(5003, 6003, "0005 0001", strings("File not found")),
      ask(5004, 69, "00ab 0102"),
      ask(5005, 69, "0003 0001", zeros(512)),
      ask(5005, 69, "0003 0002"),
      nbns(0x0110, [1, 0, 0, 0], name("HOST", 0x20), "0020 0001"),
      nbns(0x8500, [0, 1, 0, 0], name("HOST"), "0020 0001 00000000 000c 0000 c0000201 8000 c0000202"),
      nbns(0x8583, [0, 1, 0, 0], name("HOST", 0x1c), "000a 0001 00000000 0000"),
      ...[0x2910, 0x3000, 0x4000, 0x7900].map((flags) =>
        nbns(flags, [1, 0, 0, 1], name("GROUP", 0x1e), "0020 0001 c00c", owner),
      ),
      nbns(0xad86, [0, 1, 0, 0], name("\x01\x02__MSBROWSE__\x02", 1), owner),
      nbns(0xbc00, [0, 1, 0, 0], name("HOST", 0x77), "0020 0001 00000002 0002 2910"),
      nbns(0x0000, [1, 0, 0, 0], name("*"), "0021 0001"),
      nbns(
        0x8400,
        [0, 1, 0, 0],
        name("*"),
        "0021 0001 00000000 0041 01",
        ascii("HOST           "),
        "00 0400 020000000001",
        zeros(40),
      ),
      nbns(0x0110, [1, 0, 0, 0], [32], encoded("HOST"), "03", ascii("net"), "00 0020 0001"),
      nbns(0x0110, [1, 0, 0, 0], "03", ascii("bad"), "00 0020 0001"),
      nbns(0x0110, [1, 0, 0, 0], [32], zeros(32).fill(0x7a), "00 0020 0001"),
    ],
    expected: { "tftp.error.message": "File not found", "nbns.unit_id": "02:00:00:00:00:01" },
  },
};
