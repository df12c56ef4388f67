// The header of management and data frames, from the first address on.

import type { Packet } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import { addressAt } from "../../toolkit/addresses.ts";
import { addMacAddress, Role } from "./addresses.ts";
import { macFields as f } from "./fields.ts";
import {
  FOURTH_ADDRESS,
  FrameFlag,
  FrameType,
  type MacHeader,
  RECEIVER,
  SEQUENCE,
  THIRD_ADDRESS,
  TRANSMITTER,
} from "./frame.ts";

type Offsets = readonly [destination?: number, source?: number, bssid?: number, station?: number];

/** By the DS flags. */
const ROUTES: readonly Offsets[] = [
  [RECEIVER, TRANSMITTER, THIRD_ADDRESS],
  [THIRD_ADDRESS, TRANSMITTER, RECEIVER, TRANSMITTER],
  [RECEIVER, THIRD_ADDRESS, TRANSMITTER, RECEIVER],
  [THIRD_ADDRESS, FOURTH_ADDRESS],
];
/** The subframes of an aggregate hold the addresses that are left out here. */
const AGGREGATE_ROUTES: readonly Offsets[] = [
  ROUTES[0],
  [undefined, TRANSMITTER, RECEIVER, TRANSMITTER],
  [RECEIVER, undefined, TRANSMITTER, RECEIVER],
  [undefined, undefined, THIRD_ADDRESS],
];
const POLL_SUBTYPE = 0x02;
const BIT_4 = 0x10;
const HAS_BUFFER_STATE = 0x0200;

function addQosControl(tree: Item, header: MacHeader, offset: number, isMesh: boolean): void {
  const { tvb, flags, subtype } = header;
  const word = tvb.uint16le(offset);
  const isFromAccessPoint = (flags & FrameFlag.fromDs) !== 0;
  const item = tree.add(f.qos, tvb, offset);
  item.add(f.qos_tid, tvb, offset);
  item.add(f.qos_priority, tvb, offset).markGenerated();
  item.addFlags([isFromAccessPoint ? f.qos_eosp : f.qos_bit4, f.qos_ack], tvb, offset, 2);
  if (header.hasBody) item.add(f.qos_amsdupresent, tvb, offset);
  if (isMesh) item.addFlags([f.qos_mesh_ctl_present, f.qos_mesh_ps_reserved, f.qos_mesh_rspi], tvb, offset, 2);
  else if (!isFromAccessPoint) item.add(word & BIT_4 ? f.qos_queue_size : f.qos_txop_dur_req, tvb, offset);
  else if (subtype & POLL_SUBTYPE) item.add(f.qos_txop_limit, tvb, offset);
  else {
    const parts =
      word & HAS_BUFFER_STATE
        ? [f.qos_buf_state_indicated, f.qos_highest_pri_buf_ac, f.qos_qap_buf_load]
        : [f.qos_buf_state_indicated];
    item.add(f.qos_ps_buf_state, tvb, offset).addFlags(parts, tvb, offset, 2);
  }
}

export function addAddressing(tree: Item, header: MacHeader, packet: Packet): void {
  const { tvb } = header;
  const isData = header.type === FrameType.data;
  const [destination, source, bssid, station] = (header.isAggregate ? AGGREGATE_ROUTES : ROUTES)[
    isData ? header.route : 0
  ];
  const add = (role: keyof typeof Role, offset: number | undefined) =>
    addMacAddress(tree, Role[role], tvb, offset, packet);
  const at = (offset: number | undefined) => (offset === undefined ? undefined : addressAt("ether", tvb, offset, 6));
  add("receiver", RECEIVER);
  add("any", RECEIVER);
  packet.setLinkAddresses(at(source), at(destination));
  if (!isData) add("destination", destination);
  add("transmitter", TRANSMITTER);
  if (isData) {
    add("any", TRANSMITTER);
    add("destination", destination);
  }
  add("source", source);
  add("bssid", bssid);
  add("station", station);
  if (!isData) for (const offset of [source, bssid]) add("any", offset);
  tree.addFlags([f.frag, f.seq], tvb, SEQUENCE, 2);
  if (isData)
    for (const offset of [source, destination, bssid])
      if (offset !== undefined && offset > TRANSMITTER) add("any", offset);
}

export function addControlWords(tree: Item, header: MacHeader, isMesh: boolean): void {
  if (header.qosOffset !== undefined) addQosControl(tree, header, header.qosOffset, isMesh);
  if (header.hasHtControl) tree.add(f.htc, header.tvb, header.length - 4);
}
