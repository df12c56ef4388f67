import { execFileSync } from "node:child_process";
import { createWriteStream, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { capture } from "./index.ts";

test("yields the packets of a pipe that stays open, until the signal aborts", async () => {
  const pipe = join(mkdtempSync(join(tmpdir(), "thresher-pipe-")), "frames");
  execFileSync("mkfifo", [pipe]);
  const writer = createWriteStream(pipe, { flags: "r+" });
  onTestFinished(() => {
    writer.destroy();
    rmSync(join(pipe, ".."), { recursive: true });
  });
  const onStart = () => writer.write(readFileSync(new URL("../../../examples/web-request.pcapng", import.meta.url)));
  const stopping = new AbortController();
  const names = [];
  for await (const packet of capture(pipe, { filter: "dns", signal: stopping.signal, onStart })) {
    names.push(packet.get("dns.qry.name"));
    stopping.abort();
  }
  expect(names).toEqual(["example.com", "example.com"]);
});
