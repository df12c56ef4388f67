import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { ACME_LOG, example, LAYERED, MADE_UP, script } from "./lua-traffic.ts";
import { EXAMPLE, workplace } from "./run.ts";

const { file, folder, thresher, tshark } = workplace();
const probe = (name: string, ...words: string[]) =>
  script(fileURLToPath(new URL(`../../../packages/wslua/test/scripts/${name}.lua`, import.meta.url)), ...words);
const [madeUp, layered, log] = [
  file("made-up.pcap", MADE_UP),
  file("layered.pcap", LAYERED),
  file("sipmsg.log", ACME_LOG),
];
const acmeFields =
  "frame.time_epoch frame.len frame.comment ip.src ipv6.dst ip.checksum udp.checksum udp.payload dns.qry.name";

function expectSame(args: string[]) {
  const [ours, theirs] = [thresher(["-n", ...args]), tshark(["-n", ...args])];
  expect(theirs.out.length).toBeGreaterThan(30);
  expect(ours.error).toBe("");
  expect(ours.out).toBe(theirs.out);
}

test.each([
  ["numbers, Struct, bit and rex_pcre2", "-r", EXAMPLE, "-q", ...probe("numbers")],
  ["the language", "-r", EXAMPLE, "-q", ...probe("language")],
  ["ByteArray, Tvb and TvbRange", "-r", EXAMPLE, "-q", ...probe("bytes")],
  ["Pinfo, fields, tables, preferences and taps", "-r", EXAMPLE, "-o", "probe.mode:slow", ...probe("packet")],
  ["ProtoField and TreeItem", "-r", EXAMPLE, "-c", "2", "-V", ...probe("tree")],
  ["nested dissectors", "-r", layered, "-PVx", "-z", "layers,1", ...probe("layers")],
  ["nested dissectors in a second pass", "-r", layered, "-2PVY", "tcp", ...probe("layers")],
  ["the UDP example", "-r", madeUp, "-c", "4", "-PV", ...script(example("lua/sensor.lua"))],
  ["the UDP example in JSON", "-r", madeUp, "-c", "3", "-T", "json", ...script(example("lua/sensor.lua"))],
  ["the TCP example", "-r", madeUp, "-Y", "tcp", "-PV", ...script(example("lua/chat.lua"))],
  ["the tap example", "-r", EXAMPLE, "-q", ...script(example("lua/talkers.lua"), "tcp")],
  [
    "the Acme example",
    "-r",
    log,
    "-2T",
    "fields",
    ...acmeFields.split(" ").flatMap((name) => ["-e", name]),
    ...script(example("lua/acme-log.lua"), "2023"),
  ],
])("%s", (_, ...args) => expectSame(args));

test("files, dumpers, and a format that a script writes and reads", () => {
  const [ours, theirs] = Object.entries({ thresher, tshark }).map(([name, run]) => {
    const own = join(folder, name);
    mkdirSync(own);
    const { out } = run(["-r", EXAMPLE, "-F", "framed", "-w", join(own, "all.frm"), ...probe("files", own)]);
    return { out, files: ["all.frm", "copy.pcap", "made.pcap"].map((each) => readFileSync(join(own, each), "hex")) };
  });
  expect(ours).toEqual(theirs);
  expectSame(["-r", join(folder, "thresher", "all.frm"), "-2PO", "pkt_comment", ...probe("files", folder)]);
});
