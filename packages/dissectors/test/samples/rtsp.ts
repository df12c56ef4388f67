import { ascii, join, type Sample, tcpSession, udp } from "../build.ts";
import { description, lines, rtp } from "../build-voice.ts";

const SDP = description("0.0.0.0", "m=audio 0 RTP/AVP 96", "a=rtpmap:96 x-codec/8000", "a=control:track1");
const ask = (method: string, ...rest: string[]) =>
  ascii(lines(`${method} rtsp://example.com/a RTSP/1.0`, "CSeq: 1", ...rest, ""));
const tell = (headers: string[], body = "") => ascii(lines("RTSP/1.0 200 OK", "CSeq: 1", ...headers, "") + body);
const described = tell(["Content-Type: application/sdp", `Content-Length: ${SDP.length}`], SDP);

export const samples: Record<string, Sample> = {
  "a session over UDP and over its own connection": {
    packets: [
      ...tcpSession(554, [
        [">", ask("DESCRIBE", "Accept: application/sdp")],
        ["<", described.slice(0, 100)],
        ["<", described.slice(100)],
        [">", ask("SETUP", "Transport: RTP/AVP;unicast;client_port=4004-4005")],
        [
          "<",
          tell(["Session: 12;timeout=60", "Transport: RTP/AVP;unicast;client_port=4004-4005;server_port=5004-5005"]),
        ],
        [">", ask("SETUP", "Transport: RTP/AVP/TCP;unicast;interleaved=0-1")],
        ["<", tell(["Transport: RTP/AVP/TCP;unicast;interleaved=0-1"])],
        [">", join(ask("PLAY", "Session: 12"), ask("OPTIONS"))],
        ["<", join("2400000e", rtp(0, 1, 160, "ffff"), "24010008 80c90001 11223344")],
        ["<", "24050002 0102"],
        [">", join(ask("SET_PARAMETER", "content-type: text/parameters", "Content-length: 6"), ascii("a: 1\r\n"))],
        ["<", ascii(lines("RTSP/1.0 404 Not Found", "Transport: x-odd", ""))],
        ["<", "0102030405"],
      ]),
      udp(4004, 5004, rtp(96, 1, 160, "ffff"), { reply: true }),
      udp(4005, 5005, "80c90001 11223344", { reply: true }),
    ],
    expected: { "rtsp.method": "DESCRIBE,SETUP,SETUP,PLAY,OPTIONS,SET_PARAMETER" },
  },
};
