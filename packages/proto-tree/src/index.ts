export type { BitmaskOptions } from "./bits.ts";
export * from "./builders.ts";
export { addChecksum, type ChecksumFields, ChecksumStatus, checksumStatus } from "./checksum.ts";
export { Column } from "./column.ts";
export type { Cursor } from "./cursor.ts";
export {
  countAsFault,
  EXPERT_GROUPS,
  type ExpertInfo,
  expertFields,
  expertProtocol,
  malformedProtocol,
  SEVERITIES,
  strayCharacters,
} from "./expert.ts";
export {
  defineFields,
  type Encoding,
  type ExpertGroup,
  Field,
  type FieldGroup,
  type FieldOptions,
  type FieldSet,
  fieldGroup,
  type Severity,
} from "./field.ts";
export { type Item, textField } from "./item.ts";
export type { LabelWriter } from "./label.ts";
export { NO_BYTES } from "./no-bytes.ts";
export { Phrase, phrasesOf } from "./phrase.ts";
export { type Text, textOf } from "./text.ts";
export { Tree } from "./tree.ts";
