import { Tvb } from "@thresher/tvbuff";
import type { View } from "../statistic.ts";
import { addressName, fixed, left, rule } from "../toolkit/text.ts";
import type { Chunk, FollowedStream } from "./follow.ts";

const BYTES_PER_LINE = 16;
const BASE64_PER_LINE = 76;
const NO_PEER = { address: "", port: 0 };

/** A chunk's bytes. A gap is a note that stands in their place. */
function bytesOf({ base64, missing }: Chunk): Buffer {
  return missing === undefined
    ? Buffer.from(base64, "base64")
    : Buffer.from(`[${missing} bytes missing in capture file]\0`);
}

export function* followText(protocol: string, stream: FollowedStream, { names }: View): Iterable<string> {
  const { mode, filter, chunks, range: [first, last] = [1, chunks.length] } = stream;
  const peers = [0, 1].map((index) => stream.peers[index] ?? NO_PEER);
  if (mode === "yaml") {
    yield "peers:";
    for (const [index, { address, port }] of peers.entries())
      yield* [`  - peer: ${index}`, `    host: ${addressName(address, names)}`, `    port: ${port}`];
    yield "packets:";
    for (const chunk of chunks.slice(first - 1, last)) yield* yamlLines(chunk);
    return;
  }
  yield* ["", rule(67), `Follow: ${protocol},${mode}`, `Filter: ${filter}`];
  for (const [index, { address, port }] of peers.entries())
    yield `Node ${index}: ${address.includes(":") ? `[${address}]` : address}:${port}`;
  const offsets = [0, 0];
  for (const [index, chunk] of chunks.slice(0, last).entries()) {
    const bytes = bytesOf(chunk);
    const indent = chunk.peer === 1 ? "\t" : "";
    const offset = offsets[chunk.peer];
    offsets[chunk.peer] += bytes.length;
    if (index + 1 < first) continue;
    if (mode === "raw") yield indent + bytes.toString("hex");
    else if (mode === "hex") yield* hexLines(bytes, offset, indent);
    else {
      const text = mode === "ascii" ? bytes.toString("latin1") : Tvb.of(bytes).string(0, bytes.length, "ebcdic");
      yield* [`${indent}${bytes.length}`, text.replace(/[^ -~\r\n]/g, ".")];
    }
  }
  yield rule(67);
}

function* yamlLines(chunk: Chunk): Iterable<string> {
  yield* [
    `  - packet: ${chunk.frame}`,
    `    peer: ${chunk.peer}`,
    `    timestamp: ${fixed(chunk.time, 9)}`,
    "    data: !!binary |",
  ];
  const base64 = bytesOf(chunk).toString("base64");
  for (let at = 0; at < base64.length; at += BASE64_PER_LINE) yield `      ${base64.slice(at, at + BASE64_PER_LINE)}`;
}

function* hexLines(bytes: Buffer, offset: number, indent: string): Iterable<string> {
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    const halves = [bytes.subarray(at, at + 8), bytes.subarray(at + 8, at + BYTES_PER_LINE)];
    const digits = halves.map((half) => left(half.toString("hex").replace(/../g, "$& "), 25)).join("");
    const text = halves.map((half) => half.toString("latin1").replace(/[^ -~]/g, "."));
    const place = (offset + at).toString(16).toUpperCase().padStart(8, "0");
    // tshark drops one space from the end of a line.
    yield `${indent}${place}  ${digits}${text[1] === "" ? text[0] : text.join(" ")}`.replace(/ $/, "");
  }
}
