export { type CaptureSummary, describeCapture } from "./describe.ts";
export {
  Encapsulation,
  type EncapsulationInfo,
  encapsulationOfLinkType,
  encapsulations,
  encapsulationTitle,
  linkTypeOfEncapsulation,
} from "./encapsulation.ts";
export { type CaptureFault, CaptureFileError } from "./errors.ts";
export { type FormatName, readableFormats, writableFormats } from "./formats/index.ts";
export { hasPseudoHeader, withoutPseudoHeader } from "./formats/pseudo-header.ts";
export {
  type CaptureInterface,
  createFrame,
  type Frame,
  type FrameDetails,
  frameBytes,
  type InterfaceCounts,
} from "./frame.ts";
export { MAX_INTERFACES } from "./limits.ts";
export { mergeCaptures } from "./merge.ts";
export type { CaptureInput } from "./read/input.ts";
export { type CaptureFile, type OpenOptions, openCapture } from "./read/open.ts";
export type { Batch, CaptureInfo, FrameSource, HostName, Secrets } from "./source.ts";
export { type ByteSink, writeFully } from "./write/file-sink.ts";
export { CaptureWriter, type WriterOptions } from "./write/writer.ts";
