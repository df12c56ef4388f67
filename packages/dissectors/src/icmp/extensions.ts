import {
  addChecksum,
  bytes,
  type Cursor,
  defineFields,
  flag,
  type Item,
  ipv4,
  ipv6,
  none,
  States,
  string,
  uint8,
  uint16,
  uint24,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { internetChecksum } from "../toolkit/checksum.ts";

const VERSION = 2;
const MPLS_CLASS = 1;
const INTERFACE_CLASS = 2;

export const extensionFields = defineFields("icmp", {
  ext: none("ICMP Extensions"),
  ext_version: uint8("Version", { name: "ext.version" }),
  ext_res: uint16("Reserved", { name: "ext.res", base: "hex", mask: 0xfff }),
  ext_checksum: uint16("Checksum", { name: "ext.checksum", base: "hex" }),
  ext_checksum_status: uint8("Checksum Status", {
    name: "ext.checksum.status",
    base: "none",
    names: { 0: "Bad", 1: "Good", 2: "Unverified", 3: "Not present", 4: "Illegal" },
  }),
  ext_length: uint16("Length", { name: "ext.length" }),
  ext_class: uint8("Class", {
    name: "ext.class",
    names: { 1: "MPLS Label Stack Class", 2: "Interface Information Object", 3: "Interface Identification Object" },
  }),
  ext_ctype: uint8("C-Type", { name: "ext.ctype" }),
  ext_data: bytes("Data", { name: "ext.data" }),
  mpls_label: uint24("Label", { name: "mpls.label", mask: 0xfffff0 }),
  mpls_exp: uint24("Experimental", { name: "mpls.exp", mask: 0xe }),
  mpls_s: flag("Stack bit", 0x1, { name: "mpls.s", bits: 24, states: States.set }),
  mpls_ttl: uint8("Time to live", { name: "mpls.ttl" }),
  int_info_role: uint8("Interface Role", {
    name: "int_info.role",
    mask: 0xc0,
    names: {
      0: "IP interface upon which datagram arrived",
      1: "sub-IP component of an IP interface upon which datagram arrived",
      2: "IP interface through which datagram would be forwarded",
      3: "IP next-hop to which datagram would be forwarded",
    },
  }),
  int_info_reserved: uint8("Reserved", { name: "int_info.reserved", mask: 0x30 }),
  int_info_ifindex: flag("ifIndex", 0x8, { name: "int_info.ifindex" }),
  int_info_ipaddr: flag("IP Address", 0x4, { name: "int_info.ipaddr", states: States.present }),
  int_info_name_present: flag("Interface Name", 0x2, { name: "int_info.name_present", states: States.present }),
  int_info_mtu_present: flag("MTU", 0x1, { name: "int_info.mtu_present", states: States.present }),
  int_info_index: uint32("Interface Index", { name: "int_info.index" }),
  int_info_afi: uint16("Address Family Identifier", { name: "int_info.afi" }),
  int_info_ipv4: ipv4("Source", { name: "int_info.ipv4" }),
  int_info_ipv6: ipv6("Source", { name: "int_info.ipv6" }),
  int_info_name_length: uint8("Name Length", { name: "int_info.name_length" }),
  int_info_name: string("Name", { name: "int_info.name" }),
  int_info_mtu: uint32("Maximum Transmission Unit", { name: "int_info.mtu" }),
});
const f = extensionFields;

/** The multi-part extensions of RFC 4884, which fill `tvb`. */
export function addIcmpExtensions(parent: Item, tvb: Tvb): void {
  const tree = parent.add(f.ext, tvb, 0, tvb.reportedLength).setText("ICMP Multi-Part Extensions");
  if (tvb.reportedLength < 4) return;
  tree.addValue(f.ext_version, tvb, 0, 1, tvb.uint8(0) >> 4);
  tree.add(f.ext_res, tvb, 0);
  const expected = tvb.has(0, tvb.reportedLength) ? internetChecksum(tvb, tvb.reportedLength, 2) : undefined;
  addChecksum(tree, { checksum: f.ext_checksum, status: f.ext_checksum_status }, tvb, 2, expected);
  if (tvb.uint8(0) >> 4 > VERSION) return;
  for (let at = 4; tvb.reportedRemaining(at) >= 4; ) {
    const [length, kind] = [tvb.uint16(at), tvb.uint8(at + 2)];
    const title =
      kind === MPLS_CLASS
        ? "MPLS Stack Entry"
        : kind === INTERFACE_CLASS
          ? "Interface Information Object"
          : `Unknown object (${kind}/${tvb.uint8(at + 3)})`;
    const object = tvb.subset(at, Math.max(4, Math.min(length, tvb.reportedRemaining(at))));
    const cursor = tree
      .addText(object, 0, undefined, title)
      .cursor(object)
      .addEach(f.ext_length, f.ext_class, f.ext_ctype);
    if (length < 4) return;
    if (kind === MPLS_CLASS) while (cursor.remaining >= 4) addLabel(cursor);
    else if (kind === INTERFACE_CLASS) addInterface(cursor);
    else if (cursor.remaining > 0) cursor.add(f.ext_data);
    at += length;
  }
}

/** RFC 4950. */
function addLabel(cursor: Cursor): void {
  const { tvb, offset } = cursor;
  const word = tvb.uint32(offset);
  const item = cursor.tree.addText(
    tvb,
    offset,
    4,
    `Label: ${word >>> 12}, Exp: ${(word >> 9) & 7}, S: ${(word >> 8) & 1}, TTL: ${word & 0xff}`,
  );
  item.add(f.mpls_label, tvb, offset);
  item.addFlags([f.mpls_exp, f.mpls_s], tvb, offset + 2, 1).add(f.mpls_ttl, tvb, offset + 3);
  cursor.skip(4);
}

/** RFC 5837. */
function addInterface(cursor: Cursor): void {
  const { tree, tvb } = cursor;
  const parts = tvb.uint8(3);
  tree.addFlags(
    [
      f.int_info_role,
      f.int_info_reserved,
      f.int_info_ifindex,
      f.int_info_ipaddr,
      f.int_info_name_present,
      f.int_info_mtu_present,
    ],
    tvb,
    3,
    1,
  );
  if (parts & 8) cursor.add(f.int_info_index);
  if (parts & 4) {
    cursor.subtree("IP Address Sub-Object", () => {
      const family = cursor.read(f.int_info_afi);
      cursor.skip(2).add(family === 1 ? f.int_info_ipv4 : f.int_info_ipv6);
    });
  }
  if (parts & 2)
    cursor.subtree("Interface Name Sub-Object", () =>
      cursor.add(f.int_info_name, cursor.read(f.int_info_name_length) - 1),
    );
  if (parts & 1) cursor.add(f.int_info_mtu);
}
