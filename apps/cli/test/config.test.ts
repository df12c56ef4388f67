import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { createReverseLookup } from "../src/config/reverse-lookup.ts";
import { EXAMPLE, workplace } from "./run.ts";

const { file, thresher } = workplace();

const FILES = {
  preferences:
    '# A comment\ngui.geometry.save: TRUE\nsmb.eosmb: FALSE\nTCP.Relative_Sequence_Numbers: false\nnameres.network_name: TRUE\ngui.column.format: \n\t"From", "%s",\n\t"Via", "%hs",\n\t"Info", "%i"\n',
  hosts: "192.0.2.1 client # ours\n",
  subnets: "198.51.100.0/24 lab\n",
  ethers: "02-00-00-00-00-01 laptop\n",
  manuf: "02:00:00 Local\n",
  disabled_protos: "HTTP\nsmb\n",
  decode_as_entries: "decode_as_entry: udp.port,53,DNS,(none)\n",
  heuristic_protos: "DNS_UDP,0\n",
  dfilter_macros: '"port","tcp.port == $1 \\x7c\\x7c udp"\n',
};
const EXPECTED = `      client       laptop 50000 → 53 Len=29
       lab.2 Local_00:00:02 53 → 50000 Len=45
      client       laptop 40000 → 80 [SYN] Seq=1000 Win=8192 Len=0 MSS=1460
`;
const VARIANTS = {
  plain: (text: string) => text,
  "a BOM, CRLF and blank lines": (text: string) => `\ufeff\r\n${text.replaceAll("\n", "\r\n\r\n")}`,
  "UTF-16": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
};

test.each(Object.entries(VARIANTS))("a profile reads the same with %s", (name, encode) => {
  for (const [path, text] of Object.entries(FILES)) file(`config/profiles/${name}/${path}`, encode(text));
  expect(thresher(["-C", name, "-r", EXAMPLE, "-c", "3", "$port(80)"])).toMatchObject({ out: EXPECTED, error: "" });
});

test("a malformed line is named, and the rest still holds", () => {
  const path = file("config/profiles/typo/hosts", "192.0.2.999 a\n192.0.2.1 client\n");
  const { out, error } = thresher(["-C", "typo", "-N", "n", "-r", EXAMPLE, "-c", "1"]);
  expect(error).toContain(`${path}:1:`);
  expect(out).toContain("client");
});

test("names come from DNS answers in the capture, and are saved with -W n", () => {
  thresher(["-r", EXAMPLE, "-W", "n", "-w", "named"]);
  expect(
    thresher(["-r", "named", "-N", "n", "-2", "-Y", "frame.number == 1", "-T", "fields", "-e", "ip.dst_host"]).out,
  ).toBe("example.com\n");
});

test("a reverse lookup waits for the server's answer", async () => {
  const server = new Worker(
    `const socket = require("node:dgram").createSocket("udp4").on("message", (query, from) => {
      const answer = Buffer.from("c00c000c00010000003c000604686f737400", "hex");
      const reply = Buffer.concat([query.subarray(0, query.indexOf(0, 12) + 5), answer]);
      reply.write("81800001000100000000", 2, "hex");
      socket.send(reply, from.port, from.address);
    }).bind(0, "127.0.0.1", () => require("node:worker_threads").parentPort.postMessage(socket.address().port));`,
    { eval: true },
  );
  const [port] = await once(server, "message");
  expect(createReverseLookup([`127.0.0.1:${port}`])("192.0.2.7")).toBe("host");
  await server.terminate();
});
