import { tryDecompress } from "@thresher/tvbuff/decompress";

/** The dynamic table's size, whatever the peers agree on. Older entries are dropped past it. */
export const MAX_TABLE_BYTES = 1024 * 1024;
/** The names and values that one frame may decode to. */
export const MAX_HEADER_BYTES = 1024 * 1024;
const INITIAL_TABLE_BYTES = 4096;
/** RFC 7541 section 4.1. */
const ENTRY_OVERHEAD = 32;

/** Both texts have one character for each byte. */
export type Entry = readonly [name: string, value: string];

/** RFC 7541 appendix A. */
const STATIC_TABLE: readonly Entry[] = [
  [":authority", ""],
  [":method", "GET"],
  [":method", "POST"],
  [":path", "/"],
  [":path", "/index.html"],
  [":scheme", "http"],
  [":scheme", "https"],
  ...["200", "204", "206", "304", "400", "404", "500"].map((code): Entry => [":status", code]),
  ["accept-charset", ""],
  ["accept-encoding", "gzip, deflate"],
  ...`accept-language accept-ranges accept access-control-allow-origin age allow authorization cache-control
    content-disposition content-encoding content-language content-length content-location content-range content-type
    cookie date etag expect expires from host if-match if-modified-since if-none-match if-range if-unmodified-since
    last-modified link location max-forwards proxy-authenticate proxy-authorization range referer refresh retry-after
    server set-cookie strict-transport-security transfer-encoding user-agent vary via www-authenticate`
    .split(/\s+/)
    .map((name): Entry => [name, ""]),
];

/** Stands for an entry that was made before the capture began. */
const UNKNOWN: Entry = ["<unknown>", ""];

/** One instruction of a header block, RFC 7541 section 6. */
export interface Instruction {
  /** The bytes that it takes in the fragment at hand. */
  readonly length: number;
  readonly kind: "indexed" | "incremental" | "literal" | "never" | "resize";
  /** In the table, or 0 for a new name. For `resize`, the new size. */
  readonly index: number;
  readonly entry: Entry;
}

/** The bits of the index, by the first byte. */
function formOf(first: number): readonly [kind: Instruction["kind"], mask: number] {
  if (first & 0x80) return ["indexed", 0x7f];
  if (first & 0x40) return ["incremental", 0x3f];
  return first & 0x20 ? ["resize", 0x1f] : [first & 0x10 ? "never" : "literal", 0x0f];
}

const latin1 = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");

/** Each read gives `undefined` if the bytes end first. */
class Reader {
  offset = 0;
  isDamaged = false;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  integer(mask: number): number | undefined {
    if (this.offset >= this.bytes.length) return undefined;
    let value = this.bytes[this.offset++] & mask;
    if (value < mask) return value;
    for (let scale = 1; this.offset < this.bytes.length && !this.isDamaged; scale *= 128) {
      const byte = this.bytes[this.offset++];
      value += (byte & 0x7f) * scale;
      this.isDamaged = scale > 2 ** 28 || value > 0xffffffff;
      if (byte < 0x80 && !this.isDamaged) return value;
    }
    return undefined;
  }

  string(): string | undefined {
    const isCoded = this.bytes[this.offset] >= 0x80;
    const length = this.integer(0x7f);
    if (length === undefined || this.offset + length > this.bytes.length) return undefined;
    const stored = this.bytes.subarray(this.offset, this.offset + length);
    const plain = isCoded ? tryDecompress("hpack-huffman", stored) : stored;
    this.offset += length;
    this.isDamaged = plain === undefined;
    return plain && latin1(plain);
  }
}

/** Decodes the header blocks of one direction, RFC 7541. */
export class HpackDecoder {
  /** The newest is the last. */
  private readonly entries: Entry[] = [];
  private size = 0;
  private limit = INITIAL_TABLE_BYTES;
  /** The start of an instruction that the last fragment cut. */
  private rest: Uint8Array = new Uint8Array(0);

  get heldBytes(): number {
    return 2 * this.size + this.rest.length;
  }

  /** `isCut` says that headers were left out, past `MAX_HEADER_BYTES`. The table is kept right all the same. */
  decode(fragment: Uint8Array, endsBlock: boolean): { instructions: Instruction[]; isCut: boolean } {
    const carried = this.rest.length;
    const bytes = carried === 0 ? fragment : Buffer.concat([this.rest, fragment]);
    const reader = new Reader(bytes);
    const instructions: Instruction[] = [];
    let [start, total] = [0, 0];
    for (; start < bytes.length; start = reader.offset) {
      const [kind, mask] = formOf(bytes[start]);
      const index = reader.integer(mask);
      const entry = index === undefined ? undefined : this.execute(kind, index, reader);
      if (index === undefined || entry === undefined) break;
      total += sizeOf(entry);
      if (total <= MAX_HEADER_BYTES)
        instructions.push({ length: reader.offset - Math.max(start, carried), kind, index, entry });
    }
    const waits = !endsBlock && !reader.isDamaged && bytes.length - start <= MAX_HEADER_BYTES;
    this.rest = new Uint8Array(bytes.subarray(waits ? start : bytes.length));
    return { instructions, isCut: total > MAX_HEADER_BYTES };
  }

  private execute(kind: Instruction["kind"], index: number, reader: Reader): Entry | undefined {
    if (kind === "resize") {
      this.limit = Math.min(index, MAX_TABLE_BYTES);
      this.evict();
      return UNKNOWN;
    }
    const known = STATIC_TABLE[index - 1] ?? this.entries[this.entries.length + STATIC_TABLE.length - index] ?? UNKNOWN;
    if (kind === "indexed") return known;
    const name = index === 0 ? reader.string() : known[0];
    const value = name === undefined ? undefined : reader.string();
    if (name === undefined || value === undefined) return undefined;
    const entry = [name, value] as const;
    if (kind === "incremental") {
      this.entries.push(entry);
      this.size += sizeOf(entry);
      this.evict();
    }
    return entry;
  }

  private evict(): void {
    while (this.size > this.limit) this.size -= sizeOf(this.entries.shift() ?? UNKNOWN);
  }
}

const sizeOf = ([name, value]: Entry) => name.length + value.length + ENTRY_OVERHEAD;
