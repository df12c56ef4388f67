import { createFrame } from "@thresher/wtap";
import fc from "fast-check";
import { parquetReadObjects } from "hyparquet";
import { expect, test } from "vitest";
import { ascii, framesOf, join, tcp } from "../../dissectors/test/build.ts";
import { engineFor } from "../../dissectors/test/harness.ts";
import { createParquetPrinter } from "./formats/parquet.ts";
import { createPrinter, Output } from "./index.ts";

const request = (agent: string) =>
  tcp(4000, 80, 1, 1, 24, ascii(`GET /${agent} HTTP/1.1\r\nUser-Agent: ${agent}\r\n\r\n`));

function chunks(options, frames, create = createPrinter) {
  const parts = [];
  const output = new Output((bytes) => parts.push(bytes.slice()));
  const pass = engineFor().openSession().createPass();
  const printer = create(pass, output, options);
  printer.begin();
  for (const frame of frames) printer.print(pass.dissect(frame));
  printer.end();
  output.flush();
  return parts;
}

const print = (options, agent: string) =>
  Buffer.concat(chunks(options, framesOf({ packets: [request(agent)] }))).toString();
const fields = ["tcp.port", "tcp.flags.syn", "frame.time", "frame.time_delta", "http.user_agent", "dns.id"];

test("a CSV cell that a spreadsheet would run stays text, and a negative number stays a number", () => {
  const options = { format: "csv", fields: ["http.user_agent", "tcp.window_size_scalefactor"] };
  expect(print(options, '=cmd("x")')).toBe('http.user_agent,tcp.window_size_scalefactor\n"\'=cmd(""x"")",-1\n');
});

test("NDJSON has real types and lists", () => {
  expect(Object.values(JSON.parse(print({ format: "ndjson", fields }, "a")))).toEqual([
    [4000, 80],
    [false],
    ["2023-11-14T22:13:20.000000000Z"],
    [0],
    ["a"],
    [],
  ]);
});

test("Parquet reads back with real types, across row groups", async () => {
  const frames = Array(33_000).fill(framesOf({ packets: [request("a")] })[0]);
  const parts = chunks({ fields }, frames, createParquetPrinter);
  const rows = await parquetReadObjects({ file: join(...parts).buffer });
  expect(parts.filter((part) => part.length > 0)).toHaveLength(3);
  expect(rows).toHaveLength(frames.length);
  expect(Object.values(rows[0])).toEqual([[4000, 80], [false], [new Date(1.7e12)], [0], ["a"], []]);
});

test("no text from a packet or a comment reaches a terminal, or breaks JSON", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'\x1b\x07\x9b\xc2\x7f"\\</a') }), (text) => {
      const frames = [createFrame(request(text), { details: { comments: [text] } })];
      const output = (options) =>
        chunks({ terminal: true, ...options }, frames)
          .map((part) => Buffer.from(part))
          .join("");
      const tables = ["fields", "csv", "ndjson"].map((format) => ({
        format,
        fields: ["http.user_agent", "frame.comment"],
      }));
      for (const options of [
        { summary: true, details: true, hex: {} },
        { format: "pdml" },
        { format: "json" },
        ...tables,
      ]) {
        expect(output(options)).not.toMatch(/[^\P{Cc}\n\r\t]/u);
      }
      expect(
        JSON.parse(output({ format: "json", fields: ["frame.comment"] }))[0]._source.layers["frame.comment"],
      ).toEqual([text]);
    }),
  );
});

test("PostScript escapes its brackets", () => {
  expect(print({ format: "ps" }, "(")).toMatch(/^0 \(.*GET \/\\\( HTTP\/1.1 \) putline$/m);
});

test("the output buffer loses nothing at its borders", () => {
  const parts = [];
  const output = new Output((bytes) => parts.push(bytes.slice()));
  for (let i = 0; i < 9; i++) output.write("é→".repeat(9999));
  output.flush();
  expect(Buffer.concat(parts).toString()).toBe("é→".repeat(9 * 9999));
});
