import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { ip, udp } from "../../../packages/dissectors/test/build.ts";
import { captureBytes } from "../../../packages/dissectors/test/harness.ts";
import { UPLOADS } from "../../../packages/events/test/traffic.ts";
import { example } from "./lua-traffic.ts";
import { EXAMPLE, workplace } from "./run.ts";

const { env, file, thresher } = workplace();
const uploads = ["-r", file("uploads.pcap", captureBytes(UPLOADS)), "--decoder", example("decoders/upload.mjs")];
const fields = (...names: string[]) => ["-T", "fields", ...names.flatMap((name) => ["-e", name])];
const page = readFileSync(new URL("../../../docs/events.md", import.meta.url), "utf8");

test("the manual's view is what the command prints", () => {
  const { out } = thresher(["events", "-r", EXAMPLE, "--layer", "transaction", "-Y", 'type != "frame"', "--children"]);
  expect(out).toBe(/```console\n.*\n([^`]*)/.exec(page)[1]);
});

test("the manual's decoder runs, from THRESHER_DECODERS", () => {
  const folder = dirname(file("decoders/ping.mjs", /```js\n(.*?)```/s.exec(page)[1]));
  const pings = file(
    "pings.pcap",
    captureBytes({ packets: [ip(1, "0800 f7f7 0001 0007"), ip(1, "0000 fff7 0001 0007", { reply: true })] }),
  );
  expect(thresher(["events", "-r", pings, "-e", "sequence"], { env: { ...env, THRESHER_DECODERS: folder } }).out).toBe(
    "        1-2    0.000000 ping 7 Ping 7\n",
  );
});

test("the upload example, as JSON with its children", () => {
  const [upload, notification, cutOff] = JSON.parse(
    thresher(["events", ...uploads, "-T", "json", "--children", "--details"]).out,
  );
  expect(upload).toMatchObject({
    layer: "application",
    payload: "aabbccddeeff",
    queries: { size: 6, complete: true },
    details: [{}, { bitwidth: 48 }],
  });
  expect(upload.children.map(({ type, firstFrame }) => `${type} ${firstFrame}`)).toEqual([
    "att 1",
    "att 3",
    "att 6",
    "att 7",
  ]);
  expect(upload.children[0].children[0].children[0].details.at(-1).name).toMatch(/Attribute Protocol/);
  expect([notification.type, cutOff.summary]).toEqual(["att", "Firmware upload, 0 of 9 bytes"]);
});

test("custom queries work in -Y, in -e and as columns", () => {
  expect(
    thresher(["events", ...uploads, "-Y", "upload && !(complete == 1)", ...fields("upload.size", "first_frame")]).out,
  ).toBe("9\t8\n");
  expect(thresher([...uploads, "-Y", "upload.size == 6", ...fields("frame.number", "upload.received")]).out).toBe(
    "7\t6\n",
  );
  const columns = ["-o", 'gui.column.format:"No.","%m","Size","%Cus:upload.size"'];
  expect(
    thresher([...uploads, "-2", "-Y", "upload", ...columns])
      .out.match(/\d+ \d+/g)
      .join(),
  ).toBe("1 6,2 6,3 6,4 6,6 6,7 6,8 9");
});

test("corrupt and encrypted events are hidden unless asked for, and an error marks its event", () => {
  const decoder = file(
    "marks.cjs",
    `exports.init = (events) => events.onFilter("dns || http.request", (frame) => {
      if (frame.firstFrame === 6) throw new Error("bad\\x1b[2J");
      events.add({ children: [frame], queries: { corrupt: frame.firstFrame === 1, encrypted: frame.firstFrame === 2 } });
    });`,
  );
  const args = ["-r", EXAMPLE, "--decoder", decoder];
  const { out, error } = thresher(["events", ...args, "-Y", "marks || fault", "--encrypted"]);
  expect(out).toMatch(/^ +2 .* \[encrypted\]\n +6 .* \[Decoder error: marks: bad\\033\[2J\]\n$/);
  expect(error).toBe("thresher: 1 corrupt event is hidden. --corrupt shows them.\n");
  const main = thresher([...args, "--threads", "2", "-Y", "_ws.decoder.error", ...fields("frame.number")]);
  expect(main).toMatchObject({
    status: 0,
    out: "6\n",
    error: expect.stringMatching(/a decoder runs only on the machine that has it/),
  });
});

test("the beacon example, from the configuration's folder", () => {
  const own = workplaceWith("decoders/beacon.lua");
  const beacons = file(
    "beacons.pcap",
    captureBytes({ packets: [udp(50_000, 50_001, "b7 0d b80b 010203040506"), udp(50_000, 50_001, "00")] }),
  );
  const { out } = thresher(["-r", beacons, "-Y", "beacon.mode == 3 && beacon.tag[0] == 1", "-PO", "beacon"], own);
  expect(out).toMatch(
    / BEACON 52 Beacon at 3.00 V\n.*Asset Beacon\n {4}magic: 183\n {4}status: 13\n {8}\.{4} \.{3}1 = moving: 1\n.*tag: 010203040506\n\n$/s,
  );
});

function workplaceWith(name: string) {
  const path = file(`other/${name}`, readFileSync(example(name)));
  return { env: { ...env, WIRESHARK_CONFIG_DIR: dirname(dirname(path)) } };
}

test.each([
  [["--decoder", "none.mjs"], /The decoder "none.mjs" doesn't exist/],
  [["--decoder", file("syntax.mjs", "export (")], /did not load as a decoder/],
  [["--decoder", file("empty.mjs", "")], /exports no init function/],
  [["--decoder", file("udp.mjs", "export function init() {}")], /a protocol has this name/],
  [["--layer", "top"], /These are: baseband, logical, transaction, application/],
  [["-e", "sumary"], /Did you mean summary/],
])("events %j is refused with one message", (args, message) => {
  const { status, error } = thresher(["events", "-r", EXAMPLE, ...args]);
  expect([status > 0, error.split("\n").length]).toEqual([true, 2]);
  expect(error).toMatch(message);
});
