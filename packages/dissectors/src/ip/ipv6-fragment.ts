import { fragmentKey } from "@thresher/conversation";
import { booleanPreference, defineProtocol, type Preference, type Protocol } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import { bool, bytes, defineFields, flag, framenum, none, States, uint8, uint16, uint32 } from "@thresher/proto-tree";
import { addressAt } from "../toolkit/addresses.ts";
import { Defragmenter } from "../toolkit/fragments.ts";
import type { HeaderChain } from "./ipv6-extensions.ts";
import { IP_PROTOCOL_NAMES } from "./names.ts";

const HEADER_BYTES = 8;

const fields = defineFields("ipv6.fraghdr", {
  nxt: uint8("Next header", { names: IP_PROTOCOL_NAMES }),
  reserved_octet: uint8("Reserved octet", { base: "hex" }),
  offset: uint16("Offset", { mask: 0xfff8 }),
  reserved_bits: uint16("Reserved bits", { mask: 0x6 }),
  more: flag("More Fragments", 0x1, { bits: 16, states: States.yes }),
  ident: uint32("Identification", { base: "hex" }),
});

export const ipv6FragmentFields = defineFields("ipv6", {
  all: none("IPv6 Fragments", { name: "fragments" }),
  one: framenum("IPv6 Fragment", { name: "fragment" }),
  overlap: bool("Fragment overlap", { name: "fragment.overlap" }),
  conflict: bool("Conflicting data in fragment overlap", { name: "fragment.overlap.conflict" }),
  count: uint32("Fragment count", { name: "fragment.count" }),
  length: uint32("Reassembled IPv6 length", { name: "reassembled.length" }),
  data: bytes("Reassembled IPv6 data", { name: "reassembled.data" }),
  reassembledIn: framenum("Reassembled IPv6 in frame", { name: "reassembled.in" }),
});

export const defragmentsIpv6: Preference<boolean> = booleanPreference(
  "Whether to reassemble fragmented datagrams",
  true,
);
const defragmenter = new Defragmenter("Reassembled IPv6", ipv6FragmentFields);

export const fragmentHeader: Protocol = defineProtocol({
  name: "ipv6.fraghdr",
  title: "Fragment Header for IPv6",
  shortName: "IPv6 Fragment",
  fields,
  on: { "ipv6.extension": 44 },
  dissect(tvb, packet, _, chain: HeaderChain) {
    const next = tvb.uint8(0);
    const offset = tvb.uint16(2) & ~7;
    const more = (tvb.uint8(3) & 1) !== 0;
    const id = tvb.uint32(4);
    packet.info.set(() => `IPv6 fragment (off=${offset} more=${more ? "y" : "n"} ident=${hex(id, 8)} nxt=${next})`);
    const cursor = chain.tree
      .addProtocol(fragmentHeader, tvb, 0, HEADER_BYTES)
      .cursor(tvb)
      .addEach(fields.nxt, fields.reserved_octet);
    cursor.tree.add(fields.offset, tvb, 2).appendText(` (${offset} bytes)`);
    cursor.addFlags([fields.reserved_bits, fields.more], 2).add(fields.ident);
    chain.next = next;
    if (offset === 0 && !more) return HEADER_BYTES;

    const fragment = tvb.from(HEADER_BYTES);
    const isWhole = fragment.reportedLength > 0 && fragment.capturedLength === fragment.reportedLength;
    if (packet.preference(defragmentsIpv6) && isWhole && !packet.quoted) {
      const key = fragmentKey(addressAt("ipv6", chain.header, 8, 16), addressAt("ipv6", chain.header, 24, 16), id);
      chain.whole = defragmenter.add(packet, chain.tree, key, fragment, offset, more);
      chain.isDone = chain.whole === undefined;
    } else if (offset === 0) packet.fragmented = true;
    else chain.isDone = true;
    return HEADER_BYTES;
  },
});
