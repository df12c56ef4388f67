import { expect, test } from "vitest";
import { udp } from "../../../packages/dissectors/test/build.ts";
import { call, rtp } from "../../../packages/dissectors/test/build-voice.ts";
import { captureBytes, SAMPLES } from "../../../packages/dissectors/test/harness.ts";
import { workplace } from "./run.ts";

const { file, thresher, tshark } = workplace();
const packetsOf = (name: string) =>
  SAMPLES.filter(([title]) => title.startsWith(name)).flatMap(([, sample]) => sample.packets);
const media = (port: number) => [`m=audio ${port} RTP/AVP 8`];
/** It wraps, loses one packet and swaps two. */
const stream = [65534, 65535, 0, 2, 4, 3, 5].map((sequence, i) => udp(4004, 5004, rtp(8, sequence, 96 * i, "ffff")));
const back = [1, 2, 3].map((sequence) =>
  udp(4004, 5004, rtp(0, sequence, 80 * sequence, "ffff", 0x80, 7), { reply: true }),
);

test("the statistics of calls print as in tshark, also on threads", () => {
  const packets = [
    ...packetsOf("sip: transactions"),
    ...call(20, media(4004), media(5004)),
    ...stream,
    ...back,
    ...packetsOf("mgcp:").slice(6),
    ...packetsOf("diameter:"),
  ];
  const requests = ["sip,stat", "rtp,streams", "mgcp,rtd", "diameter,srt", "diameter,avp,*,Result-Code,Origin-Host"];
  const args = [
    "-n",
    "-q",
    "-r",
    file("calls.pcap", captureBytes({ packets })),
    ...requests.flatMap((request) => ["-z", request]),
  ];
  const expected = tshark(args).out;
  expect(thresher(args).out).toBe(expected);
  expect(thresher([...args, "--threads", "2"]).out).toBe(expected);
});
