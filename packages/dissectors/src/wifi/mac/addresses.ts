import type { Packet } from "@thresher/epan";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addressAt } from "../../toolkit/addresses.ts";
import { macFields as f } from "./fields.ts";

type Role = readonly [address: Field<"ether">, resolved: Field<"string">];

export const Role = {
  receiver: [f.ra, f.ra_resolved],
  transmitter: [f.ta, f.ta_resolved],
  destination: [f.da, f.da_resolved],
  source: [f.sa, f.sa_resolved],
  bssid: [f.bssid, f.bssid_resolved],
  station: [f.staa, f.staa_resolved],
  any: [f.addr, f.addr_resolved],
} as const satisfies Record<string, Role>;

/** An address is in the order of the air, whatever the order of the numbers around it. */
export function addMacAddress(tree: Item, role: Role, tvb: Tvb, offset: number | undefined, packet: Packet): void {
  if (offset === undefined) return;
  const [field, resolved] = role;
  tvb.ensure(offset, 6);
  if (role !== Role.any) tree.add(field, tvb, offset, 6, "big");
  else if (tree.wantsHidden(field)) tree.addHidden(field, tvb, offset, 6, tvb.bytes(offset, 6));
  if (tree.wantsHidden(resolved))
    tree
      .addValue(resolved, tvb, offset, 6, addressAt("ether", tvb, offset, 6).resolved(packet.names))
      .markGenerated()
      .hide();
}
