import type { ValueNames } from "@thresher/ftypes";

export const PATTERN_NAMES: ValueNames = {
  0: "Not a LoWPAN frame",
  65: "Uncompressed IPv6",
  66: "Header compression",
  80: "Broadcast",
  3: "IP header compression",
  127: "Escape",
  2: "Mesh",
  24: "First fragment",
  28: "Fragment",
  116: "Recoverable Fragment",
  117: "Recoverable Fragment ACK",
};
