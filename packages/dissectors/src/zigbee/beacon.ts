import { type Dissect, defineProtocol, type Protocol } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import { defineFields, eui64, flag, uint8, uint16, uint24 } from "@thresher/proto-tree";
import { longText, type WpanContext } from "../wpan/mac/addresses.ts";
import { flagGroup } from "../wpan/mac/commands.ts";

const f = defineFields(
  "zbee_beacon",
  {
    depth: uint16("Device Depth", { mask: 0x7800 }),
    end_dev: flag("End Device Capacity", 0x8000),
    ext_panid: eui64("Extended PAN ID"),
    profile: uint16("Stack Profile", {
      base: "hex",
      mask: 0xf,
      names: { 0: "Network Specific", 1: "ZigBee Home", 2: "ZigBee PRO" },
    }),
    protocol: uint8("Protocol ID"),
    router: flag("Router Capacity", 0x400),
    tx_offset: uint24("Tx Offset"),
    update_id: uint8("Update ID"),
    version: uint16("Protocol Version", { mask: 0xf0 }),
  },
  { littleEndian: true },
);

const abilities = flagGroup("Beacon: ", 2, [f.profile, f.version, f.router, f.depth, f.end_dev]);
/** From this protocol version on, a beacon names its network. */
const VERSION_2007 = 2;

const dissect: Dissect<WpanContext> = (tvb, packet, parent, { source }) => {
  if (source.short === undefined || !tvb.has(0, 3) || tvb.uint8(0) !== 0) return 0;
  packet.setProtocol("ZigBee");
  packet.info.set(`Beacon, Src: ${hex(source.short, 4)}`);
  const tree = parent
    .addProtocol(zigbeeBeacon, tvb)
    .appendText(() => `, ${nameOfValue(f.profile, tvb.uint8(1) & 0x0f) ?? "Unknown Profile"}`);
  const cursor = tree.cursor(tvb).addEach(f.protocol);
  abilities(cursor, undefined);
  if (tvb.uint8(1) >> 4 >= VERSION_2007) {
    const network = cursor.read(f.ext_panid);
    const text = () => `, EPID: ${longText(network, packet)}`;
    tree.appendText(text);
    packet.info.append(text);
  }
  if (cursor.remaining >= 3) cursor.add(f.tx_offset, 3);
  if (cursor.remaining > 0) cursor.add(f.update_id);
  return tvb.capturedLength;
};

/** The payload of a Zigbee router's beacon. Zigbee Specification, clause 3.6.7. */
export const zigbeeBeacon: Protocol = defineProtocol({
  name: "zbee_beacon",
  title: "ZigBee Beacon",
  shortName: "ZigBee Beacon",
  fields: f,
  heuristics: [{ name: "zbee_wpan_beacon", on: "wpan.beacon", dissect }],
});
