import { compileFilter } from "@thresher/dfilter";
import { allProtocols } from "@thresher/dissectors";
import { Engine } from "@thresher/epan";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ascii, domain, framesOf, join, tcpSession, udp } from "../../dissectors/test/build.ts";
import { EventNode, framesOf as framesUnder } from "../src/event.ts";
import { builtInDecoders, describeEvent, EventLog, eventScheme, LAYERS } from "../src/index.ts";
import { MAX_HELD_BYTES } from "../src/limits.ts";
import { att, overHci, UPLOADS } from "./traffic.ts";

const engine = new Engine({ protocols: allProtocols, strict: true });

function run(sample, decoders = [], prepare = (_) => {}) {
  const warnings = [];
  const log = new EventLog([...decoders, ...builtInDecoders(engine)], { warn: (message) => warnings.push(message) });
  const pass = engine.openSession().createPass();
  prepare(log);
  log.watch(pass);
  for (const frame of framesOf(sample)) log.take(pass.dissect(frame));
  log.finish();
  return Object.assign(log, { warnings });
}

const numbersOf = (event) =>
  framesUnder(event)
    .map((frame) => frame.firstFrame)
    .sort((a, b) => a - b);
const outline = (log, layer, ...queries) =>
  log
    .view(layer)
    .filter(({ type }) => type !== "frame")
    .map((event) => [numbersOf(event).join(), ...queries.map((name) => event.query(name))]);
const datagrams = { packets: [1, 2, 3].map((byte) => udp(50_000, 50_001, [byte])) };
const onEach = (callback, more = {}) => ({
  name: "own",
  init: (events) => events.onType("frame", (frame) => callback(frame, events)),
  ...more,
});

describe("built in", () => {
  test("L2CAP packets cover their fragments, and one that is cut off is corrupt", () => {
    const log = run(overHci([...att("52 1000 aabbccdd", 6), att("52 1000 aabbccdd", 6)[0], ...att("0a 0300")]));
    expect(outline(log, "logical", "payload_hex", "CID", "corrupt")).toEqual([
      ["1,2", "521000aabbccdd", 4, false],
      ["3", expect.any(String), undefined, true],
      ["4", "0a0300", 4, false],
    ]);
  });

  test("ATT transactions pair requests with responses and errors, around notifications", () => {
    const messages = ["0a 0300", "1b 0500 01", "0b 41", "12 0400 00", "01 12 0400 03", "1d 0600 00", "1e", "0a 0900"];
    expect(
      outline(
        run(overHci(messages.flatMap((each) => att(each)))),
        "transaction",
        "opcode",
        "handle",
        "error",
        "answered",
      ),
    ).toEqual([
      ["1,3", 0x0a, 3, undefined, true],
      ["2", 0x1b, 5, undefined, undefined],
      ["4,5", 0x12, 4, 3, true],
      ["6,7", 0x1d, 6, undefined, true],
      ["8", 0x0a, 9, undefined, false],
    ]);
  });

  test("DNS lookups take in repeats, and end with or without a response", () => {
    const message = (id, flags) => join(id, flags, "0001 0000 0000 0000", domain("a.test"), "0001 0001");
    const query = (id) => udp(4000, 53, message(id, "0100"));
    const log = run({
      packets: [query("0001"), query("0002"), query("0001"), udp(4000, 53, message("0001", "8183"), { reply: true })],
    });
    expect(outline(log, "transaction", "summary", "duration")).toEqual([
      ["1,3,4", "a.test → no such name", 0.03],
      ["2", "a.test → no response", 0],
    ]);
  });

  test("HTTP exchanges follow pipelining, interim responses and segments", () => {
    const get = (path) => [">", ascii(`GET /${path} HTTP/1.1\r\nHost: h\r\n\r\n`)];
    const reply = (text) => ["<", ascii(text)];
    const segments = [
      get("a"),
      get("b"),
      reply("HTTP/1.1 100 Continue\r\n\r\n"),
      reply("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nx"),
      reply("y"),
    ];
    const log = run({
      packets: tcpSession(80, [...segments, reply("HTTP/1.1 404 No\r\nContent-Length: 0\r\n\r\n"), get("c")]),
    });
    expect(outline(log, "transaction", "summary")).toEqual([
      ["4,6,7,8", "GET http://h/a → 200"],
      ["5,9", "GET http://h/b → 404"],
      ["10", "GET http://h/c → no response"],
    ]);
  });

  test("whatever the frames, each view has each of them once and nothing fails", () => {
    const damaged = fc
      .tuple(fc.constantFrom(...UPLOADS.packets), fc.nat(), fc.nat(255))
      .map(([packet, at, byte]) => packet.with(at % packet.length, byte));
    fc.assert(
      fc.property(fc.array(fc.oneof(fc.constantFrom(...UPLOADS.packets), damaged), { maxLength: 12 }), (packets) => {
        const log = run(overHci(packets));
        for (const layer of LAYERS) {
          expect(
            log
              .view(layer)
              .flatMap(numbersOf)
              .sort((a, b) => a - b),
          ).toEqual(packets.map((_, index) => index + 1));
          expect(
            JSON.stringify(log.view(layer).map((event) => describeEvent(event, { children: true, details: true }))),
          ).not.toContain("faults");
        }
      }),
      { numRuns: 40 },
    );
  });

  test("a frame that another decoder's filter matches is left to it", () => {
    const own = { name: "own", init: (events) => events.onFilter("btatt.opcode == 0x0a", () => {}) };
    expect(outline(run(overHci([...att("0a 0300"), ...att("52 0100")]), [own]), "application")).toEqual([["2"]]);
  });
});

test("a parent inherits what it does not answer", () => {
  const frame = (number, answers) =>
    EventNode.frame(number, {
      time: number,
      duration: 0.5,
      channel: 5,
      CID: 4,
      payload: Uint8Array.of(number),
      ...answers,
    });
  const over = (...children) => EventNode.over({ children }, { name: "own", init() {} });
  const answers = (event) =>
    ["time", "duration", "rssi", "channel", "corrupt", "payload_hex", "CID", "summary", "other"].map((name) =>
      event.query(name),
    );
  const [one, two] = [
    over(frame(1, { rssi: -40 })),
    over(frame(3, { rssi: -60, channel: 6, corrupt: true }), frame(2, { rssi: -50 })),
  ];
  expect(answers(one)).toEqual([1, 0.5, -40, 5, false, "01", 4, "", undefined]);
  expect(answers(two)).toEqual([2, 1.5, -55, undefined, true, "", undefined, "", undefined]);
  expect([one.layer, over(one).layer, over(over(over(two))).layer]).toEqual(["logical", "transaction", "application"]);
});

test.each([
  [
    "a second parent",
    (frame, { add }) => [1, 2].map(() => add({ children: [frame] })),
    "An event has one parent at most, and frame 1 is a child of the own event of frame 1.",
  ],
  [
    "a change",
    (frame, { add }) => Object.assign(add({ children: [frame] }), { layer: "application" }),
    "An event is fixed once it is added.",
  ],
  [
    "a later child",
    (frame, { add }) => add({ children: [frame] }).children.push(frame),
    "An event is fixed once it is added.",
  ],
  ["no child", (_, { add }) => add({ children: [] }), "needs at least one child"],
  ["a child that is no event", (_, { add }) => add({ children: [1] }), "must be a frame or an event"],
  [
    "a layer below its child's",
    (frame, { add }) => add({ children: [add({ children: [frame] })], layer: "baseband" }),
    "cannot have a child at the logical layer",
  ],
  ["a late callback", (_, { onType }) => onType("frame", () => {}), "only in init"],
  ["an async callback", async () => Promise.reject(new Error("late")), "cannot be async"],
])("%s marks the event, and the run goes on", (_, callback, message) => {
  const faults = run(datagrams, [onEach(callback)])
    .view("baseband")
    .map((frame) => frame.faults);
  expect(faults.map(({ length }) => length)).toEqual([1, 1, 1]);
  expect(faults[0][0]).toContain(message);
});

test("a query may change its answer, and one that fails marks its event", () => {
  let latest = 0;
  const queries = { seen: () => latest, summary: () => JSON.parse("{"), details: [{ name: "no value" }] };
  const callback = (frame, { add }) => {
    latest = frame.firstFrame;
    if (latest === 1) add({ children: [frame], queries });
  };
  const [event] = run(datagrams, [onEach(callback, { queries: { seen: "integer" } })]).view("logical");
  expect(describeEvent(event, { details: true })).toMatchObject({
    summary: "",
    queries: { seen: 3 },
    faults: [expect.stringMatching(/^own.summary: /), "own.details: the answer must be an array of { name, value }"],
  });
});

test("reset runs before each capture and final after it", () => {
  const calls = [];
  const log = run(datagrams, [
    onEach(() => calls.push("frame"), {
      reset: () => calls.push("reset"),
      final: () => calls.push("final") && JSON.parse(""),
    }),
  ]);
  log.finish();
  const pass = engine.openSession().createPass();
  log.watch(pass);
  log.take(pass.dissect(framesOf(datagrams)[0]));
  expect(calls.join()).toBe("reset,frame,frame,frame,final,reset,frame");
  expect(log.warnings).toEqual([expect.stringMatching(/^The decoder "own": final failed: /)]);
});

test.each([
  [{ init: (events) => events.onFilter("udp ==", () => {}) }, /The decoder "own": /],
  [{ init: (events) => events.field("udp.prot") }, /"own".*Did you mean udp.port/],
  [{ queries: { "1st": "string" } }, /must be a letter/],
  [{ queries: { rssi: "number" } }, /standard query/],
  [{ queries: { size: "long" } }, /must be one of/],
  [{ name: "dns" }, /another has this name/],
])("a decoder that cannot be set up is named (%#)", (decoder, message) => {
  expect(() => run(datagrams, [{ name: "own", init() {}, ...decoder }])).toThrow(message);
});

test("filters name queries, properties and the frames' fields", () => {
  let filters = [];
  const texts = [
    "att.opcode == 0x12 && answered",
    'type == "att" && children == 2',
    "btatt.handle == 0x20",
    "payload contains ee:ff",
  ];
  const log = run(UPLOADS, [], (made) => {
    filters = texts.map((text) => compileFilter(text, eventScheme(made, engine)));
  });
  expect(
    filters.map(({ matches }) =>
      log
        .view("transaction")
        .filter(matches)
        .map(({ firstFrame }) => firstFrame),
    ),
  ).toEqual([[1], [1], [5], [6]]);
});

test("the oldest frames leave a full log", () => {
  const retired = [];
  const size = MAX_HELD_BYTES / 4;
  const log = run({ packets: Array(6).fill(new Uint8Array(size)), encapsulation: 45 }, [], (made) => {
    made.onRetire = (frame) => retired.push(frame.firstFrame);
  });
  expect([retired, log.view("baseband").length]).toEqual([[1, 2], 4]);
});
