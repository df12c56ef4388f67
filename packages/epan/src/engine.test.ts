import { defineFields, uint8 } from "@thresher/proto-tree";
import { createFrame } from "@thresher/wtap";
import fc from "fast-check";
import { expect, test } from "vitest";
import { booleanPreference, defineProtocol, defineTap, Engine, parseRanges, SettingError } from "./index.ts";

const fields = defineFields("inner", { value: uint8("Value") });
const doubles = booleanPreference("Doubles", false);
const tap = defineTap("inner");

const frame = defineProtocol({
  name: "frame",
  title: "Frame",
  tables: { "frame.kind": { title: "Kind", keys: "uint8" } },
  dissect: (tvb, packet, parent) =>
    packet.tryTable("frame.kind", tvb.uint8(0), tvb.from(1), parent) || packet.tryHeuristics("frame", tvb, parent),
});
const toy = (name: string, dissect, more = {}) => {
  const protocol = defineProtocol({
    name,
    title: name,
    dissect: (tvb, packet, parent) => dissect(tvb, packet, parent.addProtocol(protocol, tvb)),
    ...more,
  });
  return protocol;
};
const inner = toy(
  "inner",
  (tvb, packet, tree) => {
    packet.publish(tap, tree.read(fields.value, tvb, 0) * (packet.preference(doubles) ? 2 : 1));
    return 1;
  },
  {
    fields,
    preferences: { doubles },
    on: { "frame.kind": 1 },
    heuristics: [
      {
        name: "guess",
        on: "frame",
        enabled: false,
        dissect: (tvb, packet, parent) => packet.call("inner", tvb, parent),
      },
    ],
  },
);
const loop = toy("loop", (tvb, packet, tree) => packet.call("loop", tvb, tree), { on: { "frame.kind": 2 } });
const buggy = toy("buggy", () => undefined.length, { on: { "frame.kind": 3 } });
const after = toy("after", () => 1, { postDissector: true });

const engine = () => new Engine({ protocols: [frame, inner, loop, buggy, after] });

function dissect(chosen: Engine, bytes: number[], length = bytes.length) {
  const packet = chosen
    .openSession()
    .createPass()
    .want({ columns: true })
    .dissect(createFrame(Uint8Array.from(bytes), { length }));
  return `${packet.layers.slice(-2).map(({ name }) => name)} ${packet.info.text}`.trim();
}

test("faults mark the packet, and post-dissectors still run", () => {
  expect(dissect(engine(), [1])).toBe("inner,after [Malformed Packet]");
  expect(dissect(engine(), [1], 2)).toBe("inner,after [Packet size limited during capture]");
  expect(dissect(engine(), [2, 0])).toBe("loop,after [Malformed Packet]");
  expect(dissect(engine(), [3])).toMatch(/^buggy,after \[Dissector bug, protocol BUGGY/);
});

test("two engines keep their own Decode As, heuristics and protocols", () => {
  const [plain, decoding, guessing, without] = [engine(), engine(), engine(), engine()];
  decoding.decodeAs("frame.kind", [9], "inner");
  guessing.enableHeuristic("guess", true);
  without.enableProtocol("after", false);
  expect([plain, decoding, guessing, without].map((each) => dissect(each, [9, 0]))).toEqual([
    "after",
    "inner,after",
    "inner,after",
    "",
  ]);
  expect(() => plain.decodeAs("frame.kind", [9], "after")).toThrow(SettingError);
});

test("a listener gets what passes its filter, under the engine's preferences", () => {
  const chosen = engine();
  chosen.setPreference("inner.doubles", "TRUE");
  const [pass, heard] = [chosen.openSession().createPass(), []];
  pass.listen(tap, (value) => heard.push(value), pass.compileFilter("inner.value > 1"));
  for (const value of [1, 2]) pass.dissect(createFrame(Uint8Array.of(1, value)));
  expect(heard).toEqual([4]);
});

test("names come built in and from files, and only when asked for", () => {
  const { names } = engine();
  expect(names.port("tcp", 80)).toBeUndefined();
  Object.assign(names, { resolvesEther: true, resolvesNetwork: true, resolvesTransport: true });
  expect(names.load("services", "toy 4000-4001/tcp/udp\nbad line")).toEqual([2]);
  names.load("ipxnets", "c0.a8.2c.0 floor");
  const macs = [
    [0, 0, 0x0c, 1, 2, 3],
    [1, 0, 0x5e, 0, 0, 0xfb],
  ].map((bytes) => names.ether(Uint8Array.from(bytes)));
  expect([names.port("tcp", 80), names.port("udp", 4001), names.ipxnet(0xc0a82c00), ...macs]).toEqual([
    "http",
    "toy",
    "floor",
    "Cisco_01:02:03",
    "IPv4mcast_fb",
  ]);
});

test("no text breaks a name file or a range", () => {
  const { names } = engine();
  const kinds = fc.constantFrom("hosts", "subnets", "ethers", "services", "ipxnets");
  fc.assert(
    fc.property(kinds, fc.string({ unit: fc.constantFrom(..."01a.:/-, #\n") }), (kind, text) => {
      expect(names.load(kind, text).length).toBeLessThanOrEqual(text.split("\n").length);
      for (const [low, high] of parseRanges(text, 99) ?? []) expect(low <= high && high <= 99).toBe(true);
    }),
    { numRuns: 500 },
  );
});
