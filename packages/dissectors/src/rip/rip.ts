import { defineProtocol, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { bytes, defineFields, expert, type Item, ipv4, string, uint8, uint16, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { ipv4Text } from "../toolkit/value-text.ts";

const HEADER_BYTES = 4;
const ENTRY_BYTES = 20;
const Family = { unspecified: 0, ip: 2, authentication: 0xffff } as const;
const PASSWORD = 2;
const KEYED_DIGEST = 3;

const fields = defineFields("rip", {
  command: uint8("Command", {
    names: { 1: "Request", 2: "Response", 3: "Traceon", 4: "Traceoff", 5: "Vendor specific (Sun)" },
  }),
  version: uint8("Version", { names: { 1: "RIPv1", 2: "RIPv2" } }),
  family: uint16("Address Family", { names: { 0: "Unspecified", 2: "IP" } }),
  route_tag: uint16("Route Tag"),
  ip: ipv4("IP Address"),
  netmask: ipv4("Netmask"),
  next_hop: ipv4("Next Hop"),
  metric: uint16("Metric"),
  auth_type: uint16("Authentication type", {
    name: "auth.type",
    names: { 1: "IP Route", 2: "Simple Password", 3: "Keyed Message Digest" },
  }),
  auth_passwd: string("Password", { name: "auth.passwd" }),

  digest_offset: uint16("Digest Offset"),
  key_id: uint8("Key ID"),
  auth_data_len: uint8("Auth Data Len"),
  seq_num: uint32("Seq num"),
  zero_padding: string("Zero adding"),
  authentication_data: bytes("Authentication Data"),
  unknown_address_family: expert("warning", "protocol", "Unknown address family"),
});

/** The Routing Information Protocol: RFC 1058, 2453 and 4822. */
export const rip: Protocol = defineProtocol({
  name: "rip",
  title: "Routing Information Protocol",
  layer: "application",
  fields,
  on: { "udp.port": 520 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("RIP");
    const version = tvb.uint8(1);
    packet.protocolColumn.set(nameOfValue(fields.version, version) ?? "RIP");
    packet.info.set(() => nameOfValue(fields.command, tvb.uint8(0)) ?? `Unknown command (${tvb.uint8(0)})`);
    const tree = parent.addProtocol(rip, tvb);
    tree.cursor(tvb).addEach(fields.command, fields.version);
    let end = tvb.reportedLength;
    for (let at = HEADER_BYTES; at < end; at += ENTRY_BYTES) {
      const family = tvb.uint16(at);
      if (family !== Family.ip && family !== Family.unspecified) tvb.ensure(at, ENTRY_BYTES);
      if (family === Family.ip || family === Family.unspecified) addRoute(tree, tvb.subset(at, ENTRY_BYTES), version);
      else if (family === Family.authentication && at === HEADER_BYTES) end = addAuthentication(tree, tvb);
      else tree.addExpertItem(fields.unknown_address_family, tvb, at, ENTRY_BYTES, `Unknown address family ${family}`);
      // A digest that is longer than MD5's begins here.
      if (family === Family.authentication && at > HEADER_BYTES && end < tvb.reportedLength) break;
    }
    return tvb.capturedLength;
  },
});

function addRoute(parent: Item, tvb: Tvb, version: number): void {
  const hasAddress = tvb.uint16(0) === Family.ip;
  const metric = tvb.uint32(16);
  const tree = parent.addText(
    tvb,
    0,
    ENTRY_BYTES,
    () => `${hasAddress ? `IP Address: ${ipv4Text(tvb, 4)}` : "Address not specified"}, Metric: ${metric}`,
  );
  tree.add(fields.family, tvb, 0);
  if (version === 2) tree.add(fields.route_tag, tvb, 2);
  if (hasAddress) tree.add(fields.ip, tvb, 4);
  if (version === 2) tree.cursor(tvb, 8).addEach(fields.netmask, fields.next_hop);
  tree.add(fields.metric, tvb, 16, 4);
}

/** Returns where the routes end: at the trailer that holds the digest, if there is one. */
function addAuthentication(parent: Item, tvb: Tvb): number {
  const type = tvb.uint16(HEADER_BYTES + 2);
  const tree = parent.addText(
    tvb,
    HEADER_BYTES,
    ENTRY_BYTES,
    () => `Authentication: ${nameOfValue(fields.auth_type, type) ?? `Unknown (${type})`}`,
  );
  const cursor = tree.cursor(tvb, HEADER_BYTES + 2).addEach(fields.auth_type);
  if (type !== KEYED_DIGEST) {
    cursor.add(type === PASSWORD ? fields.auth_passwd : fields.authentication_data, 16);
    return tvb.reportedLength;
  }
  const offset = cursor.read(fields.digest_offset);
  cursor.addEach(fields.key_id, fields.auth_data_len, fields.seq_num).add(fields.zero_padding, 8);
  // As in tshark, every digest is shown as long as one of MD5.
  tree
    .addText(tvb, offset, ENTRY_BYTES, "Authentication Data Trailer")
    .add(fields.authentication_data, tvb, offset + 4, 16);
  return tvb.reportedLength - ENTRY_BYTES;
}
