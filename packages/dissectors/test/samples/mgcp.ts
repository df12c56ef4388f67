import { ascii, type Sample, udp } from "../build.ts";
import { CALLEE, description, lines, rtp } from "../build-voice.ts";

const command = (...each: string[]) => udp(2727, 2427, ascii(lines(...each)));
const answer = (text: string) => udp(2727, 2427, ascii(text), { reply: true });
const create = command(
  "CRCX 1 aaln/1@gw.example MGCP 1.0 NCS 1.0",
  "C: A3",
  "L: p:10, a:PCMU;G729, e:on, gc:5, zz:1",
  "M: recvonly",
  "X-Note: a",
  "X+Must: b",
);
const created = answer(lines("200 1 OK", "I: FDE2", "") + description(CALLEE, "m=audio 3456 RTP/AVP 0"));

export const samples: Record<string, Sample> = {
  "commands and responses": {
    packets: [
      create,
      answer(lines("100 1")),
      created,
      create,
      created,
      udp(4000, 3456, rtp(0, 1, 160, "ffff")),
      command(
        "RQNT 2 aaln/1@gw.example MGCP 1.0",
        "K: 1",
        "N: ca@example",
        "x:7",
        "R: l/hd(n)",
        "S:",
        "D: xxx",
        "Q: loop",
        "T: l/hu",
        "ZZ: 1",
        "",
      ),
      answer(lines("200 2 OK", ".", "NTFY 3 aaln/1@gw.example MGCP 1.0", "O: l/hd")),
      command("DLCX 4 aaln/1@gw.example MGCP 1.0", "E: 900 gone"),
      answer(lines("250 4", "P: PS=1245, OS=62345, PL=10, JI=27, LA=48, PC/RPS=7, X-A=1", "XRM/LVM: NLR=2, JBN=40")),
      answer(lines("510 9 Unasked")),
      command("AUEP 5 *@gw.example MGCP 1.0", "F: A"),
      command("HELLO there"),
    ],
    expected: { "mgcp.param.connectionparam.os": "62345", "rtp.setup-frame": "5" },
  },
};
