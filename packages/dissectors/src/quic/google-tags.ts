import type { Packet } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  type Field,
  none,
  string,
  uint16,
  uint24,
  uint32,
  uint64,
} from "@thresher/proto-tree";

export const tagFields = defineFields(
  "gquic",
  {
    tag: string("Tag"),
    tag_number: uint16("Tag Number"),
    padding: bytes("Padding"),
    tags: none("Tag/value"),
    tag_type: string("Tag Type"),
    tag_offset_end: uint32("Tag offset end"),
    tag_offset_length: uint32("Tag length"),
    tag_value: bytes("Tag/value"),
    unknown: bytes("Unknown tag", { name: "tag.unknown" }),
    pad: bytes("Padding", { name: "tag.pad" }),
    sni: string("Server Name Indication", { name: "tag.sni" }),
    stk: bytes("Source-address token", { name: "tag.stk" }),
    sno: bytes("Server nonce", { name: "tag.sno" }),
    version: string("Version", { name: "tag.version" }),
    ccs: uint64("Common certificate sets", { name: "tag.ccs", base: "hex" }),
    nonc: bytes("Client nonce", { name: "tag.nonc" }),
    aead: string("Authenticated encryption algorithms", { name: "tag.aead" }),
    uaid: string("Client's User Agent ID", { name: "tag.uaid" }),
    scid: bytes("Server Config ID", { name: "tag.scid" }),
    tcid: uint32("Connection ID truncation", { name: "tag.tcid", base: "dec-hex" }),
    pdmd: string("Proof demand", { name: "tag.pdmd" }),
    icsl: uint32("Idle connection state", { name: "tag.icsl", base: "dec-hex" }),
    nonp: bytes("Client Proof nonce", { name: "tag.nonp" }),
    pubs: uint24("Public value", { name: "tag.pubs", base: "dec-hex" }),
    mids: uint32("Max incoming dynamic streams", { name: "tag.mids" }),
    kexs: string("Key exchange algorithms", { name: "tag.kexs" }),
    xlct: bytes("Expected leaf certificate", { name: "tag.xlct" }),
    csct: bytes("Signed cert timestamp", { name: "tag.csct" }),
    ccrt: bytes("Cached certificates", { name: "tag.ccrt" }),
    irtt: uint32("Estimated initial RTT", { name: "tag.irtt" }),
    cfcw: uint32("Initial session/connection", { name: "tag.cfcw" }),
    sfcw: uint32("Initial stream flow control", { name: "tag.sfcw" }),
    mad: uint32("Max Ack Delay", { name: "tag.mad0" }),
    copt: string("Connection options", { name: "tag.copt" }),
    scls: uint32("Silently close on timeout", { name: "tag.scls", base: "dec-hex" }),
    smhl: uint64("Support Max Header List (size)", { name: "tag.smhl" }),
  },
  { littleEndian: true },
);
const f = tagFields;

const MESSAGE_NAMES: Readonly<Record<string, string>> = {
  CHLO: "Client Hello",
  SHLO: "Server Hello",
  REJ: "Rejection",
};
const ALGORITHM_NAMES: Readonly<Record<string, string>> = {
  AESG: "AES-GCM with a 12-byte tag and IV",
  CC12: "ChaCha12 with Poly1305",
  C255: "Curve25519",
  P256: "P-256",
};

/** Adds a tag's value. The cursor covers it. */
type ReadValue = (cursor: Cursor) => void;

const whole =
  (field: Field): ReadValue =>
  (cursor) =>
    cursor.add(field, cursor.remaining);
const repeated =
  (field: Field, size: number): ReadValue =>
  (cursor) => {
    while (cursor.remaining >= size) cursor.add(field, size, "big");
  };
/** The tag's label repeats the value. */
const shown =
  (field: Field<"string" | "uint32" | "uint64">): ReadValue =>
  (cursor) => {
    const value = cursor.read(field, cursor.remaining);
    cursor.tree.appendText(() => `: ${escapeText(`${value}`)}`);
  };
const algorithms =
  (field: Field): ReadValue =>
  (cursor) => {
    while (cursor.remaining >= 4) {
      const name = ALGORITHM_NAMES[cursor.tvb.string(cursor.offset, 4)] ?? "Unknown";
      cursor.add(field, 4).appendText(` (${name})`);
      cursor.tree.appendText(`, ${name}`);
    }
  };

const TAGS: Readonly<Record<string, readonly [title: string, read: ReadValue]>> = {
  PAD: ["Padding", whole(f.pad)],
  SNI: ["Server Name Indication", shown(f.sni)],
  STK: ["Source Address Token", whole(f.stk)],
  SNO: ["Server nonce", whole(f.sno)],
  VER: ["Version", shown(f.version)],
  CCS: ["Common Certificate Sets", repeated(f.ccs, 8)],
  NONC: ["Client Nonce", whole(f.nonc)],
  AEAD: ["Authenticated encryption algorithms", algorithms(f.aead)],
  UAID: ["Client's User Agent ID", shown(f.uaid)],
  SCID: ["Server config ID", whole(f.scid)],
  TCID: ["Connection ID truncation", whole(f.tcid)],
  PDMD: ["Proof Demand", shown(f.pdmd)],
  ICSL: ["Idle connection state", whole(f.icsl)],
  NONP: ["Client Proof Nonce", whole(f.nonp)],
  PUBS: [
    "Public value",
    (cursor) => {
      for (cursor.add(f.pubs, 2); cursor.remaining >= 3; ) cursor.add(f.pubs, 3);
    },
  ],
  MIDS: ["Max incoming dynamic streams", shown(f.mids)],
  KEXS: ["Key exchange algorithms", algorithms(f.kexs)],
  XLCT: ["Expected leaf certificate", whole(f.xlct)],
  CSCT: ["Signed cert timestamp (RFC6962) of leaf cert", whole(f.csct)],
  CCRT: ["Cached certificates", whole(f.ccrt)],
  IRTT: ["Estimated initial RTT", shown(f.irtt)],
  CFCW: ["Initial session/connection", shown(f.cfcw)],
  SFCW: ["Initial stream flow control", shown(f.sfcw)],
  MAD: ["Max Ack Delay (IETF QUIC)", shown(f.mad)],
  COPT: ["Connection options", repeated(f.copt, 4)],
  SCLS: ["Silently close on timeout", whole(f.scls)],
  SMHL: ["Support Max Header List (size)", shown(f.smhl)],
};

const tagAt = ({ tvb, offset }: Cursor) => tvb.string(offset, 4).split("\0", 1)[0];

/** A count, an index of tags with the ends of their values, and then the values. */
export function addTags(cursor: Cursor): void {
  const { tree, tvb } = cursor;
  const count = cursor.read(f.tag_number);
  cursor.add(f.padding, 2);
  const valuesAt = cursor.offset + 8 * count;
  for (let i = 0, start = 0; i < count; i++) {
    const tag = tagAt(cursor);
    const [title = "Unknown", read = whole(f.unknown)] = Object.hasOwn(TAGS, tag) ? TAGS[tag] : [];
    const entry = tree.add(f.tags, tvb, cursor.offset, 8).cursor(tvb, cursor.offset);
    entry.add(f.tag_type, 4).appendText(` (${title})`);
    const end = entry.read(f.tag_offset_end);
    entry.tree.addValue(f.tag_offset_length, tvb, entry.offset - 4, 4, (end - start) >>> 0).markGenerated();
    entry.tree
      .appendText(() => `: ${escapeText(tag)} (${title}) (l=${end - start})`)
      .add(f.tag_value, tvb, valuesAt + start, end - start);
    read(entry.tree.cursor(tvb.subset(0, valuesAt + end), valuesAt + start));
    cursor.skip(8);
    start = end;
  }
}

/** A message of Google's own handshake, which came before QUIC used TLS. */
export function addTagMessage(cursor: Cursor, packet: Packet): void {
  const tag = tagAt(cursor);
  const name = Object.hasOwn(MESSAGE_NAMES, tag) ? MESSAGE_NAMES[tag] : "Unknown";
  cursor.add(f.tag, 4).appendText(` (${name})`);
  packet.info.set(name);
  addTags(cursor);
}
