import { defineProtocol, type Packet, type Protocol, type ProtocolDefinition } from "@thresher/epan";
import { Address, formatIPv6, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  type FieldSet,
  type Item,
  int32,
  ipv6,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { BYTE_UNIT } from "../toolkit/text.ts";
import { addIpv6Options } from "./ipv6-options.ts";
import { IP_PROTOCOL_NAMES } from "./names.ts";

/** What an extension header gets from IPv6, and changes for the next one. */
export interface HeaderChain {
  /** IPv6's own item and fixed header. */
  readonly tree: Item;
  readonly header: Tvb;
  next: number;
  /** The reassembled rest of the datagram. */
  whole: Tvb | undefined;
  /** What follows is a fragment, and cannot be dissected. */
  isDone: boolean;
}

function commonFields(prefix: string) {
  return defineFields(prefix, {
    nxt: uint8("Next Header", { names: IP_PROTOCOL_NAMES }),
    len: uint8("Length"),
    len_oct: uint16("Length", { unit: BYTE_UNIT }),
  });
}

/** Defines a header that starts with the next header and a length in units of 8 bytes. */
function extension(
  definition: Pick<ProtocolDefinition, "name" | "title" | "shortName"> & { readonly fields?: FieldSet },
  number: number,
  addBody: (tree: Item, tvb: Tvb, packet: Packet, chain: HeaderChain) => void,
): Protocol {
  const common = commonFields(definition.name);
  const protocol = defineProtocol({
    ...definition,
    fields: [common, definition.fields ?? {}],
    on: { "ipv6.extension": number },
    dissect(tvb, packet, _, chain: HeaderChain) {
      const length = 8 * (tvb.uint8(1) + 1);
      const tree = chain.tree.addProtocol(protocol, tvb, 0, length);
      packet.info.appendSeparated(
        " ",
        `IPv6 ${definition.name === "ipv6.hopopts" ? "hop-by-hop options" : number === 43 ? "routing" : "destination options"}`,
      );
      chain.next = tree.read(common.nxt, tvb, 0);
      tree.add(common.len, tvb, 1);
      tree.addValue(common.len_oct, tvb, 1, 1, length).markGenerated();
      addBody(tree, tvb.subset(0, length), packet, chain);
      return length;
    },
  });
  return protocol;
}

export const hopByHop: Protocol = extension(
  { name: "ipv6.hopopts", title: "IPv6 Hop-by-Hop Option", shortName: "IPv6 Hop-by-Hop" },
  0,
  (tree, tvb, packet, chain) => addIpv6Options(tree, tvb, packet, chain.header, "hop-by-hop"),
);

export const destinationOptions: Protocol = extension(
  { name: "ipv6.dstopts", title: "Destination Options for IPv6", shortName: "IPv6 Destination" },
  60,
  (tree, tvb, packet, chain) => addIpv6Options(tree, tvb, packet, chain.header, "destination"),
);

const route = defineFields("ipv6.routing", {
  type: uint8("Type", {
    names: {
      0: "Source Route",
      1: "Nimrod",
      2: "Type 2 Routing",
      3: "RPL Source Route",
      4: "Segment Routing",
      5: "Compact Routing Header 16",
      6: "Compact Routing Header 32",
      253: "Experiment 1",
      254: "Experiment 2",
    },
  }),
  segleft: uint8("Segments Left"),
  deprecated: expert("note", "deprecated", "Routing header type is deprecated"),
  undecoded: expert("note", "undecoded", "Undecoded IPv6 routing header field"),
  unknown_data: bytes("Type-Specific Data"),
  src_reserved: bytes("Reserved", { name: "src.reserved" }),
  src_addr: ipv6("Address", { name: "src.addr" }),
  mipv6_reserved: bytes("Reserved", { name: "mipv6.reserved" }),
  mipv6_home_address: ipv6("Home Address", { name: "mipv6.home_address" }),
  rpl_cmprI: uint32("Compressed Internal Octets (CmprI)", { name: "rpl.cmprI", mask: 0xf0000000 }),
  rpl_cmprE: uint32("Compressed Final Octets (CmprE)", { name: "rpl.cmprE", mask: 0xf000000 }),
  rpl_pad: uint32("Padding Bytes", { name: "rpl.pad", mask: 0xf00000 }),
  rpl_reserved: uint32("Reserved", { name: "rpl.reserved", mask: 0xfffff }),
  rpl_addr_count: int32("Total Address Count", { name: "rpl.addr_count" }),
  rpl_address: bytes("Address", { name: "rpl.address" }),
  rpl_full_address: ipv6("Full Address", { name: "rpl.full_address" }),
  srh_last_entry: uint8("Last Entry", { name: "srh.last_entry" }),
  srh_flags: uint8("Flags", { name: "srh.flags", base: "hex" }),
  srh_tag: bytes("Tag", { name: "srh.tag" }),
  srh_addr: ipv6("Address", { name: "srh.addr" }),
});

/** Each adds what follows the first four bytes, and returns the last destination. */
const ROUTES: Readonly<Record<number, (cursor: Cursor, destination: Uint8Array) => Uint8Array | undefined>> = {
  0: (cursor) => addAddresses(cursor, route.src_reserved, route.src_addr).at(-1),
  2: (cursor) => addAddresses(cursor, route.mipv6_reserved, route.mipv6_home_address)[0],
  3: addRplRoute,
  4(cursor) {
    const count = cursor.read(route.srh_last_entry) + 1;
    cursor.add(route.srh_flags);
    cursor.add(route.srh_tag, 2);
    return Array.from({ length: Math.min(count, cursor.remaining >> 4) }, (_, i) =>
      addNumbered(cursor, route.srh_addr, i),
    )[0];
  },
};

export const routing: Protocol = extension(
  { name: "ipv6.routing", title: "Routing Header for IPv6", shortName: "IPv6 Routing", fields: route },
  43,
  (tree, tvb, packet, { header }) => {
    const type = tvb.uint8(2);
    const typeItem = tree.add(route.type, tvb, 2);
    if (type <= 1) typeItem.addExpert(route.deprecated);
    tree.appendText(` (${nameOfValue(route.type, type) ?? `Unknown type ${type}`})`);
    const segmentsLeft = tree.read(route.segleft, tvb, 3);
    if (ROUTES[type] === undefined) tree.add(route.unknown_data, tvb, 4).addExpert(route.undecoded);
    const last = ROUTES[type]?.(tree.cursor(tvb, 4), header.bytes(24, 16));
    if (last && segmentsLeft > 0) packet.destination = packet.networkDestination = new Address("ipv6", last);
  },
);

function addNumbered(cursor: Cursor, field: Field<"ipv6">, index: number): Uint8Array {
  const address = cursor.tvb.bytes(cursor.offset, 16);
  cursor.add(field).setText(() => `Address[${index}]: ${formatIPv6(address)}`);
  return address;
}

function addAddresses(cursor: Cursor, reserved: Field<"bytes">, field: Field<"ipv6">): Uint8Array[] {
  cursor.add(reserved, 4);
  return Array.from({ length: cursor.remaining >> 4 }, (_, i) => addNumbered(cursor, field, i + 1));
}

/** RFC 6554: each address leaves out the bytes that it shares with the destination. */
function addRplRoute(cursor: Cursor, destination: Uint8Array): Uint8Array | undefined {
  const { tree, tvb } = cursor;
  const [innerSize, lastSize, padding] = [16 - tvb.bits(32, 4), 16 - tvb.bits(36, 4), tvb.bits(40, 4)];
  cursor.addFlags([route.rpl_cmprI, route.rpl_cmprE, route.rpl_pad, route.rpl_reserved], 4);
  const count = cursor.remaining === 0 ? 0 : Math.trunc((cursor.remaining - padding - lastSize) / innerSize) + 1;
  tree.addValue(route.rpl_addr_count, tvb, 4, 2, count).markGenerated();
  return Array.from({ length: count }, (_, i) => {
    const size = i === count - 1 ? lastSize : innerSize;
    const address = Uint8Array.of(...destination.subarray(0, 16 - size), ...cursor.read(route.rpl_address, size));
    tree
      .addValue(route.rpl_full_address, tvb, cursor.offset - size, size, address)
      .setText(`Address[${i + 1}]: ${formatIPv6(address)}`)
      .markGenerated();
    return address;
  }).at(-1);
}
