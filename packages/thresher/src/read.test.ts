import { createReadStream, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { CaptureFileError, FilterError, read } from "./index.ts";

const EXAMPLE = fileURLToPath(new URL("../../../examples/web-request.pcapng", import.meta.url));

async function collect(input, options, packets = []) {
  for await (const packet of read(input, options)) packets.push(packet);
  return packets;
}

test.each([[undefined], [["ip.src", "tcp.port", "http.time"]]])(
  "packets keep their values after the next is read (fields: %j)",
  async (fields) => {
    const [request, response] = await collect(createReadStream(EXAMPLE), { filter: "http", fields });
    expect([request.number, request.get("ip.src"), request.all("tcp.port"), request.has("http.time")]).toEqual([
      6,
      "192.0.2.1",
      [40_000, 80],
      false,
    ]);
    expect([response.get("http.time"), response.protocols.at(-1)]).toEqual([
      { seconds: 0, nanoseconds: 2e7 },
      "data-text-lines",
    ]);
    expect(() => request.get("ip.nosuch")).toThrow(RangeError);
  },
);

test("a cut capture yields its whole frames first", async () => {
  const packets = [];
  await expect(collect(readFileSync(EXAMPLE).subarray(0, -1), {}, packets)).rejects.toThrow(CaptureFileError);
  expect(packets).toHaveLength(7);
  await expect(collect(EXAMPLE, { filter: "ip ==" })).rejects.toThrow(FilterError);
});

test("the built declarations know each field's type", () => {
  const path = fileURLToPath(new URL("../usage.ts", import.meta.url));
  const text = `import type { CapturedPacket } from "./dist/index.js";
    declare const packet: CapturedPacket;
    const port: number | undefined = packet.get("tcp.port");
    const host: number | undefined = packet.get("ip.src");`;
  const options = { strict: true, noEmit: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, types: [] };
  const host = ts.createCompilerHost(options);
  const readFile = host.readFile;
  host.readFile = (name) => (name === path ? text : readFile(name));
  const errors = ts.createProgram([path], options, host).getSemanticDiagnostics();
  expect(errors.map(({ start, length }) => text.slice(start, start + length))).toEqual(["host"]);
});
