import { defineProtocol, type Protocol } from "@thresher/epan";
import { bytes, defineFields, flag, uint16 } from "@thresher/proto-tree";
import { dissect8023, MAX_802_3_LENGTH } from "./ethernet.ts";
import { ETHERTYPE_NAMES } from "./names.ts";

const TAG_BYTES = 4;
const PROVIDER_TAG = 0x88a8;

const fields = defineFields("vlan", {
  priority: uint16("Priority", {
    mask: 0xe000,
    names: {
      0: "Best Effort (default)",
      1: "Background",
      2: "Excellent Effort",
      3: "Critical Applications",
      4: "Video, < 100ms latency and jitter",
      5: "Voice, < 10ms latency and jitter",
      6: "Internetwork Control",
      7: "Network Control",
    },
  }),

  dei: flag("DEI", 0x1000, { states: ["Eligible", "Ineligible"] }),
  id: uint16("ID", { mask: 0xfff }),
  etype: uint16("Type", { base: "hex", names: ETHERTYPE_NAMES }),
  len: uint16("Length"),
  trailer: bytes("Trailer"),
});
const TAG = [fields.priority, fields.dei, fields.id];

/** IEEE 802.1Q. */
export const vlan: Protocol = defineProtocol({
  name: "vlan",
  title: "802.1Q Virtual LAN",
  layer: "packet",
  fields,
  on: { ethertype: [0x8100, 0x9100] },
  dissect(tvb, packet, parent) {
    packet.setProtocol("VLAN");
    const tag = tvb.uint16(0);
    const tree = parent.addProtocol(vlan, tvb, 0, TAG_BYTES);
    const summary = () => `PRI: ${tag >> 13}  DEI: ${(tag >> 12) & 1}  ID: ${tag & 0xfff}`;
    packet.info.set(summary);
    tree.appendText(() => `, ${summary().replaceAll("  ", ", ")}`).addFlags(TAG, tvb, 0, 2);
    const context = { type: tvb.uint16(2), tree, trailer: fields.trailer, fcsLength: 0 };
    if (context.type <= MAX_802_3_LENGTH) dissect8023(tvb, 2, fields.len, packet, parent, context);
    else {
      tree.add(fields.etype, tvb, 2);
      packet.call("ethertype", tvb.from(TAG_BYTES), parent, context);
    }
    return tvb.capturedLength;
  },
});

const providerFields = defineFields("", {
  priority: uint16("Priority", { name: "ieee8021ad.priority", mask: 0xe000 }),
  dei: uint16("DEI", { name: "ieee8021ad.dei", mask: 0x1000 }),
  id: uint16("ID", { name: "ieee8021ad.id", mask: 0xfff }),
  svid: uint16("ID", { name: "ieee8021ad.svid", mask: 0xfff }),
  cvid: uint16("ID", { name: "ieee8021ad.cvid", mask: 0xfff }),
  etype: uint16("Type", { name: "ieee8021ah.etype", base: "hex", names: ETHERTYPE_NAMES }),
  trailer: bytes("Trailer", { name: "ieee8021ah.trailer" }),
});

/** IEEE 802.1ad provider bridging. Two tags in a row are shown as one service and one customer tag. */
export const ieee8021ad: Protocol = defineProtocol({
  name: "ieee8021ad",
  title: "IEEE 802.1ad",
  layer: "packet",
  shortName: "IEEE 802.1AD",
  fields: providerFields,
  on: { ethertype: PROVIDER_TAG },
  dissect(tvb, packet, parent) {
    const { priority, dei, id, svid, cvid, etype, trailer } = providerFields;
    packet.setProtocol("802.1ad");
    const tag = tvb.uint16(0);
    packet.info.set(() => `PRI: ${tag >> 13}  DROP: ${(tag >> 12) & 1} ID: ${tag & 0xfff}`);
    const tree = parent.addProtocol(ieee8021ad, tvb, 0, TAG_BYTES);
    const ids = tvb.uint16(2) === PROVIDER_TAG ? [svid, cvid] : [id];
    const values = ids.map((field, i) =>
      tree.addFlags([priority, dei], tvb, i * TAG_BYTES, 1).read(field, tvb, i * TAG_BYTES),
    );
    tree.appendText(ids.length === 1 ? `, ID: ${values[0]}` : `, S-VID: ${values[0]}, C-VID: ${values[1]}`);
    const type = tree.read(etype, tvb, ids.length * TAG_BYTES - 2);
    packet.call("ethertype", tvb.from(ids.length * TAG_BYTES), parent, { type, tree, trailer, fcsLength: 0 });
    return tvb.capturedLength;
  },
});
