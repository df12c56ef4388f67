import type { Packet } from "@thresher/epan";

/** What some options need to know about the others. */
export interface DhcpMessage {
  readonly packet: Packet;
  /** The value of option 53. */
  type: number | undefined;
  /** The value of option 60, which says how to read option 43. */
  vendorClass: string;
  hasVendorOptions: boolean;
  /** The value of option 52: bit 0 for the file name's place, and bit 1 for the server name's. */
  overload: number;
}
