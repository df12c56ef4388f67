import type { Packet } from "@thresher/epan";
import type { Address, Time } from "@thresher/ftypes";
import { defineState, type StateKey } from "@thresher/wmem";

/** A data connection, from the message that announces it. */
export class Transfer {
  readonly method: string;
  readonly setupFrame: number;
  /** The first command after the announcement, and the directory at that time. */
  command: string | undefined = undefined;
  commandFrame = 0;
  directory: string;
  /** The argument of the command that moves a file. */
  fileName: string | undefined = undefined;
  frames = 0;
  bytes = 0;
  firstFrame = 0;
  lastFrame = 0;
  firstTime: Time | undefined = undefined;
  lastTime: Time | undefined = undefined;

  constructor(method: string, setupFrame: number, directory: string) {
    this.method = method;
    this.setupFrame = setupFrame;
    this.directory = directory;
  }

  count(packet: Packet, length: number): void {
    this.frames++;
    this.bytes += length;
    this.firstFrame ||= packet.number;
    this.lastFrame = packet.number;
    this.lastTime = packet.time;
    this.firstTime ??= this.lastTime;
  }
}

export const transferState: StateKey<Transfer | undefined> = defineState(() => undefined, 400);

/** Where a server connects from in active mode, RFC 959 section 3.2. */
export const DATA_PORT = 20;

/** Where the sender of a control message listens. */
export interface Listener {
  readonly method: "PORT" | "PASV" | "EPRT" | "EPASV";
  readonly address: Pick<Address, "buffer" | "offset" | "length">;
  readonly port: number;
}

/** Sends the connection that the peer will open to the dissector of data. */
export function expectTransfer(packet: Packet, { method, address, port }: Listener, directory: string): Transfer {
  const transfer = new Transfer(method, packet.number, directory);
  packet.session.flows
    .expect({
      transport: "tcp",
      frameNumber: packet.number,
      source: packet.destination,
      sourcePort: method === "PORT" || method === "EPRT" ? DATA_PORT : undefined,
      destination: address,
      destinationPort: port,
      dissector: "ftp-data",
    })
    .set(transferState, transfer);
  return transfer;
}
