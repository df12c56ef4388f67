import type { Packet } from "@thresher/epan";
import { compareBytes, formatHex, hex } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import { RecentMap } from "../../toolkit/recent-map.ts";

export const BROADCAST = 0xffff;
/** Short addresses whose long ones are remembered. */
const MAX_KNOWN_DEVICES = 65_536;

/** One end of a frame. A long address has its highest byte first. */
export interface Station {
  readonly pan: number;
  readonly short?: number;
  readonly long?: Uint8Array;
}

/** What the MAC hands to its payload. */
export interface WpanContext {
  readonly source: Station;
  readonly destination: Station;
  readonly sighting?: Sighting;
}

/** Who sent a frame, as known before it. Its payload may tell better, which a second pass shows. */
export interface Sighting {
  readonly known: KnownDevice | undefined;
  revised?: KnownDevice;
}

export interface KnownDevice {
  readonly long: Uint8Array;
  /** The frame that told. */
  readonly origin: number;
}

/** The long addresses behind the short ones of one layer. */
export class AddressBook {
  private readonly devices = defineState(() => new RecentMap<number, KnownDevice>(MAX_KNOWN_DEVICES));

  learn(packet: Packet, pan: number, short: number, long: Uint8Array): void {
    if (packet.visited) return;
    const devices = packet.session.state(this.devices);
    const known = devices.get(pan * 0x10000 + short);
    if (known === undefined || compareBytes(known.long, long) !== 0)
      devices.set(pan * 0x10000 + short, { long: Uint8Array.from(long), origin: packet.number });
  }

  find(packet: Packet, pan: number, short: number): KnownDevice | undefined {
    return packet.session.state(this.devices).get(pan * 0x10000 + short);
  }
}

export const macAddresses: AddressBook = new AddressBook();

export const shortText = (short: number): string => (short === BROADCAST ? "Broadcast" : hex(short, 4));

/** With the vendor's name, where names are resolved. */
export function longText(long: Uint8Array, packet: Packet): string {
  const vendor = /^(.+_)[\da-f]{2}:[\da-f]{2}:[\da-f]{2}$/.exec(packet.names.ether(long.subarray(0, 6)) ?? "")?.[1];
  return vendor ? vendor + formatHex(long.subarray(3), ":") : formatHex(long, ":");
}

export function stationText({ short, long }: Station, packet: Packet): string | undefined {
  return short !== undefined ? shortText(short) : long && longText(long, packet);
}
