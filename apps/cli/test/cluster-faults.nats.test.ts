import { setTimeout as sleep } from "node:timers/promises";
import { clusterStatus, natsTransport } from "@thresher/cluster/nats";
import { expect, test } from "vitest";
import { finished, startCluster } from "./nats.ts";
import { workplace } from "./run.ts";
import { eventually } from "./running.ts";
import { mixedCapture } from "./traffic.ts";

const place = workplace();
const bytes = mixedCapture(30_000);
const half = bytes.length >> 1;
const ARGS = [
  "-T",
  "fields",
  "-e",
  "frame.number",
  "-e",
  "tcp.stream",
  "-e",
  "tcp.analysis.flags",
  "-e",
  "_ws.col.Info",
];
const expected = { status: 0, error: "", out: place.thresher(["-r", place.file("all.pcap", bytes), ...ARGS]).out };

/** A job that has printed part of its frames, and waits for the rest. */
async function halfway(cluster) {
  const job = cluster.thresher(["-r", "-", ...ARGS]);
  job.child.stdin.write(bytes.subarray(0, half));
  await eventually(() => job.out.length).toBeGreaterThan(expected.out.length / 3);
  return Object.assign(job, { sendRest: () => job.child.stdin.end(bytes.subarray(half)) });
}

test("a worker dies with a ticket in hand, and one that joins late rebuilds its state", async () => {
  const cluster = await startCluster(place);
  const doomed = await cluster.worker();
  const job = await halfway(cluster);
  const connection = await cluster.connect();
  const [stream] = await connection.streams();
  const tickets = () => connection.manager.consumers.info(stream, "workers");
  // Stopped while it waits for a ticket, it is sent one that it will never finish.
  await eventually(async () => (await tickets()).num_waiting).toBe(1);
  doomed.child.kill("SIGSTOP");
  job.sendRest();
  await eventually(async () => (await tickets()).num_pending).toBeGreaterThan(0);
  doomed.child.kill("SIGKILL");
  await cluster.worker();
  expect(await finished(job)).toEqual(expected);
  expect((await clusterStatus(connection)).workers[0].framesFollowed).toBeGreaterThan(10_000);
  expect(await connection.streams()).toEqual([]);
});

test("the server restarts in mid-job", async () => {
  const cluster = await startCluster(place);
  await Promise.all([cluster.worker(), cluster.worker()]);
  const job = await halfway(cluster);
  job.sendRest();
  await cluster.stopServer();
  await cluster.startServer();
  expect(await finished(job)).toEqual(expected);
});

test("tickets that are delivered again, and a reader that pauses, change nothing and pile nothing up", async () => {
  const cluster = await startCluster(place);
  await cluster.worker();
  const job = await halfway(cluster);
  const connection = await cluster.connect();
  const [stream] = await connection.streams();
  job.child.stdout.pause();
  job.sendRest();
  const ticket = `thresher.v1.job.${stream.replace("THRESHER_JOB_", "")}.ticket`;
  for (const index of ["0", "3", "0", "nonsense"]) await connection.jetStream.publish(ticket, index);
  await sleep(2000);
  expect((await clusterStatus(connection)).workers[0].framesWorked).toBeLessThan(28_000);
  job.child.stdout.resume();
  expect(await finished(job)).toEqual(expected);
});

test("an interrupted job and an abandoned one leave no stream, and a job whose workers are gone says so", async () => {
  const cluster = await startCluster(place);
  const worker = await cluster.worker();
  const connection = await cluster.connect();
  const interrupted = await halfway(cluster);
  interrupted.child.kill("SIGINT");
  expect(await interrupted.status).toBe("SIGINT");
  expect(await connection.streams()).toEqual([]);

  const failures = [];
  const receiver = { receive() {}, fail: (error) => failures.push(error.message), progress: () => ({}) };
  const leaving = await cluster.connect();
  const transport = await natsTransport(leaving, { query: {}, patienceSeconds: 1 })(receiver);
  expect(await connection.streams()).toHaveLength(1);
  await leaving.close();
  await transport.close();
  await eventually(connection.streams).toEqual([]);

  const waiting = await natsTransport(connection, { query: {}, patienceSeconds: 1 })(receiver);
  worker.child.kill("SIGKILL");
  await eventually(() => failures[0]).toMatch(/No worker .* has answered for 1 s/);
  await waiting.close();
});
