import { Engine } from "@thresher/epan";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readHex, writeHex } from "../src/api/bytes/hex.ts";
import { API } from "../src/api/index.ts";
import { readTimeText } from "../src/api/packet/time-text.ts";
import { Runtime } from "../src/runtime.ts";
import { installStandardLibrary } from "../src/stdlib/index.ts";
import { sourceOf } from "../src/stdlib/loading.ts";
import { ENCODING_CONSTANTS } from "../src/tables/globals.ts";
import { memoryHost, runLua } from "./run.ts";

const lua = new Runtime(new Engine({ protocols: [] }), { host: memoryHost().host, sandbox: true });
for (const install of [installStandardLibrary, ...API]) install(lua);
const compiled = (body) => {
  const chunk = lua.vm.compile(`local a, b, c = ... ${body}`, "=test");
  return (...args) => lua.callOnce(chunk, args);
};

test("integers are exact up to 2^53, as keys, in text and in formats", () => {
  const run = compiled(
    'return a + 1 - 1, ({ [a] = 1 })[a + 0.0], tonumber(("%d"):format(a)), tonumber(("%x"):format(a), 16), a % 256',
  );
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 2 ** 53 - 2 }), (a) => void expect(run(a)).toEqual([a, 1, a, a, a % 256])),
  );
});

test("Int64 agrees with BigInt", () => {
  const run = compiled(
    "a, b = Int64(a), Int64(b) return tostring(a + b), tostring(a * b), tostring(a:bxor(b)), a < b, Int64.decode(a:encode()) == a",
  );
  const wide = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  fc.assert(
    fc.property(wide, wide, (a, b) => {
      expect(run(`${a}`, `${b}`)).toEqual([
        ...[a + b, a * b, a ^ b].map((value) => `${BigInt.asIntN(64, value)}`),
        a < b,
        true,
      ]);
    }),
  );
});

test("Struct unpacks what it packed", () => {
  const run = compiled("local packed = Struct.pack(a, b, c) return #packed + 1, Struct.unpack(a, packed)");
  const text = fc.string({ unit: fc.constantFrom("a", "\xff", " ") });
  fc.assert(
    fc.property(
      fc.constantFrom("<", ">", "!4>"),
      fc.integer({ min: 4, max: 16 }),
      fc.integer(),
      text,
      (order, size, number, string) => {
        const [end, ...values] = run(`${order}xi${size}s`, number, string);
        expect(values).toEqual([number, string, end]);
      },
    ),
  );
});

test("hex and times read back", () => {
  fc.assert(
    fc.property(
      fc.uint8Array(),
      fc.boolean(),
      fc.constantFrom("", ":", ", ", "$&"),
      (bytes, isLowerCase, separator) => {
        expect(readHex(writeHex(bytes, isLowerCase, separator), separator).bytes).toEqual(bytes);
      },
    ),
  );
  fc.assert(
    fc.property(fc.nat(2 ** 32), (seconds) => {
      const date = new Date(1000 * seconds);
      expect(readTimeText(date.toISOString(), ENCODING_CONSTANTS.ENC_ISO_8601_DATE_TIME).time.seconds).toBe(seconds);
      expect(readTimeText(date.toUTCString(), ENCODING_CONSTANTS.ENC_RFC_1123).time.seconds).toBe(seconds);
    }),
  );
});

test("a script reads the same with a BOM, in UTF-16 and with CRLF", () => {
  const source = 'return "é",\r\n[[a\r\nb]]';
  const forms = [
    Buffer.from(source),
    Buffer.from(`\ufeff${source}`),
    Buffer.from(`\ufeff${source}`, "utf16le"),
    Buffer.from(`#!lua\n${source}`),
  ];
  for (const bytes of forms)
    expect(lua.callOnce(lua.vm.compile(sourceOf(bytes), "=test"))).toEqual(["\xc3\xa9", "a\nb"]);
});

test("no method of a packet's objects, given any arguments, fails with an error of JavaScript's own", () => {
  const argument = fc.constantFrom(
    "nil",
    "true",
    "0",
    "1",
    "-1",
    "3.5",
    "2^40",
    "0/0",
    "''",
    "'x'",
    "'>i3c0'",
    "{}",
    "print",
    "tvb",
    "tvb(1, 2)",
    "tvb(0, 0)",
    "pinfo",
    "tree",
    "field",
    "p",
    "UInt64(5)",
    "NSTime()",
    "pinfo.src",
  );
  const calls = fc
    .sample(fc.array(argument, { maxLength: 4 }), { numRuns: 60, seed: 5 })
    .map((list) => `function(f, self) return f(${["self", ...list]}) end`);
  const { out, error } = runLua(
    `local p, field = Proto("test", "Test"), ProtoField.uint16("test.field") p.fields = field
    function p.dissector(tvb, pinfo, tree)
      local selves = { [Tvb] = tvb, [TvbRange] = tvb(2, 4), [TreeItem] = tree:add(p), [ByteArray] = tvb:bytes(), [Column] = pinfo.cols.info,
        [Int64] = Int64(3), [NSTime] = NSTime(), [Struct] = "Bs", [ProtoField] = "a.b", [Pref] = "a", [Address] = "a", [rex_pcre2] = "ab" }
      for class, self in pairs(selves) do for name, method in pairs(class) do
        for _, call in ipairs(type(method) == "function" and { ${calls} } or {}) do
          local ok, fault = pcall(call, method, self)
          print(name, ok or fault)
        end
      end end
    end
    register_postdissector(p)`,
    { fields: ["test.field"], sandbox: true },
  );
  const lines = out.split("\n");
  expect(error).toBe("");
  expect(lines.length).toBeGreaterThan(5000);
  expect([
    ...new Set(
      lines.filter((line) =>
        /undefined|is not a|Cannot (read prop|convert|mix)|Invalid (typed )?array|BigInt/.test(line),
      ),
    ),
  ]).toEqual([]);
});
