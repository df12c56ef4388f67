import { defineProtocol, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import {
  addChecksum,
  bytes,
  checksumStatus,
  defineFields,
  expert,
  ipv4,
  ipv6,
  string,
  uint8,
  uint16,
} from "@thresher/proto-tree";
import { internetChecksum, pseudoHeaderSum } from "../toolkit/checksum.ts";

const PROTOCOL = 112;
const SIMPLE_TEXT = 1;
const CISCO_MD5 = 254;
const PRIORITY_MEANINGS: Readonly<Record<number, string>> = {
  0: "Current Master has stopped participating in VRRP",
  100: "Default priority for a backup VRRP router",
  255: "This VRRP router owns the virtual router's IP address(es)",
};

const fields = defineFields("vrrp", {
  typever: uint8("VRRP message version and type"),
  version: uint8("VRRP protocol version", { mask: 0xf0 }),
  type: uint8("VRRP packet type", { mask: 0xf, names: { 1: "Advertisement" } }),
  virt_rtr_id: uint8("Virtual Rtr ID"),
  prio: uint8("Priority", {
    format: (priority) => `${priority} (${PRIORITY_MEANINGS[priority] ?? "Non-default backup priority"})`,
  }),
  addr_count: uint8("Addr Count"),
  auth_type: uint8("Auth Type", {
    names: {
      0: "No Authentication",
      1: "Simple Text Authentication [RFC 2338] / Reserved [RFC 3768]",
      2: "IP Authentication Header [RFC 2338] / Reserved [RFC 3768]",
      254: "Cisco VRRP MD5 authentication",
    },
  }),
  adver_int: uint8("Adver Int"),
  reserved_mbz: uint8("Reserved", { mask: 0xf0 }),
  short_adver_int: uint16("Adver Int", { mask: 0xfff }),
  checksum: uint16("Checksum", { base: "hex" }),
  ip_addr: ipv4("IP Address"),
  ipv6_addr: ipv6("IPv6 Address"),
  auth_string: string("Authentication String"),
  md5_auth_data: bytes("MD5 Authentication Data"),
  bad: expert("warning", "checksum", "Bad checksum", "checksum_bad.expert"),
  status: checksumStatus("Checksum Status", "checksum.status"),
});

/** The Virtual Router Redundancy Protocol, RFC 2338 and 5798. */
export const vrrp: Protocol = defineProtocol({
  name: "vrrp",
  title: "Virtual Router Redundancy Protocol",
  fields,
  on: { "ip.proto": PROTOCOL },
  dissect(tvb, packet, parent) {
    packet.setProtocol("VRRP");
    const version = tvb.uint8(0) >> 4;
    const type = tvb.uint8(0) & 15;
    packet.info.set(() => `Announcement (v${version})`);
    const tree = parent.addProtocol(vrrp, tvb);
    const cursor = tree.cursor(tvb);
    cursor
      .addBitmask(fields.typever, [fields.version, fields.type])
      .setText(() => `Version ${version}, Packet type ${type} (${nameOfValue(fields.type, type) ?? "Unknown"})`);
    const count = cursor.addEach(fields.virt_rtr_id, fields.prio).read(fields.addr_count);
    const authentication = version === 3 ? 0 : cursor.read(fields.auth_type);
    if (version === 3) tree.add(fields.reserved_mbz, tvb, 4);
    cursor.add(version === 3 ? fields.short_adver_int : fields.adver_int);
    const length = tvb.reportedLength;
    const pseudoHeader = version === 3 ? pseudoHeaderSum(packet, PROTOCOL, length) : 0;
    addChecksum(
      tree,
      fields,
      tvb,
      6,
      !packet.fragmented && tvb.has(0, length) ? internetChecksum(tvb, length, 6, pseudoHeader) : undefined,
    );
    cursor.skip(2);
    for (let left = count; left > 0; left--)
      cursor.add(packet.source?.type === "ipv6" ? fields.ipv6_addr : fields.ip_addr);
    if (authentication === SIMPLE_TEXT) cursor.add(fields.auth_string, 8);
    else if (authentication === CISCO_MD5 && cursor.remaining >= 16)
      tree.add(fields.md5_auth_data, tvb, length - 16, 16);
    return tvb.capturedLength;
  },
});
