import { allProtocols } from "@thresher/dissectors";
import { Engine } from "@thresher/epan";
import { expect, test } from "vitest";
import { framesOf, udp } from "../../dissectors/test/build.ts";
import { loadTableDecoder } from "../src/index.ts";
import { memoryHost } from "./run.ts";

function run(source, payloads, names) {
  const engine = new Engine({ protocols: allProtocols, strict: true });
  const { host, printed } = memoryHost({ "test.lua": source });
  loadTableDecoder(engine, "test.lua", { host });
  const pass = engine.openSession().createPass().want({ columns: true });
  const readers = names.map((name) => pass.reader(name));
  const rows = framesOf({ packets: payloads.map((payload) => udp(50_000, 50_001, payload)) }).map((frame) => {
    const { info } = pass.dissect(frame);
    return [
      ...readers.map((items) =>
        items()
          .map(({ value }) => value)
          .join(),
      ),
      info.text,
    ];
  });
  return { rows, log: printed.error };
}

const decoder = (body, more = "") => `return { filterName = "t", name = "T", ${more} decode = function() ${body} end }`;

test("integers are little-endian unless it says otherwise, and bits come from the lowest up", () => {
  const body =
    'append("word", 2) appendBits("low", 3) appendBits("next", 6) setSummary("n=" .. decode("n", 1)) appendBytes("rest", 1)';
  const names = ["t.word", "t.low", "t.next", "t.rest", "data.len"];
  expect(run(decoder(body), ["0d01 07 09 ffff"], names).rows).toEqual([["269", "5", "33", "9", "2", "n=7"]]);
  expect(run(decoder(body, 'byteOrder = "BIG",'), ["0d01 07 09"], names).rows).toEqual([
    ["3329", "1", "32", "9", "", "n=7"],
  ]);
});

test("init runs once, and accept chooses the payloads", () => {
  const more =
    'init = function() log("ready\\27") end, accept = function() return payloadByte(1) == payloadLength() end,';
  const { rows, log } = run(
    decoder('append("a", 1)', more),
    ["0902", "0903", "09"],
    ["t.a", "data.len", "_ws.malformed.expert"],
  );
  expect(rows.map((row) => row.slice(0, 2))).toEqual([
    ["9", "1"],
    ["", "2"],
    ["", "1"],
  ]);
  expect(rows.some((row) => row[3].includes("Malformed"))).toBe(false);
  expect(log).toBe("ready\\033\n");
});

test("a short payload is malformed, and an error marks only its packet", () => {
  const body = 'if decode("a", 1) == 1 then appendBits("b", 9) end append("c", 1)';
  const { rows } = run(decoder(body), ["02", "0100", "0205"], ["t.c", "_ws.expert.message"]);
  expect(rows[0][2]).toBe("T[Malformed Packet]");
  expect(rows[1][1]).toMatch(/Lua Error: test.lua:1: .*the last integer has 8 bits left/);
  expect(rows[2]).toEqual(["5", "", "T"]);
});

test("a name that the script computes is a field too, and otherwise a misspelt one is refused", () => {
  expect(run(decoder('for i = 1, 2 do append("cell " .. i, 1) end'), ["0708"], ["t.cell_2"]).rows).toEqual([
    ["8", "T"],
  ]);
  expect(() => run(decoder('append("cell", 1)'), [], ["t.cel"])).toThrow(/Did you mean t.cell/);
});

test.each([
  ["return 5", /returns no table/],
  ["return { name = 'T' }", /has no filterName/],
  ["return { filterName = 't' }", /no decode function/],
  [decoder("", "byteOrder = 'middle',"), /byteOrder/],
  [decoder("", "init = function() append('a', 1) end,"), /only in accept\(\) and decode\(\)/],
  [decoder("").replace('"t"', '"udp"'), /already a protocol named "udp"/],
  ["return {", /syntax error/],
])("%s is refused", (source, message) => expect(() => run(source, [], [])).toThrow(message));
