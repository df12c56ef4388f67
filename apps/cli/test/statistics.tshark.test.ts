import { expect, test } from "vitest";
import { captureBytes } from "../../../packages/dissectors/test/harness.ts";
import { packets, REQUESTS } from "../../../packages/stats/test/traffic.ts";
import { workplace } from "./run.ts";

const { file, thresher, tshark } = workplace();
const reading = () => ["-n", "-r", file("traffic.pcap", captureBytes({ packets }))];

test("every core statistic prints as in tshark, all in one pass, and also on threads", () => {
  const args = [...reading(), "-q", ...REQUESTS.flatMap((request) => ["-z", request])];
  const expected = tshark(args).out;
  expect(thresher(args).out).toBe(expected);
  expect(thresher([...args, "--threads", "2"]).out).toBe(expected);
});

test("proto,colinfo adds to the summary, and hosts lists what DNS told", () => {
  const args = [...reading(), "-z", "proto,colinfo,ip.ttl,ip.ttl", "-N", "dn", "-z", "hosts"];
  expect(thresher(args).out).toBe(tshark(args).out);
});

test("a bad argument is refused before the capture is opened", () => {
  const { status, error } = thresher(["-r", "missing.pcap", "-z", "io,stat"]);
  expect([status, error]).toEqual([1, expect.stringContaining("The form is -z io,stat,")]);
});
