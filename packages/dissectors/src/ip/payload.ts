import type { Packet } from "@thresher/epan";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addressAt } from "../toolkit/addresses.ts";
import { IP_PROTOCOL_NAMES } from "./names.ts";

/** Hands a datagram's payload to its protocol. A fault in the payload is marked, and does not reach the caller. */
export function dissectIpPayload(tvb: Tvb, packet: Packet, parent: Item, protocol: number): void {
  packet.guard(dispatch, tvb, parent, protocol);
}

function dispatch(tvb: Tvb, packet: Packet, parent: Item, protocol: number): number {
  const used = packet.tryTable("ip.proto", protocol, tvb, parent);
  if (used !== 0) return used;
  const prefix = packet.source?.type === "ipv6" ? "Unknown IP Protocol: " : "";
  packet.info.set(() => `${prefix}${IP_PROTOCOL_NAMES[protocol] ?? "Unknown"} (${protocol})`);
  return packet.callData(tvb, parent);
}

/** The fields that show one address: itself, the one for either side, and both again as host names. */
export interface AddressFields {
  readonly address: Field<"ipv4" | "ipv6">;
  readonly either: Field<"ipv4" | "ipv6">;
  readonly host: Field<"string">;
  readonly eitherHost: Field<"string">;
}

export function addIpAddress(tree: Item, side: AddressFields, tvb: Tvb, offset: number, packet: Packet): void {
  const { width, type } = side.address;
  tree.add(side.address, tvb, offset);
  if (tree.wantsHidden(side.either)) tree.add(side.either, tvb, offset).hide();
  if (!tree.wantsHidden(side.host) && !tree.wantsHidden(side.eitherHost)) return;
  const name = addressAt(type, tvb, offset, width).resolved(packet.names);
  tree.addHidden(side.host, tvb, offset, width, name);
  tree.addHidden(side.eitherHost, tvb, offset, width, name);
}
