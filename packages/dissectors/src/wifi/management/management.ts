import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import {
  addLayout,
  type Layout,
  type LayoutStep,
  type Layouts,
  nested,
  optional,
  remainder,
  sized,
} from "../../toolkit/layout.ts";
import type { MacHeader } from "../mac/frame.ts";
import { action } from "./actions.ts";
import { type Element, type ElementStep, quietBitmask } from "./element.ts";
import { addElement } from "./elements.ts";
import { managementFields as f } from "./fields.ts";
import { capabilityFlags } from "./flags.ts";

const SAE = 3;
const capabilities = quietBitmask(f.fixed_capabilities, capabilityFlags);

const interval: ElementStep = (cursor, { packet }) => {
  const units = cursor.read(f.fixed_beacon, 2);
  packet.info.append(`, BI=${units}`);
};

function fixed(length: number, ...layout: readonly Layout<Element>[]): ElementStep {
  return nested(f.fixed_all, length, [({ tree }) => tree.appendText(` (${length} bytes)`), layout]);
}

const announcement = fixed(12, f.fixed_timestamp, interval, capabilities);
const associationResponse = fixed(6, capabilities, f.fixed_status_code, f.fixed_aid);
const farewell = fixed(2, f.fixed_reason_code);

const AUTHENTICATION = [f.fixed_auth_alg, f.fixed_auth_seq, f.fixed_status_code];
/** The bytes of a coordinate, by elliptic curve group. */
const SCALAR_BYTES: Readonly<Record<number, number | undefined>> = { 19: 32, 20: 48, 21: 66 };

const commit: LayoutStep = (cursor) => {
  const length = SCALAR_BYTES[cursor.read(f.fixed_finite_cyclic_group)];
  if (length !== undefined && cursor.remaining === 3 * length)
    addLayout(cursor, [sized(f.fixed_scalar, length), remainder(f.fixed_finite_field_element)], undefined);
};
const SAE_MESSAGES: Layouts = { 1: optional(commit), 2: optional(f.fixed_send_confirm, remainder(f.fixed_confirm)) };

const authentication: ElementStep = (cursor, element) => {
  const { tvb } = cursor;
  const exchange: LayoutStep = (inner) =>
    addLayout(inner, SAE_MESSAGES[inner.tree.read(f.fixed_sae_message_type, tvb, 2)] ?? [], undefined);
  (tvb.uint16le(0) === SAE ? fixed(cursor.remaining, AUTHENTICATION, exchange) : fixed(6, AUTHENTICATION))(
    cursor,
    element,
  );
};

/** By subtype: what comes before the elements. */
const FIXED_PARTS: Layouts<Element> = {
  0: fixed(4, capabilities, f.fixed_listen_ival),
  1: associationResponse,
  2: fixed(10, capabilities, f.fixed_listen_ival, (cursor) => cursor.add(f.fixed_current_ap, 6, "big")),
  3: associationResponse,
  4: [],
  5: announcement,
  8: announcement,
  10: farewell,
  11: authentication,
  12: farewell,
  13: action,
  14: action,
};

export const wlanManagement: Protocol = defineProtocol({ name: "wlan.mgt", title: "IEEE 802.11 Wireless Management" });

export function addManagementBody(tvb: Tvb, header: MacHeader, packet: Packet, parent: Item): void {
  const cursor = parent.addProtocol(wlanManagement, tvb).cursor(tvb);
  const layout = FIXED_PARTS[header.subtype];
  if (layout === undefined) return;
  const element = { packet, header };
  addLayout(cursor, layout, element);
  if (cursor.remaining === 0) return;
  const list = cursor.tree.add(f.tagged_all, tvb, cursor.offset).appendText(` (${cursor.remaining} bytes)`);
  while (cursor.remaining > 0) cursor.skip(addElement(list, tvb, cursor.offset, element));
}
