import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import { defineFields, type Item, ipv6, uint8, uint24 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { ipv6Text } from "../toolkit/value-text.ts";
import { domainFields } from "./domains.ts";
import { MESSAGE_NAMES } from "./names.ts";
import { addOptions, optionFields } from "./options.ts";

const RELAY_TYPES = [12, 13];

const fields = defineFields("dhcpv6", {
  msgtype: uint8("Message type", { names: MESSAGE_NAMES }),
  xid: uint24("Transaction ID", { base: "hex" }),
  hopcount: uint8("Hopcount"),
  linkaddr: ipv6("Link address"),
  peeraddr: ipv6("Peer address"),
});

/** DHCP for IPv6, RFC 8415. */
export const dhcpv6: Protocol = defineProtocol({
  name: "dhcpv6",
  title: "DHCPv6",
  shortName: "DHCPv6",
  layer: "application",
  fields: [fields, optionFields, domainFields],
  on: { "udp.port": [546, 547] },
  dissect(tvb, packet, parent) {
    packet.setProtocol("DHCPv6");
    addMessage(tvb, packet, parent, 0);
    return tvb.capturedLength;
  },
});

function addMessage(tvb: Tvb, packet: Packet, parent: Item, depth: number): void {
  const cursor = parent.addProtocol(dhcpv6, tvb).cursor(tvb);
  const type = cursor.read(fields.msgtype);
  packet.info.append(() => `${MESSAGE_NAMES[type] ?? `Message Type ${type}`} `);
  if (RELAY_TYPES.includes(type)) {
    cursor.addEach(fields.hopcount, fields.linkaddr, fields.peeraddr);
    packet.info.append(() => `L: ${ipv6Text(tvb, 2)} `);
  } else {
    const id = cursor.read(fields.xid);
    packet.info.append(() => `XID: ${hex(id, 6)} `);
  }
  addOptions(cursor, { packet, type, depth, addMessage });
}
