import type { Packet } from "@thresher/epan";
import { formatHex } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import { RecentMap } from "../toolkit/recent-map.ts";
import { AttributeTable } from "./att/attribute-table.ts";
import type { AttRequest } from "./att/handles.ts";
import type { CommandExchange } from "./hci/exchange.ts";
import type { Channel } from "./l2cap/channel.ts";
import type { Connection } from "./le/connection.ts";

const MAX_ADAPTERS = 64;
/** Devices whose names and roles one adapter remembers. */
const MAX_DEVICES = 16_384;
/** Connections that one adapter or sniffer follows. HCI has 3,840 handles. */
const MAX_LINKS = 4096;
/** L2CAP channels on one connection. */
const MAX_CHANNELS = 256;
/** Commands that wait for their event. */
export const MAX_OPEN_COMMANDS = 64;

export type Direction = "sent" | "received" | undefined;

export interface Device {
  name: string;
  /** 0 for unknown, 1 for central and 2 for peripheral. */
  role: number;
  roleFrame: number;
}

/** One connection between two devices, over HCI or on the air. */
export class Link {
  /** Unique in the capture. */
  readonly id: string;
  readonly adapter: Adapter;
  /** By `channelKey`. */
  readonly channels = new RecentMap<number, Channel>(MAX_CHANNELS);
  /** The latest ATT request or indication, by its opcode. */
  readonly requests = new Map<number, AttRequest>();
  peer: Uint8Array | undefined = undefined;
  connectFrame = 0;
  disconnectFrame = 0;
  isSynchronous = false;
  mode = -1;
  modeFrame = 0;
  /** What a sniffer of the LE link layer has followed. */
  onAir: Connection | undefined = undefined;

  constructor(adapter: Adapter, id: string) {
    this.adapter = adapter;
    this.id = id;
  }
}

/** What a link hands to L2CAP, and L2CAP to its payload. */
export interface LinkContext {
  readonly link: Link;
  readonly direction: Direction;
}

/** All that is known about one controller, or one sniffer. */
export class Adapter {
  readonly id: number;
  address: Uint8Array | undefined = undefined;
  name = "";
  /** By address, in hexadecimal. */
  readonly devices = new RecentMap<string, Device>(MAX_DEVICES);
  /** By connection handle, or by access address. */
  readonly links = new RecentMap<number, Link>(MAX_LINKS);
  /** Oldest first. */
  readonly commands: CommandExchange[] = [];
  readonly attributes = new AttributeTable();

  constructor(id: number) {
    this.id = id;
  }

  device(address: Uint8Array): Device {
    return this.devices.obtain(formatHex(address), () => ({ name: "", role: 0, roleFrame: 0 }));
  }

  /** The link with this handle, which may have begun before the capture. */
  link(handle: number): Link {
    return this.links.obtain(handle, () => new Link(this, `${this.id}/${handle}`));
  }

  connect(handle: number, frame: number): Link {
    const link = new Link(this, `${this.id}/${handle}/${frame}`);
    link.connectFrame = frame;
    this.links.set(handle, link);
    return link;
  }
}

const adapters = defineState(() => new RecentMap<number, Adapter>(MAX_ADAPTERS));

/** The adapter with this index on the frame's interface. */
export function adapterOf(packet: Packet, index = 0): Adapter {
  const id = (packet.frame.interface?.id ?? 0) * 0x10000 + index;
  return packet.session.state(adapters).obtain(id, () => new Adapter(id));
}

export function directionPrefix(direction: Direction): string {
  return direction === undefined ? "UnknownDirection " : direction === "sent" ? "Sent " : "Rcvd ";
}
