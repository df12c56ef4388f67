export type { Dissector, DissectorTable, Heuristic, ProtocolEntry } from "./dissector.ts";
export { Engine, type EngineOptions } from "./engine.ts";
export { SettingError } from "./errors.ts";
export { carriedFiles, type Files, recordingFiles } from "./files.ts";
export { localFiles } from "./local-files.ts";
export { defineMemo, defineNumbersMemo, type Memo } from "./memos.ts";
export type { NameFileKind } from "./names/files.ts";
export type { Names } from "./names/names.ts";
export { ONE_MORE_SEGMENT, type Packet, UNTIL_END_OF_STREAM } from "./packet.ts";
export type { Pass, Wants } from "./pass.ts";
export {
  booleanPreference,
  choicePreference,
  definePreference,
  formatRanges,
  integerPreference,
  type NumberRanges,
  type Preference,
  parseRanges,
  tablePreference,
  textPreference,
} from "./preferences.ts";
export {
  type Dissect,
  defineProtocol,
  fieldsOf,
  type Protocol,
  type ProtocolDefinition,
  type TableKey,
} from "./protocol.ts";
export type { Session, SessionOptions, Shelf } from "./session.ts";
export { defineTap, type Tap } from "./tap.ts";
