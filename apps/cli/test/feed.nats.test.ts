import { join } from "node:path";
import { CaptureWriter, createFrame } from "@thresher/wtap";
import { expect, test } from "vitest";
import { ip, udp, zeros } from "../../../packages/dissectors/test/build.ts";
import { finished, startCluster } from "./nats.ts";
import { workplace } from "./run.ts";
import { contents, eventually } from "./running.ts";

const place = workplace();

/** A probe that captures from its standard input. */
function startProbe(cluster, ...args: string[]) {
  const probe = cluster.thresher(["probe", "-i", "-", "--feed", "edge", ...args]);
  const writer = new CaptureWriter({ write: (bytes) => probe.child.stdin.write(bytes.slice()) }, { format: "pcap" });
  function send(packets: [seconds: number, bytes: Uint8Array][]) {
    for (const [seconds, bytes] of packets) writer.write(createFrame(bytes, { seconds }));
    writer.flush();
  }
  return Object.assign(probe, { send });
}

const numbered = (...seconds: number[]) => seconds.map((each) => [each, udp(each, 9999, "00")]);

test("the frames of two probes are merged by time, printed and stored", async () => {
  const cluster = await startCluster(place);
  const probes = [startProbe(cluster), startProbe(cluster)];
  for (const [index, probe] of probes.entries()) probe.send(numbered(1000 + index));
  for (const probe of probes) await probe.capturing();
  const stored = join(place.folder, "feed.pcapng");
  const printing = ["-l", "-P", "-T", "fields", "-e", "udp.srcport", "-Y", "udp.srcport >= 2000"];
  const reader = cluster.thresher(["--feed", "edge", ...printing, "-w", stored]);
  await eventually(() => reader.error).toContain("Reading the feed");
  probes[0].send(numbered(2000, 2200, 2400));
  probes[1].send(numbered(2100, 2300));
  for (const probe of probes) probe.child.stdin.end();
  await eventually(() => reader.out).toBe("2000\n2100\n2200\n2300\n2400\n");
  reader.child.kill("SIGINT");
  expect(await reader.status).toBe(0);
  expect((await contents(stored)).frames.map(({ seconds }) => seconds)).toEqual([2000, 2100, 2200, 2300, 2400]);
  expect((await finished(cluster.thresher(["--feed", "a.b"]))).error).toMatch(/no feed name/);
});

test("a probe that loses the server holds what fits, and counts the rest", async () => {
  const cluster = await startCluster(place);
  const probe = startProbe(cluster, "--probe-buffer", "1");
  probe.send(numbered(1));
  await probe.capturing();
  await eventually((await cluster.connect()).streams).toEqual(["THRESHER_FEED_edge"]);
  await cluster.stopServer();
  probe.send(Array.from({ length: 3000 }, () => [2, ip(253, zeros(1000))]));
  await new Promise((resolve) => probe.child.stdin.write("", resolve));
  await cluster.startServer();
  probe.child.stdin.end();
  const [published, dropped] = /(\d+) published, (\d+) dropped/
    .exec((await finished(probe)).error)
    .slice(1)
    .map(Number);
  expect(published + dropped).toBe(3001);
  expect(Math.min(published, dropped)).toBeGreaterThan(100);
  const read = await finished(cluster.thresher(["--feed", "edge", "--from-start", "-a", "duration:2"]));
  expect(read.out.split("\n")).toHaveLength(published + 1);
  expect(read.error).toContain(`has dropped ${dropped} frames`);
});
