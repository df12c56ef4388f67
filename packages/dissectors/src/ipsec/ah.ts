import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import { bytes, defineFields, uint8, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import type { HeaderChain } from "../ip/ipv6-extensions.ts";
import { IP_PROTOCOL_NAMES } from "../ip/names.ts";

const PROTOCOL = 51;
const FIXED_BYTES = 12;

const headerBytes = (length: number): number => (length + 2) * 4;

const fields = defineFields("ah", {
  next_header: uint8("Next header", { names: IP_PROTOCOL_NAMES }),
  length: uint8("Length", { format: (length) => `${length} (${headerBytes(length)} bytes)` }),
  reserved: bytes("Reserved"),
  spi: uint32("AH SPI", { base: "hex" }),
  sequence: uint32("AH Sequence"),
  icv: bytes("AH ICV"),
});

/** The IP Authentication Header, RFC 4302. */
export const ah: Protocol = defineProtocol({
  name: "ah",
  title: "Authentication Header",
  fields,
  on: { "ip.proto": PROTOCOL },
  dissect(tvb, packet, parent) {
    const length = addHeader(tvb, packet, parent);
    packet.callTable("ip.proto", tvb.uint8(0), tvb.from(length), parent);
    return tvb.capturedLength;
  },
  dissectors: {
    "ah.ipv6": {
      on: { "ipv6.extension": PROTOCOL },
      dissect(tvb, packet, _, chain: HeaderChain) {
        chain.next = tvb.uint8(0);
        return addHeader(tvb, packet, chain.tree);
      },
    },
  },
});

function addHeader(tvb: Tvb, packet: Packet, parent: Item): number {
  packet.setProtocol("AH");
  const length = headerBytes(tvb.uint8(1));
  const cursor = parent.addProtocol(ah, tvb, 0, length).cursor(tvb);
  cursor.addEach(fields.next_header, fields.length).add(fields.reserved, 2);
  const association = cursor.read(fields.spi);
  packet.info.set(() => `AH (SPI=${hex(association, 8)})`);
  cursor.addEach(fields.sequence).add(fields.icv, Math.max(0, length - FIXED_BYTES));
  return length;
}
