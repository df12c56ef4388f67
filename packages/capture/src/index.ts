export { CaptureError, type CaptureErrorCode } from "./errors.ts";
export { findInterface, type KnownInterface, listInterfaces, listLinkTypes, listTimestampTypes } from "./interfaces.ts";
export type { Choice } from "./libpcap/handle.ts";
export { type LiveCapture, openLive } from "./live-capture.ts";
export type {
  CaptureOptions,
  FileOptions,
  InterfaceOptions,
  ModuleOptions,
  RingOptions,
  StopConditions,
} from "./options.ts";
export type { CaptureSource, OpenSource, SourceContext } from "./source.ts";
export type { Counts, SourceStatistics } from "./thread/messages.ts";
