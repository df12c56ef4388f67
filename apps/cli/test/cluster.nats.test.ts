import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { callService } from "@thresher/cluster/nats";
import { expect, test } from "vitest";
import { read } from "../../../packages/thresher/src/index.ts";
import { finished, startCluster } from "./nats.ts";
import { EXAMPLE, THRESHER, workplace } from "./run.ts";
import { eventually, start } from "./running.ts";
import { mixedCapture } from "./traffic.ts";

const place = workplace();
const { file, folder, thresher, env } = place;
const capture = file("mixed.pcapng", mixedCapture(2500, "pcapng"));
file("config/hosts", "192.0.2.1 client\n");

test("two workers print what one thread does, through a payload limit far below a result", async () => {
  const cluster = await startCluster(place, { serverArgs: ["-c", file("small.conf", "max_payload: 20000\n")] });
  const [worker] = await Promise.all([cluster.worker("--metrics", "0"), cluster.worker()]);
  const jobs = [
    ["-V", "-Nn", "-c", "2200"],
    ["-T", "fields", "-e", "tcp.stream", "-e", "frame.time", "-Y", "tcp", "-z", "conv,tcp", "-z", "io,phs"],
    ["-2", "-Y", "http", "-t", "ad"],
  ];
  const zone = { TZ: "Europe/Berlin" };
  const results = await Promise.all(jobs.map((args) => finished(cluster.thresher(["-r", capture, ...args], zone))));
  for (const [index, args] of jobs.entries()) {
    const { status, out, error } = thresher(["-r", capture, ...args], { env: { ...env, ...zone } });
    expect(results[index]).toEqual({ status, out, error });
  }
  expect(await (await cluster.connect()).streams()).toEqual([]);
  const metrics = await (await fetch(/http:\S+/.exec(worker.error)[0])).text();
  expect(metrics).toMatch(/^thresher_worker_shares_total \d+$/m);
  expect((await finished(cluster.thresher(["cluster", "status"]))).out).toMatch(/^Workers: 2$.*^Jobs: 0$/ms);
});

test("the library and the services give data, and a job reaches no file of a worker", async () => {
  const cluster = await startCluster(place);
  await cluster.worker();
  async function packets(options) {
    const found = [];
    for await (const packet of read(EXAMPLE, options)) found.push({ ...packet, values: packet.all("ip.addr") });
    return found;
  }
  for (const options of [{ filter: "dns" }, { fields: ["ip.addr"] }])
    expect(await packets({ ...options, nats: cluster.url })).toEqual(await packets(options));

  const connection = await cluster.connect();
  const { error } = await callService(connection, "checkFilter", { filter: "ip.src ==" });
  expect(error.kind).toBe("FILTER");
  const [batch] = (await callService(connection, "readFile", { content: readFileSync(EXAMPLE) })).batches;
  const query = { filter: "http.request", fields: ["http.host"], statistics: ["conv,tcp"] };
  const answer = await callService(connection, "dissect", { job: { query }, batch });
  expect(answer.packets[0].fields[0].values).toEqual([{ text: "example.com" }]);
  expect(JSON.parse(answer.statistics[0].json).conversations).toHaveLength(1);

  const run = (...args) => callService(connection, "dissect", { job: { command: { arguments: args } }, batch });
  const [hosts, target] = [join(folder, "config/hosts"), join(folder, "target")];
  for (const args of [["-H", hosts], ["-r", EXAMPLE], ["--export-objects", `http,${target}`], ["-NN"]])
    expect((await run(...args)).error, args[0]).toBeDefined();
  expect((await run("-w", target)).kept.length).toBeGreaterThan(0);
  expect(existsSync(target)).toBe(false);
});

test("no worker, no server and no JetStream each get their message", async () => {
  const cluster = await startCluster(place);
  const attempt = async () => (await finished(cluster.thresher(["-r", EXAMPLE]))).error;
  expect(await attempt()).toMatch(/^thresher: No worker answers/);
  await cluster.stopServer();
  expect(await attempt()).toMatch(/^thresher: No NATS server answers/);
  const plain = start(["nats-server", "-a", "127.0.0.1", "-p", `${cluster.port}`], {});
  await eventually(() => plain.error).toContain("Server is ready");
  expect(await attempt()).toMatch(/offers no JetStream/);
});

test("a password, a token and TLS work, and no secret is shown", async () => {
  const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
  const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1,DNS:localhost"];
  const request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", cert];
  execFileSync("openssl", [...request, ...subject], { stdio: "ignore" });
  const cluster = await startCluster(place, {
    serverArgs: [
      "--user",
      "ada",
      "--pass",
      "s3cr@t",
      "--tlsverify",
      "--tlscert",
      cert,
      "--tlskey",
      key,
      "--tlscacert",
      cert,
    ],
    clientArgs: ["--nats-ca", cert, "--nats-cert", cert, "--nats-key", key],
    user: "ada:s3cr%40t@",
  });
  const worker = await cluster.worker();
  expect((await finished(cluster.thresher(["-r", EXAMPLE]))).out).toBe(thresher(["-r", EXAMPLE]).out);
  const untrusting = thresher(["-r", EXAMPLE, "--nats", cluster.url]).error;
  expect(untrusting).toMatch(/TLS to the NATS server/);

  const guarded = await startCluster(place, { serverArgs: ["--auth", "s3cret-token"] });
  const status = (token) => finished(guarded.thresher(["cluster", "status"], { NATS_TOKEN: token }));
  expect((await status("s3cret-token")).status).toBe(0);
  const refused = (await status("s3cret-wrong")).error;
  expect(refused).toMatch(/refused the credentials/);
  expect(worker.error + untrusting + refused + thresher(["worker", "--nats", "http://a:s3cr@b"]).error).not.toContain(
    "s3cr",
  );
});

test("cluster up runs a job, and stops all that it started", async () => {
  const free = await startCluster(place);
  await free.stopServer();
  const up = start([THRESHER, "cluster", "up", "--port", `${free.port}`, "--workers", "1"], { env });
  try {
    await eventually(() => up.out).toContain("are running");
    expect((await finished(free.thresher(["-r", EXAMPLE]))).out).toBe(thresher(["-r", EXAMPLE]).out);
  } finally {
    up.child.kill("SIGTERM");
    expect(await up.status).toBe(0);
  }
  expect(thresher(["cluster", "status", "--nats", free.url]).error).toMatch(/No NATS server/);
});

test("a Lua job runs whole on a worker that allows it, and a decoder's job stays here", async () => {
  const cluster = await startCluster(place);
  await cluster.worker("--allow-lua");
  const tap = file("tap.lua", "local n = 0 Listener.new().packet = function() n = n + 1 print(n, io.open) end");
  const lua = await finished(cluster.thresher(["-qr", EXAMPLE, "-c", "2", "-X", `lua_script:${tap}`]));
  expect(lua).toMatchObject({ out: "1\tnil\n2\tnil\n", error: expect.stringContaining("unsplit, on one worker") });
  const decoder = file("own.mjs", "export function init() {}");
  const here = await finished(cluster.thresher(["-qr", EXAMPLE, "--decoder", decoder]));
  expect(here).toMatchObject({ status: 0, error: expect.stringContaining("runs here, and not on the cluster") });
});
