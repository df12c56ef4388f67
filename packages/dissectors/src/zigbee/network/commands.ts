// Zigbee Specification, clause 3.4.
import type { Packet } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, bitFields, bitmask, type LayoutStep, type Layouts, nested } from "../../toolkit/layout.ts";
import { networkFields as f } from "./fields.ts";

export interface NetworkFrame {
  readonly packet: Packet;
  readonly source: number;
  readonly destination: number;
}
type Step = LayoutStep<NetworkFrame>;

const routeRequest: Step = (cursor, { packet, source }) => {
  const options = cursor.tvb.uint8(cursor.offset);
  cursor.addBitmask(f.cmd_route_opts, [f.cmd_route_opts_mcast, f.cmd_route_opts_dest_ext, f.cmd_route_opts_many2one]);
  const target = cursor.addEach(f.cmd_route_id).read(f.cmd_route_dest);
  cursor.add(f.cmd_route_cost);
  if (options & 0x20) cursor.add(f.cmd_route_dest_ext);
  packet.info.set(
    `${options & 0x18 ? "Many-to-One " : ""}Route Request, Dst: ${hex(target, 4)}, Src: ${hex(source, 4)}`,
  );
};

const routeReply: Step = (cursor, { packet }) => {
  const options = cursor.tvb.uint8(cursor.offset);
  cursor.addBitmask(f.cmd_route_opts, [f.cmd_route_opts_mcast, f.cmd_route_opts_resp_ext, f.cmd_route_opts_orig_ext]);
  const [originator, responder] = [
    cursor.addEach(f.cmd_route_id).read(f.cmd_route_orig),
    cursor.read(f.cmd_route_resp),
  ];
  cursor.add(f.cmd_route_cost);
  if (options & 0x10) cursor.add(f.cmd_route_orig_ext);
  if (options & 0x20) cursor.add(f.cmd_route_resp_ext);
  packet.info.append(`, Responder: ${hex(responder, 4)}, Originator: ${hex(originator, 4)}`);
};

const networkStatus: Step = (cursor, { packet }) => {
  const [status, device] = [cursor.read(f.cmd_status), cursor.read(f.cmd_route_dest)];
  packet.info.append(() => `, ${hex(device, 4)}: ${nameOfValue(f.cmd_status, status) ?? "Unknown Status Code"}`);
};

/** Short addresses, each labelled with its place. */
export function addRelays(cursor: Cursor, field: Field<"uint16">, title: string, count: number): void {
  for (let index = 1; index <= count; index++)
    cursor.add(field).setText(() => `${title} ${index}: ${hex(cursor.tvb.uint16le(cursor.offset - 2), 4)}`);
}

const routeRecord: Step = (cursor, { packet, destination }) => {
  addRelays(cursor, f.cmd_relay_device, "Relay Device", cursor.read(f.cmd_relay_count));
  packet.info.append(`, Dst: ${hex(destination, 4)}`);
};

const rejoinRequest: Step = (cursor, { packet, source }) => {
  cursor.addBitmask(f.cmd_cinfo, [
    f.cmd_cinfo_alt_coord,
    f.cmd_cinfo_ffd,
    f.cmd_cinfo_power,
    f.cmd_cinfo_on_idle,
    f.cmd_cinfo_security,
    f.cmd_cinfo_alloc,
  ]);
  packet.info.append(`, Device: ${hex(source, 4)}`);
};

const rejoinResponse: Step = (cursor, { packet }) => {
  const [address, status] = [cursor.read(f.cmd_addr), cursor.read(f.cmd_rejoin_status)];
  packet.info.append(
    status === 0
      ? `, New Address: ${hex(address, 4)}`
      : `, ${nameOfValue(f.cmd_rejoin_status, status) ?? "Unknown Status"}`,
  );
};

const linkStatus: Step = (cursor) => {
  const count = cursor.tvb.uint8(cursor.offset) & 0x1f;
  cursor.addFlags([f.cmd_link_last, f.cmd_link_first, f.cmd_link_count], 1);
  for (let index = 1; index <= count; index++)
    nested(`Link ${index}`, 3, [
      f.cmd_link_address,
      bitFields(1, [f.cmd_link_incoming_cost, f.cmd_link_outgoing_cost]),
    ])(cursor, undefined);
};

/** A status that the command's label and the summary repeat. */
export function outcome(field: Field<"uint8">): LayoutStep<{ readonly packet: Packet }> {
  return (cursor, { packet }) => {
    const text = `, ${nameOfValue(field, cursor.read(field)) ?? "Unknown Status"}`;
    cursor.tree.appendText(text);
    packet.info.append(text);
  };
}

export const NETWORK_COMMANDS: Layouts<NetworkFrame> = {
  0x01: routeRequest,
  0x02: routeReply,
  0x03: networkStatus,
  0x04: bitFields(1, [f.cmd_leave_rejoin, f.cmd_leave_request, f.cmd_leave_children]),
  0x05: routeRecord,
  0x06: rejoinRequest,
  0x07: rejoinResponse,
  0x08: linkStatus,
  0x0b: [f.cmd_ed_tmo_req, f.cmd_ed_config],
  0x0c: [
    outcome(f.cmd_ed_tmo_rsp_status),
    bitmask(f.cmd_ed_prnt_info, [
      f.cmd_ed_prnt_info_mac_data_poll_keepalive,
      f.cmd_ed_prnt_info_ed_tmo_req_keepalive,
      f.cmd_power_negotiation_supported,
    ]),
  ],
};

/** A command of either layer. What its layout leaves is shown as data. */
export function addCommand<Frame extends { readonly packet: Packet }>(
  tree: Item,
  tvb: Tvb,
  idField: Field<"uint8">,
  layouts: Layouts<Frame>,
  frame: Frame,
): void {
  const name = nameOfValue(idField, tvb.uint8(0)) ?? "Unknown";
  frame.packet.info.set(name);
  const cursor = tree.cursor(tvb);
  cursor.subtree(`Command Frame: ${name}`, () => addLayout(cursor, layouts[cursor.read(idField)] ?? [], frame));
  frame.packet.callData(tvb.from(cursor.offset), frame.packet.tree.root);
}
