// Each target is made from the seeds, and runs one damaged input. It lets through only what is a fault.
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { FilterError } from "@thresher/dfilter";
import { allProtocols } from "@thresher/dissectors";
import { Engine } from "@thresher/epan";
import { createPrinter, Output } from "@thresher/print";
import { startStatistic, statisticForms } from "@thresher/stats";
import { DecompressionError, decompress } from "@thresher/tvbuff/decompress";
import { BatchUnpacker, decode, encode, packBatch, WireError } from "@thresher/wire";
import { CaptureFileError, CaptureWriter, frameBytes, openCapture, writableFormats } from "@thresher/wtap";

const WINDOW_FRAMES = 24;
/** Ethernet, IP and UDP, which would otherwise take most of the damage. */
const HEADER_BYTES = 42;
const PRINTINGS = [{ details: true, summary: true }, { format: "pdml" }, { format: "json" }, { format: "ek" }, {}];
const STATISTICS = statisticForms().flatMap((form) => /^([\w,]+)\[,FILTER\]$/.exec(form)?.[1] ?? []);
const CODECS = ["gzip", "brotli", "zstd", "snappy", "lz77", "lz77-huffman", "lznt1", "hpack-huffman", "base64"];
const FILTERS = [
  'ip.addr in {10.0.0.0/8, 192.0.2.1..192.0.2.9} && !(http.host matches "^(a|b)*?\\\\1(?=x)")',
  'upper(dns.qry.name) contains "A\\x41" xor eth.src[0:3,-1] === 02:00:00:01',
  "all tcp.port#[1-2] + 2 * { len(@udp) % 3 } >= max(ip.ttl, '\\n', 0b11) & 0xf",
  'frame.time > "2023-11-14 22:13:20" or string(ip.src) ~ r"\\d{1,3}" or ipv6.dst == ::1/64',
  'vals(dns.qry.type) != "A" and tcp.flags.syn == True and frame.number < $' + "{frame.number}",
];

function allowing(Expected, error) {
  if (!(error instanceof Expected)) throw error;
}

function windowOf(random, { frames }) {
  const start = random.below(2) === 0 ? 0 : random.below(frames.length);
  return frames.slice(start, start + WINDOW_FRAMES);
}

const engines = new Map();
function engineFor({ preferences = {} }) {
  const key = JSON.stringify(preferences);
  if (!engines.has(key)) engines.set(key, new Engine({ protocols: allProtocols, preferences, strict: true }));
  return engines.get(key);
}

function dissectAll(random, engine, frames) {
  const session = engine.openSession({ revisits: random.below(4) === 0, memory: random.pick([undefined, 2000]) });
  if (session.revisits) for (const frame of frames) session.createPass().dissect(frame);
  const pass = session.createPass();
  const printer = createPrinter(pass, new Output(() => {}), random.pick(PRINTINGS));
  const statistic = startStatistic(pass, random.pick(STATISTICS));
  for (const [index, frame] of frames.entries()) printer.print(pass.dissect(frame, index + 1));
  statistic();
}

function dissectors(random, seeds) {
  const seed = random.pick(seeds);
  const rate = random.pick([1, 2, 8]);
  const frames = windowOf(random, seed).map((frame) => {
    if (random.below(rate) > 0) return frame;
    const buffer = random.mutate(frameBytes(frame), frame.encapsulation === 1 ? HEADER_BYTES : 0);
    const length = random.below(2) === 0 ? buffer.length : Math.max(buffer.length, frame.length);
    return { ...frame, buffer, offset: 0, capturedLength: buffer.length, length };
  });
  dissectAll(random, engineFor(seed), frames);
}

function written(random, frames) {
  const parts = [];
  const format = random.pick([...writableFormats(), { name: "pcapng" }]).name;
  const options = { format, compression: random.pick(["none", "none", "gzip", "lz4"]) };
  const writer = new CaptureWriter({ write: (bytes) => parts.push(bytes.slice()) }, options);
  for (const frame of frames) writer.write(frame);
  writer.close();
  return Buffer.concat(parts);
}

async function files(random, seeds) {
  const seed = random.pick(seeds);
  const frames = [];
  try {
    const bytes = seed.head && random.below(3) > 0 ? seed.head : written(random, windowOf(random, seed));
    const format = random.pick([...Array(12), "erf", "hcidump"]);
    for await (const batch of (
      await openCapture(random.mutate(bytes, random.below(bytes.length)), { format })
    ).batches())
      frames.push(...batch.frames.slice(0, WINDOW_FRAMES));
  } catch (error) {
    allowing(CaptureFileError, error);
  }
  dissectAll(random, engineFor({}), frames);
}

function filters(random, seeds) {
  const text = `${random.pick(FILTERS)} || ${random.pick(FILTERS)}`;
  const words = text
    .split(" ")
    .map((word) => (random.below(24) === 0 ? random.pick(random.pick(FILTERS).split(" ")) : word));
  const bytes = Buffer.from(words.join(" "));
  const pass = engineFor({}).openSession().createPass();
  try {
    const filter = pass.compileFilter(
      Buffer.from(random.below(2) ? random.mutate(bytes, random.below(bytes.length)) : bytes).toString(),
    );
    for (const frame of windowOf(random, random.pick(seeds))) filter.matches(pass.dissect(frame));
    filter.explain();
  } catch (error) {
    allowing(FilterError, error);
    error.render();
  }
}

/** Streams that Node cannot make: a run of "abc" in each. */
const PACKED = {
  zstd: "28b52ffd20244d0000186162630100c66e08",
  snappy: "24086162637e0300000000",
  lz77: "ffffff1f61626317000fff2601",
  lznt1: "05b00861626302f0",
  "hpack-huffman": "f1e3c2e5f23a6ba0ab90f4ff",
};

function decompressors(random, seeds) {
  const codec = random.pick(CODECS);
  const plain = frameBytes(random.pick(random.pick(seeds).frames));
  const pack = { gzip: random.pick([gzipSync, deflateSync, deflateRawSync]), brotli: brotliCompressSync }[codec];
  const input = pack?.(plain) ?? (PACKED[codec] && random.below(4) > 0 ? Buffer.from(PACKED[codec], "hex") : plain);
  try {
    decompress(codec, random.mutate(input), 1 << 20);
  } catch (error) {
    allowing(DecompressionError, error);
  }
}

function wire(random, seeds) {
  const batch = packBatch({ frames: windowOf(random, random.pick(seeds)).slice(0, 4), names: [], secrets: [] });
  const share = encode("Share", { batch });
  const bytes = random.mutate(share, random.below(2) * (share.length - 100));
  try {
    decode(random.pick(["Share", "Job", "Result", "FeedBatch"]), bytes);
    dissectAll(random, engineFor({}), new BatchUnpacker().unpack(decode("Share", bytes).batch).frames);
  } catch (error) {
    allowing(WireError, error);
  }
}

export const TARGETS = { dissectors, files, filters, decompressors, wire };
