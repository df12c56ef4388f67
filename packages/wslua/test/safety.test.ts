import { describe, expect, test } from "vitest";
import { udp } from "../../dissectors/test/build.ts";
import { evaluate, runLua } from "./run.ts";

const packets = [1, 2].map((byte) => udp(50_000, 50_001, [byte, 0]));
const dissector = (body) => `
  local p, byte = Proto("test", "Test"), ProtoField.uint8("test.byte")
  p.fields = { byte }
  function p.dissector(tvb, pinfo, tree) ${body} tree:add(byte, tvb(0, 1)) end
  DissectorTable.get("udp.port"):add(50001, p)`;

test("every object of a packet expires with it", () => {
  const { out } = runLua(
    `local port, kept = Field.new("udp.port")
    ${dissector(`
      for _, use in ipairs(kept or {}) do print(select(2, pcall(use))) end
      local range, info, column, private, own = tvb(0, 1), port(), pinfo.cols.info, pinfo.private, pinfo.src
      kept = { function() return tvb:len() end, function() return range:uint() end, function() return pinfo.len end,
        function() tree:add("x") end, function() return info.value end, function() column:set("x") end,
        function() return private.x end, function() return own end }`)}`,
    { packets },
  );
  const expired = ["tvb", "tvbrange", "pinfo", "treeitem", "fieldinfo", "column", "privatetable"];
  expect(
    out
      .replace(/test.lua:\d+: /g, "")
      .trim()
      .split("\n"),
  ).toEqual([...expired.map((name) => `expired ${name}`), "192.0.2.1"]);
});

test.each([
  ["an error", "error('boom')", /test.lua:4: boom/],
  ["a bad range", "tvb(1, 5)", /Range is out of bounds/],
  [
    "an endless loop that catches errors",
    "while true do pcall(function() while true do end end) end",
    /limit of steps/,
  ],
  ["a pattern that backtracks", "(('a'):rep(40)):find(('a*'):rep(20) .. 'b')", /limit of steps/],
  ["endless recursion", "local function f() return 1 + f() end f()", /stack overflow/],
  [
    "recursion through a metamethod",
    "local t = setmetatable({}, { __index = function(t, k) return t[k + 1] end }) local _ = t[1]",
    /stack overflow/,
  ],
  ["a dissector that calls itself", "p.dissector(tvb, pinfo, tree)", /Malformed frame/],
  ["a huge string", "local _ = ('x'):rep(2 ^ 40)", /larger than/],
  ["a string that doubles", "local s = 'x' while true do s = s .. s end", /not enough memory/],
])("%s marks its packet, and the run goes on", (_, fault, message) => {
  const { rows } = runLua(
    dissector(`if pinfo.number == 1 then ${fault.startsWith("(") ? "local _ = " : ""}${fault} end`),
    {
      packets,
      fields: ["_ws.expert.message", "test.byte"],
    },
  );
  expect(rows[0][0].join()).toMatch(message);
  expect(rows[1]).toEqual([[], [2]]);
});

test("a script that fails while it loads keeps what it had registered", () => {
  const { error, rows } = runLua(`${dissector("")} error("late")`, { packets, fields: ["test.byte"] });
  expect(error).toBe("Lua: Error during loading:\ntest.lua:5: late\n");
  expect(rows).toEqual([[[1]], [[2]]]);
});

test("a listener that always fails is reported ever less often", () => {
  const { error } = runLua("Listener.new().packet = function() error('no') end", {
    packets: Array(9).fill(packets[0]),
  });
  expect(error.match(/on packet \d/g)).toEqual([1, 2, 4, 8].map((number) => `on packet ${number}`));
});

describe("the sandbox", () => {
  const sandboxed = (expression) => evaluate(expression, { sandbox: true });

  test("has no files, programs or environment", () => {
    const gone =
      "io.open io.lines io.popen io.stdin io.output io.tmpfile os.execute os.getenv os.remove os.rename os.exit debug.getregistry debug.getupvalue package.loaded.os.getenv js";
    expect(sandboxed(gone.replaceAll(" ", ","))).toBe(gone.replace(/\S+/g, "nil"));
    expect(evaluate("type(io.open), type(os.getenv)")).toBe("function function");
  });

  test.each([
    "Dumper.new('x')",
    "Dir.open('.')",
    "Dir.make('x')",
    "Dir.remove_all('x')",
    "dofile('package.json')",
    "require('check')",
  ])("refuses %s", (call) => expect(sandboxed(call)).toMatch(/in the sandbox/));

  test("loads no bytecode", () => {
    expect(sandboxed(String.raw`load("\27Lua")`)).toMatch(/^nil attempt to load a binary chunk/);
  });
});
