import type { Packet } from "@thresher/epan";
import type { Cursor, Field } from "@thresher/proto-tree";
import type { LayoutStep } from "../../toolkit/layout.ts";
import type { Adapter } from "../adapter.ts";
import type { DeviceDataContext } from "../common/device-data.ts";

/** What the parameters of a command or an event turn out to be about, as its layout passes them. */
export interface Subject {
  readonly packet: Packet;
  readonly adapter: Adapter;
  /** The latest device address among them. */
  address?: Uint8Array;
}

export function addressStep(field: Field<"ether">): LayoutStep<Subject> {
  return (cursor, subject) => {
    subject.address = cursor.read(field);
  };
}

export function localNameStep(field: Field<"stringz">): LayoutStep<Subject> {
  return (cursor, { packet, adapter }) => {
    const name = cursor.read(field, 248);
    if (!packet.visited) adapter.name = name;
  };
}

export const classOfDevice: LayoutStep<Subject> = (cursor, { packet }) => {
  packet.call("btcommon.cod", cursor.tvb.subset(cursor.offset, 3), cursor.tree);
  cursor.skip(3);
};

/** Advertising data or an inquiry response. A name in it is the addressed device's, or else the adapter's own. */
export function addDeviceData(
  cursor: Cursor,
  { packet, adapter, address }: Subject,
  dissector: string,
  length: number,
): void {
  const context: DeviceDataContext = {
    learnName(name) {
      (address ? adapter.device(address) : adapter).name = name;
    },
  };
  packet.tryCall(dissector, cursor.tvb.subset(cursor.offset, length), cursor.tree, context);
  cursor.skip(length);
}

export const inquiryResponse: LayoutStep<Subject> = (cursor, subject) =>
  addDeviceData(cursor, subject, "btcommon.eir_ad.eir", Math.min(240, cursor.remaining));
