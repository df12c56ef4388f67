// The Mesh Control field of 802.11s. IEEE 802.11-2020, clause 9.2.4.7.3.

import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { macFields as f } from "./fields.ts";
import { FrameFlag, type MacHeader } from "./frame.ts";

const FIXED_BYTES = 6;
const SNAP = 0xaaaa;
/** By address extension mode. */
const ADDRESSES = [[], [f.fixed_mesh_addr4], [f.fixed_mesh_addr5, f.fixed_mesh_addr6]];

/** Its length, or 0. Not all senders set the bit that announces it, so it is known by the LLC header after it. */
export function meshControlLength(header: MacHeader, offset: number): number {
  const { tvb, flags } = header;
  if (
    header.qosOffset === undefined ||
    !(flags & FrameFlag.fromDs) ||
    flags & FrameFlag.protected ||
    !tvb.has(offset, 1)
  )
    return 0;
  const mode = tvb.uint8(offset);
  const length = FIXED_BYTES + 6 * mode;
  return mode < ADDRESSES.length && tvb.has(offset + length, 2) && tvb.uint16(offset + length) === SNAP ? length : 0;
}

export function addMeshControl(tree: Item, tvb: Tvb, offset: number, length: number): void {
  const cursor = tree.add(f.mesh_control_field, tvb, offset, length).cursor(tvb, offset);
  const mode = cursor.read(f.fixed_mesh_flags);
  cursor.addEach(f.fixed_mesh_ttl, f.fixed_mesh_sequence);
  for (const field of ADDRESSES[mode]) cursor.add(field, 6, "big");
}
