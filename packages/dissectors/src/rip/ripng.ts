import { defineProtocol, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { bytes, defineFields, ipv6, none, uint8, uint16 } from "@thresher/proto-tree";
import { ipv6Text } from "../toolkit/value-text.ts";

const fields = defineFields("ripng", {
  cmd: uint8("Command", { names: { 1: "Request", 2: "Response" } }),
  version: uint8("Version"),
  reserved: bytes("Reserved"),
  rte: none("Route Table Entry"),
  prefix: ipv6("IPv6 Prefix", { name: "rte.ipv6_prefix" }),
  tag: uint16("Route Tag", { name: "rte.route_tag", base: "hex" }),
  prefixLength: uint8("Prefix Length", { name: "rte.prefix_length" }),
  metric: uint8("Metric", { name: "rte.metric" }),
});

/** RIP for IPv6, RFC 2080. */
export const ripng: Protocol = defineProtocol({
  name: "ripng",
  title: "RIPng",
  shortName: "RIPng",
  layer: "application",
  fields,
  on: { "udp.port": 521 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("RIPng");
    const cursor = parent.addProtocol(ripng, tvb).cursor(tvb);
    const command = cursor.read(fields.cmd);
    const version = cursor.read(fields.version);
    packet.info.set(() => ` Command ${nameOfValue(fields.cmd, command) ?? `Unknown (${command})`}, Version ${version}`);
    cursor.add(fields.reserved, 2);
    while (cursor.remaining > 0) {
      const at = cursor.offset;
      cursor
        .subtree(fields.rte, () => cursor.addEach(fields.prefix, fields.tag, fields.prefixLength, fields.metric))
        .appendText(() => `: IPv6 Prefix: ${ipv6Text(tvb, at)}/${tvb.uint8(at + 18)} Metric: ${tvb.uint8(at + 19)}`);
    }
    return tvb.capturedLength;
  },
});
