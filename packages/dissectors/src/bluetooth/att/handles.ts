import { defineMemo, type Packet } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import type { Cursor, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { type Uuid, uuidAt, uuidName } from "../uuid.ts";
import type { Attribute, AttributeKind, AttributeTable } from "./attribute-table.ts";
import { attFields as f } from "./fields.ts";

/** What a request asked for, which its response does not repeat. */
export interface AttRequest {
  readonly frame: number;
  readonly handles: readonly number[];
  readonly type: Uuid | undefined;
}

/** One PDU, as its layout passes through it. */
export interface AttPdu {
  readonly packet: Packet;
  readonly attributes: AttributeTable;
  /** The request that it answers. */
  readonly request: AttRequest | undefined;
  /** The handles and the attribute type that it has named so far. */
  readonly handles: number[];
  type: Uuid | undefined;
  readonly sightings: Sighting[];
}

/** What was known of a handle where a PDU named it, and at the end of that PDU, which a second pass shows. */
interface Sighting {
  readonly handle: number;
  readonly before: Attribute;
  after?: Attribute;
}

const memo = defineMemo<Sighting>();

export function attributeName({ service, characteristic, uuid }: Attribute): string {
  return (
    [service, characteristic].flatMap((outer) => (outer ? [`${uuidName(outer)}: `] : [])).join("") + uuidName(uuid)
  );
}

export function addKnownUuid(tree: Item, tvb: Tvb, uuid: Uuid | undefined, short = f.uuid16, long = f.uuid128): void {
  if (uuid?.bytes.length === 2) tree.addGenerated(short, tvb, uuid.short);
  else if (uuid) tree.addGenerated(long, tvb, uuid.bytes);
}

/** Names a handle's item after its attribute, as that was known at this frame. */
export function describeHandle(
  item: Item,
  tvb: Tvb,
  { packet, attributes, sightings }: AttPdu,
  handle: number,
): Attribute {
  const sighting: Sighting =
    (packet.visited && packet.recall(memo)) || packet.remember(memo, { handle, before: attributes.describe(handle) });
  const attribute = (packet.session.revisits && sighting.after) || sighting.before;
  sightings.push(sighting);
  item.appendText(() => ` (${attributeName(attribute)})`);
  addKnownUuid(item, tvb, attribute.service, f.service_uuid16, f.service_uuid128);
  addKnownUuid(item, tvb, attribute.characteristic, f.characteristic_uuid16, f.characteristic_uuid128);
  addKnownUuid(item, tvb, attribute.uuid);
  return attribute;
}

export function readHandle(cursor: Cursor, pdu: AttPdu, field = f.handle): [handle: number, attribute: Attribute] {
  const item = cursor.add(field);
  const handle = cursor.tvb.uint16le(cursor.offset - 2);
  pdu.handles.push(handle);
  return [handle, describeHandle(item, cursor.tvb, pdu, handle)];
}

export function summarizeHandle({ packet }: AttPdu, handle: number, attribute: Attribute): void {
  packet.info.append(() => `, Handle: ${hex(handle, 4)} (${attributeName(attribute)})`);
}

export function readUuid(cursor: Cursor, length = cursor.remaining): Uuid {
  const uuid = uuidAt(cursor.tvb, cursor.offset, length >= 16 ? 16 : 2);
  cursor.add(length >= 16 ? f.uuid128 : f.uuid16, uuid.bytes.length);
  return uuid;
}

export function learn({ packet, attributes }: AttPdu, handle: number, kind: AttributeKind, uuid: Uuid): void {
  if (!packet.visited) attributes.learn(handle, kind, uuid);
}
