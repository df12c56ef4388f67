import { ascii, join, type Part, type Sample, u16, udp, zeros } from "../build.ts";
import { call, rtp } from "../build-voice.ts";

const media = (payload: Part, port = 5004) => udp(port - 1000, port, payload);
const report = (type: number, count: number, ...parts: Part[]) =>
  join([0x80 | count, type], u16(join(...parts).length / 4), ...parts);
const SOURCE = "11223344";
const BLOCK = "55667788 10 000005 00010064 00000020 aabbccdd 00010000";
const receiver = report(201, 0, SOURCE);
const control = (...parts: Part[]) => media(join(...parts), 5005);
const offer = (port: number, profile = "RTP/AVP") => [
  `m=audio ${port} ${profile} 0 96 101 97`,
  "a=rtpmap:96 x-codec/16000",
  "a=rtpmap:101 telephone-event/8000",
  "a=rtpmap:97 red/8000",
];

export const samples: Record<string, Sample> = {
  "media and its reports": {
    packets: [
      ...call(1, offer(4004), offer(5004)),
      media(rtp(0x80, 65535, 160, "ffff")),
      media(rtp(0, 0, 320, "ffff 0002", 0xa0)),
      media(rtp(96, 2, 640, "00000001 00000002 ff", 0x82)),
      media(rtp(96, 3, 800, "bede0002 10aa 00 21bbcc 0000 ff", 0x90)),
      media(rtp(96, 4, 960, "10000002 0102aabb 0200 0000 ff", 0x90)),
      media(rtp(96, 5, 1120, "abcd0001 01020304 ff", 0x90)),
      media(rtp(101, 6, 1280, "05 0a 00a0")),
      media(rtp(101, 7, 1280, "05 8a 0140")),
      media(rtp(110, 8, 1440, "ff")),
      media(rtp(8, 9, 1600, "")),
      media("00000000"),
      media("40000000"),
      control(
        report(200, 1, SOURCE, "e8fe6f80 80000000 000000a0 00000002 00000140", BLOCK),
        report(202, 1, SOURCE, "0103", ascii("a@h"), "0804 01", ascii("pvv"), "00"),
        report(203, 1, SOURCE, "04", ascii("done"), "000000"),
      ),
      control(
        report(201, 2, SOURCE, BLOCK, BLOCK.replace("55", "66")),
        report(204, 1, SOURCE, ascii("name"), "01020304"),
      ),
      control(
        receiver,
        report(205, 1, SOURCE, "55667788 0064 0005"),
        report(206, 1, SOURCE, "55667788"),
        report(206, 4, SOURCE, "00000000 55667788 01000000"),
      ),
      control(
        receiver,
        report(206, 15, SOURCE, "00000000", ascii("REMB"), "01 0c1000 55667788"),
        report(205, 3, SOURCE, "00000000 55667788 0c200028"),
      ),
      control(
        receiver,
        report(
          207,
          0,
          SOURCE,
          "04000002 e8fe6f80 80000000 05000003 55667788 aabbccdd 00010000 07000008 55667788",
          zeros(28).fill(1),
          "06e00009 55667788",
          zeros(32).fill(2),
        ),
      ),
      control(report(201, 0, SOURCE, "7777 0008 01020304")),
      control(receiver, "0000"),
      control(
        receiver,
        report(205, 15, SOURCE, "55667788 0001 000d 000010 01 2002 d900 bc00 04 08 0c ff00 10 01020304"),
      ),
      control(report(204, 1, SOURCE, "00010203 01020304")),
      control(report(203, 1, SOURCE, "06", ascii("too")), "01020304"),
      control(report(201, 0, SOURCE, "0102 8000 0102 7000")),
      media(receiver),
      udp(17_001, 17_003, join(receiver, report(202, 2, SOURCE, "010161 00 55667788 020162 00"))),
      ...call(2, offer(16000, "RTP/SAVP"), [
        ...offer(17000, "RTP/SAVP"),
        "a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:MDEyMzQ1Njc4OWFiY2RlZmdoaWprbG1ub3BxcnN0",
      ]),
      udp(16000, 17000, rtp(0, 1, 160, zeros(14))),
      udp(16001, 17001, join(receiver, "80000001", zeros(10))),
    ],
    expected: { "rtcp.psfb.remb.fci.bitrate": "32768", "rtpevent.duration": "160,320" },
  },
};
