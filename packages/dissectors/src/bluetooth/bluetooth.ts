import { defineProtocol, type Protocol } from "@thresher/epan";
import type { Address } from "@thresher/ftypes";
import { defineFields, ether, type Field, fieldGroup, type Item, string } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { Encapsulation } from "@thresher/wtap";
import { directionPrefix } from "./adapter.ts";
export const LE_LINK_LAYER = 154;
export const LE_LINK_LAYER_WITH_RF = 161;

const fields = defineFields("bluetooth", {
  src: ether("Source"),
  dst: ether("Destination"),
  addr: ether("Source or Destination"),
  src_str: string("Source"),
  dst_str: string("Destination"),
  addr_str: string("Source or Destination"),
});
const addressFields = fieldGroup(fields);

/** The frame around every Bluetooth transport. It shows the addresses that the layers inside it found. */
export const bluetooth: Protocol = defineProtocol({
  name: "bluetooth",
  title: "Bluetooth",
  shortName: "Bluetooth",
  fields,
  tables: {
    "bluetooth.encap": { title: "Bluetooth Encapsulation", keys: "uint32" },
    "bluetooth.uuid": { title: "BT Service UUID", keys: "string" },
  },
  on: {
    wtap_encap: [
      Encapsulation.bluetoothH4,
      Encapsulation.bluetoothH4WithDirection,
      Encapsulation.bluetoothHci,
      Encapsulation.bluetoothMonitor,
      LE_LINK_LAYER,
      LE_LINK_LAYER_WITH_RF,
    ],
  },
  dissect(tvb, packet, parent) {
    packet.setProtocol("Bluetooth");
    packet.info.set(directionPrefix(packet.frame.details?.direction));
    const tree = parent.addProtocol(bluetooth, tvb);
    try {
      return packet.callTable("bluetooth.encap", packet.frame.encapsulation, tvb, parent);
    } finally {
      // tshark has them on a second pass only.
      if (packet.session.revisits && packet.visited && tree.wants(addressFields)) {
        addEndpoint(tree, tvb, packet.linkSource, fields.src, fields.src_str);
        addEndpoint(tree, tvb, packet.linkDestination, fields.dst, fields.dst_str);
      }
    }
  },
});

function addEndpoint(
  tree: Item,
  tvb: Tvb,
  address: Address | undefined,
  asEther: Field<"ether">,
  asText: Field<"string">,
): void {
  if (address?.type === "ether") {
    tree.addHidden(fields.addr, tvb, 0, 0, address.bytes());
    tree.addGenerated(asEther, tvb, address.bytes());
  } else if (address?.type === "string") {
    tree.addHidden(fields.addr_str, tvb, 0, 0, address.toString());
    tree.addGenerated(asText, tvb, address.toString());
  }
}
