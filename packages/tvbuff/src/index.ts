export { DataSource } from "./data-source.ts";
export {
  CapturedBoundsError,
  ContainedBoundsError,
  FragmentBoundsError,
  MalformedError,
  PacketError,
  ReportedBoundsError,
} from "./errors.ts";
export { decodeString, type StringEncoding } from "./strings/decode.ts";
export { Tvb } from "./tvb.ts";
export type { VarintEncoding } from "./varint.ts";
