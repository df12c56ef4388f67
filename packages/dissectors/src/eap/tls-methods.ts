import type { Fragment } from "@thresher/conversation";
import { defineMemo } from "@thresher/epan";
import type { Cursor, Field } from "@thresher/proto-tree";
import { bytes, defineFields, flag, framenum, none, uint8, uint16, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { addFragmentList } from "../toolkit/fragments.ts";
import { addRest } from "../toolkit/tlv.ts";
import { type Exchange, enterAuthentication } from "./exchange.ts";
import { fields } from "./fields.ts";

/** A flight of TLS records. Certificate chains take a few kilobytes. */
const MAX_MESSAGE_BYTES = 1024 * 1024;
const FRAGMENT_BYTES = 128;
const Method = { tls: 13, fast: 43, teap: 55 } as const;
const Flag = { length: 0x80, more: 0x40, start: 0x20, outerLength: 0x10 } as const;
const AUTHORITY_ID = 4;

export const tlsFields = defineFields("eap", {
  flags: uint8("EAP-TLS Flags", { name: "tls.flags", base: "hex" }),
  hasLength: flag("Length Included", 0x80, { name: "tls.flags.len_included" }),
  more: flag("More Fragments", 0x40, { name: "tls.flags.more_fragments" }),
  start: flag("Start", 0x20, { name: "tls.flags.start" }),
  hasOuterLength: flag("Outer TLV Length Included", 0x10, { name: "tls.flags.outer_tlv_len_included" }),
  version: uint8("Version", { name: "tls.flags.version", mask: 0x7 }),
  tls_len: uint32("EAP-TLS Length", { name: "tls.len" }),
  all: none("EAP-TLS Fragments", { name: "tls.fragments" }),
  one: framenum("EAP-TLS Fragment", { name: "tls.fragment" }),
  count: uint32("Fragment Count", { name: "tls.fragment.count" }),
  length: uint32("Reassembled EAP-TLS Length", { name: "tls.reassembled.len" }),
  fast_type: uint16("EAP-FAST Type", { name: "fast.type" }),
  fast_length: uint16("EAP-FAST Length", { name: "fast.length" }),
  fast_authority_id_data: bytes("Authority ID Data", { name: "fast.authority_id_data" }),
});
const { flags, hasLength, more, start, hasOuterLength, version } = tlsFields;
const IN_ORDER = { overlap: false, conflict: false, multipleTails: false, tooLong: false };
const FLAGS: Readonly<Record<number, Field[]>> = {
  [Method.tls]: [hasLength, more, start],
  [Method.teap]: [hasLength, more, start, hasOuterLength, version],
};
const VERSIONED_FLAGS = [hasLength, more, start, version];

interface Side {
  parts: Uint8Array[];
  fragments: Fragment[];
  length: number;
}

/** What became of a message's records. */
type Outcome = "whole" | "held" | { readonly bytes: Uint8Array; readonly fragments: readonly Fragment[] };

const newSide = (): Side => ({ parts: [], fragments: [], length: 0 });
const sides = defineState(() => [newSide(), newSide()], 256);
const outcomeMemo = defineMemo<Outcome>();

/** EAP-TLS (RFC 5216), and the tunnels that share its framing: TTLS, PEAP, FAST and TEAP. */
export function addTlsMethod(cursor: Cursor, exchange: Exchange): void {
  const { packet, type } = exchange;
  const { tree, tvb } = cursor;
  const bits = tvb.uint8(0);
  cursor.addBitmask(flags, FLAGS[type] ?? VERSIONED_FLAGS, { summary: "none" });
  if (bits & Flag.length) cursor.add(tlsFields.tls_len);
  if (bits & Flag.start) {
    if (type === Method.fast && cursor.remaining > 0) addAuthority(cursor);
    else addRest(cursor, fields.data);
  }
  enterAuthentication(exchange);
  const records = tvb.from(cursor.offset);
  const outcome = packet.visited
    ? packet.recall(outcomeMemo)
    : packet.remember(outcomeMemo, collect(records, (bits & Flag.more) !== 0, exchange));
  if (outcome === "whole") packet.call("tls", records, tree);
  else if (typeof outcome === "object") {
    const whole = packet.addSource("Reassembled EAP-TLS", outcome.bytes);
    addFragmentList(tree, tlsFields, whole, outcome.fragments, packet);
    packet.call("tls", whole, tree);
  }
}

function addAuthority(cursor: Cursor): void {
  const type = cursor.read(tlsFields.fast_type);
  const length = cursor.read(tlsFields.fast_length);
  cursor.tree.add(fields.data, cursor.tvb, cursor.offset, length);
  if (type === AUTHORITY_ID) cursor.add(tlsFields.fast_authority_id_data, length);
  cursor.skip(cursor.remaining);
}

function collect(records: Tvb, hasMore: boolean, exchange: Exchange): Outcome {
  const flow = enterAuthentication(exchange);
  const both = flow.state(sides);
  const side = both[exchange.code - 1];
  if (records.reportedLength === 0 || exchange.isRepeat) return "held";
  if (!hasMore && side.length === 0) return "whole";
  const length = records.reportedLength;
  side.parts.push(records.copy(0, length));
  side.fragments.push({ frame: exchange.packet.number, offset: side.length, length, ...IN_ORDER });
  side.length += length;
  flow.charge(length + FRAGMENT_BYTES);
  if (hasMore && side.length <= MAX_MESSAGE_BYTES) return "held";
  both[exchange.code - 1] = newSide();
  flow.charge(-side.length - side.parts.length * FRAGMENT_BYTES);
  if (hasMore) return "held";
  const bytes = new Uint8Array(side.length);
  for (const [index, part] of side.parts.entries()) bytes.set(part, side.fragments[index].offset);
  return { bytes, fragments: side.fragments };
}
