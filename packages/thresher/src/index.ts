export { CaptureError, listInterfaces } from "@thresher/capture";
export { FilterError } from "@thresher/dfilter";
export { SettingError } from "@thresher/epan";
export { CaptureFileError } from "@thresher/wtap";
export { capture, type LiveOptions } from "./capture.ts";
export type { CapturedPacket } from "./captured-packet.ts";
export type { FieldTypes } from "./field-types.ts";
export { type ReadOptions, read } from "./read.ts";
export type { FieldName, FieldValue } from "./values.ts";
