import { expect, test } from "vitest";
import { captureBytes, SAMPLES } from "../../../packages/dissectors/test/harness.ts";
import { workplace } from "./run.ts";

const { file, thresher, tshark } = workplace();

test.each(SAMPLES)("%s reads as in tshark, in one pass and in two", (_, sample) => {
  const settings = Object.entries(sample.preferences ?? {}).flatMap(([name, value]) => ["-o", `${name}:${value}`]);
  const args = ["-n", "-r", file("sample.pcap", captureBytes(sample)), "-P", "-V", ...settings];
  expect(thresher(args).out).toBe(tshark(args).out);
  expect(thresher([...args, "-2"]).out).toBe(tshark([...args, "-2"]).out);
});
