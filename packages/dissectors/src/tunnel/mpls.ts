import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import { defineFields, type Item, uint8, uint16, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";

const ENTRY_BYTES = 4;
const LAST_RESERVED_LABEL = 15;
const ASSOCIATED_CHANNEL_LABEL = 13;

const RESERVED_LABELS: Readonly<Record<number, string>> = {
  0: "IPv4 Explicit-Null",
  1: "Router Alert",
  2: "IPv6 Explicit-Null",
  3: "Implicit-Null",
  7: "Entropy Label Indicator (ELI)",
  13: "Generic Associated Channel Label (GAL)",
  14: "OAM Alert",
};

const fields = defineFields("mpls", {
  label: uint32("MPLS Label", {
    mask: 0xfffff000,
    format: (label) =>
      label > LAST_RESERVED_LABEL ? `${label} (${hex(label, 5)})` : `${reservedName(label)} (${label})`,
  }),
  exp: uint32("MPLS Experimental Bits", { mask: 0xe00 }),
  bottom: uint32("MPLS Bottom Of Label Stack", { mask: 0x100 }),
  ttl: uint32("MPLS TTL", { mask: 0xff }),
});
const ENTRY = Object.values(fields);

const reservedName = (label: number): string => RESERVED_LABELS[label] ?? "Reserved - Unknown";

/** The label stack of RFC 3032. */
export const mpls: Protocol = defineProtocol({
  name: "mpls",
  title: "MultiProtocol Label Switching Header",
  fields,
  tables: { "mpls.label": { title: "MPLS protocol", keys: "uint32" } },
  on: {
    ethertype: [0x8847, 0x8848],
    "gre.proto": [0x8847, 0x8848],
    "chdlc.protocol": [0x8847, 0x8848],
    "ppp.protocol": [0x281, 0x283],
    "ip.proto": 137,
    "udp.port": 6635,
    "vxlan.next_proto": 5,
  },
  dissect(tvb, packet, parent) {
    packet.setProtocol("MPLS");
    packet.info.set("MPLS Label Switched Packet");
    let offset = 0;
    let entry: number;
    do {
      entry = tvb.uint32(offset);
      const tree = parent.addProtocol(mpls, tvb, offset, ENTRY_BYTES).addFlags(ENTRY, tvb, offset, ENTRY_BYTES);
      if (tree.visible) tree.appendText(describeEntry(entry));
      offset += ENTRY_BYTES;
    } while (!(entry & 0x100) && offset < tvb.reportedLength);
    const payload = tvb.from(offset);
    const label = entry >>> 12;

    const used =
      packet.tryTable("mpls.label", label, payload, parent) || dissectGuessed(payload, packet, parent, label);
    return offset + used;
  },
});

function describeEntry(entry: number): string {
  const label = entry >>> 12;
  const name = label > LAST_RESERVED_LABEL ? "" : ` (${reservedName(label)})`;
  return `, Label: ${label}${name}, Exp: ${(entry >> 9) & 7}, S: ${(entry >> 8) & 1}, TTL: ${entry & 0xff}`;
}

/** Nothing in the stack names the payload. Its first four bits are the guess of RFC 4928. */
function dissectGuessed(tvb: Tvb, packet: Packet, parent: Item, label: number): number {
  const nibble = tvb.uint8(0) >> 4;
  if (nibble === 1 || label === ASSOCIATED_CHANNEL_LABEL) return packet.call("pwach", tvb, parent, label);
  if (nibble === 4 || nibble === 6) return packet.call(nibble === 4 ? "ip" : "ipv6", tvb, parent);
  return packet.call(nibble === 0 ? "pwethheuristic" : "data", tvb, parent);
}

const channel = defineFields("pwach", {
  ver: uint8("Channel Version", { mask: 0xf }),
  res: uint8("Reserved", { base: "hex" }),
  channel_type: uint16("Channel Type", {
    base: "hex",
    names: {
      0: "Reserved",
      1: "Management Communication Channel (MCC)",
      2: "Signaling Communication Channel (SCC)",
      7: "BFD Control, PW-ACH-encapsulated (BFD Without IP/UDP Headers)",
      10: "MPLS Direct Loss Measurement (DLM)",
      11: "MPLS Inferred Loss Measurement (ILM)",
      12: "MPLS Delay Measurement (DM)",
      13: "MPLS Direct Loss and Delay Measurement (DLM+DM)",
      14: "MPLS Inferred Loss and Delay Measurement (ILM+DM)",
      33: "IPv4 packet",
      34: "MPLS-TP CC message",
      35: "MPLS-TP CV message",
      36: "Protection State Coordination Protocol (PSC)",
      37: "On-Demand CV",
      38: "LI",
      39: "Pseudo-Wire OAM",
      40: "MAC Withdraw OAM Msg",
      87: "IPv6 packet",
      88: "Fault OAM",
      32760: "Reserved for Experimental Use",
      32761: "Reserved for Experimental Use",
      32762: "Reserved for Experimental Use",
      32763: "Reserved for Experimental Use",
      32764: "Reserved for Experimental Use",
      32765: "Reserved for Experimental Use",
      32766: "Reserved for Experimental Use",
      32767: "Reserved for Experimental Use",
      35074: "MPLS-TP OAM",
    },
  }),
});

/** The associated channel of RFC 4385 and 5586. */
export const associatedChannel: Protocol = defineProtocol({
  name: "pwach",
  title: "PW Associated Channel Header",
  shortName: "PW Associated Channel",
  fields: channel,
  tables: { "pwach.channel_type": { title: "PW Associated Channel Type", keys: "uint16" } },
  dissect(tvb, packet, parent, label: number | undefined) {
    const tree = parent.addProtocol(associatedChannel, tvb, 0, ENTRY_BYTES);
    if (label === ASSOCIATED_CHANNEL_LABEL) tree.setText("Generic Associated Channel Header");
    const type = tree.cursor(tvb).addEach(channel.ver, channel.res).read(channel.channel_type);
    packet.callTable("pwach.channel_type", type, tvb.from(ENTRY_BYTES), parent);
    return tvb.capturedLength;
  },
});
