import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import { defineFields, type Item, uint8, uint16 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { Encapsulation } from "@thresher/wtap";
import { CISCO_ADDRESSES } from "./cisco-hdlc.ts";
import { controlFields } from "./control.ts";
import { PPP_PROTOCOL_NAMES } from "./names.ts";
import { linkDirection, nameLinkEnds } from "./serial-link.ts";

const ALL_STATIONS = 0xff;

const fields = defineFields("ppp", {
  direction: uint8("Direction", { names: { 1: "DCE->DTE", 0: "DTE->DCE" } }),
  address: uint8("Address", { base: "hex" }),
  control: uint8("Control", { base: "hex" }),
  protocol: uint16("Protocol", { base: "hex", names: PPP_PROTOCOL_NAMES }),
});

/** The Point-to-Point Protocol, RFC 1661, alone or in the HDLC-like framing of RFC 1662. */
export const ppp: Protocol = defineProtocol({
  name: "ppp",
  title: "Point-to-Point Protocol",
  fields: [fields, controlFields],
  tables: { "ppp.protocol": { title: "PPP protocol", keys: "uint16" } },
  dissect: (tvb, packet, parent) => dissectPpp(tvb, packet, parent, 0),
  dissectors: {
    ppp_hdlc: {
      on: { wtap_encap: [Encapsulation.ppp, Encapsulation.pppWithDirection], "sll.ltype": 7, "gre.proto": 0x880b },
      dissect(tvb, packet, parent) {
        const address = tvb.uint8(0);
        if (CISCO_ADDRESSES[address] !== undefined) return packet.call("chdlc", tvb, parent);
        packet.protocolColumn.set("PPP");
        try {
          return dissectPpp(tvb, packet, parent, address === ALL_STATIONS ? 2 : 0);
        } finally {
          nameLinkEnds(packet);
        }
      },
    },
  },
});

function dissectPpp(tvb: Tvb, packet: Packet, parent: Item, framingBytes: number): number {
  const tree = parent.addProtocol(ppp, tvb);
  const cursor = tree.cursor(tvb);
  if (framingBytes > 0) cursor.addEach(fields.address, fields.control);
  const direction = linkDirection(packet);
  if (direction) cursor.addValue(fields.direction, 0, direction === "sent" ? 0 : 1);
  // A protocol number ends with its first odd byte, so that its leading zero can be left out.
  const protocol = cursor.read(fields.protocol, tvb.uint8(framingBytes) & 1 ? 1 : 2);
  tree.setLength(cursor.offset);
  const payload = tvb.from(cursor.offset);
  if (packet.tryTable("ppp.protocol", protocol, payload, parent) === 0) {
    packet.protocolColumn.set(() => hex(protocol, 4));
    packet.info.set(() => `PPP ${PPP_PROTOCOL_NAMES[protocol] ?? "Unknown"} (${hex(protocol, 4)})`);
    packet.callData(payload, parent);
  }
  return tvb.capturedLength;
}
