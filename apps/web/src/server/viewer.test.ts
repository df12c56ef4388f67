import { request } from "node:http";
import { openCapture } from "@thresher/wtap";
import { expect, onTestFinished, test } from "vitest";
import { framesOf } from "../../../../packages/dissectors/test/build.ts";
import { captureBytes, engineFor, SAMPLES } from "../../../../packages/dissectors/test/harness.ts";
import { packets } from "../../../../packages/stats/test/traffic.ts";
import { startViewer } from "../index.ts";

async function serve(sample = { packets }) {
  const engine = engineFor(sample);
  const viewer = await startViewer({ engine, source: await openCapture(captureBytes(sample, "pcapng")), name: "test" });
  onTestFinished(() => viewer.close());
  await viewer.read;
  const { origin, search, port } = new URL(viewer.url);
  async function call(name: string, argument: unknown) {
    const response = await fetch(`${origin}/call/${name}${search}`, { method: "POST", body: JSON.stringify(argument) });
    return JSON.parse((await response.text()).trim().split("\n").at(-1));
  }
  const statusOf = (path: string, headers = {}) =>
    new Promise((resolve) =>
      request({ host: "127.0.0.1", port, path, headers }, (response) => resolve(response.resume().statusCode)).end(),
    );
  return { engine, search, port, call, statusOf };
}

test("a request needs the token, the viewer's host name and its own origin, and gets no other file", async () => {
  const { search, port, statusOf } = await serve();
  expect(await statusOf(`/${search}`)).toBe(200);
  expect(await statusOf(`/${search}`, { host: "localhost:1234" })).toBe(200);
  for (const path of ["/", "/status", "/save?token=", `/${search.slice(0, -1)}é`].map(encodeURI))
    expect(await statusOf(path)).toBe(403);
  expect(await statusOf(`/${search}`, { host: `elsewhere.test:${port}` })).toBe(403);
  expect(await statusOf(`/${search}`, { origin: "http://elsewhere.test" })).toBe(403);
  for (const path of ["/../package.json", "/%2e%2e/index.js", "//etc/passwd"])
    expect(await statusOf(path + search)).toBe(404);
});

test("a new filter cancels the old one, and a bad call gets an error", async () => {
  const { call } = await serve();
  const { id } = (await call("select", { filter: "dns" })).result;
  const next = (await call("select", { filter: "icmp", replaces: id })).result.id;
  const rows = (selection) => call("rows", { selection, from: 0, count: 9, columns: ["icmp.seq"] });
  expect((await rows(next)).result.map(({ cells }) => cells.at(-1)[0])).toEqual(["1", "1", "2", "3", "3"]);
  expect((await rows(id)).error).toMatch(/has changed/);
  for (const [name, argument] of [
    ["detail", { frame: 999 }],
    ["select", { filter: "(" }],
    ["rows", null],
    ["table", { name: "x" }],
  ])
    expect(Object.keys(await call(name, argument))).toEqual(["error"]);
});

test.each(SAMPLES)(
  "%s: any frame, opened in any order, is as in a second pass, and its lines' filters match it",
  async (_, sample) => {
    const { engine, call } = await serve(sample);
    const frames = framesOf(sample);
    const session = engine.openSession({ revisits: true });
    const [first, second] = [session.createPass().want({ layers: true }), session.createPass().want({ tree: "all" })];
    for (const frame of frames) first.dissect(frame);
    const shown = (item) => item.children.flatMap((child) => (child.hidden ? [] : [child, ...shown(child)]));
    // The frame's own lines tell of the file, and completeness grows as frames are seen again.
    const isStable = (name: string) => !/^frame|^tcp.completeness/.test(name);
    const expected = frames.map((frame, i) =>
      shown(second.dissect(frame, i + 1).tree.root).filter(({ field }) => isStable(field.name)),
    );
    for (const index of [...frames.keys()].reverse().slice(0, 40)) {
      const lines = (await call("detail", { frame: index + 1, selection: 0 })).result.lines.filter(({ name }) =>
        isStable(name),
      );
      expect(lines.map(({ position }) => position)).toEqual(expected[index].map(({ position }) => position));
      const pass = session.createPass().want({ tree: "all" });
      const filters = [...new Set(lines.map(({ filter }) => filter ?? ""))].map((text) => pass.compileFilter(text));
      const packet = pass.revisit(frames[index], index + 1, frames[index - 1]);
      expect(filters.filter(({ matches }) => !matches(packet)).map(({ text }) => text)).toEqual([]);
    }
  },
);
