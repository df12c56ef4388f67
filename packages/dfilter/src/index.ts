export { compileFilter, type Filter } from "./compile.ts";
export { type Completion, type Completions, completeFilter } from "./complete.ts";
export { FilterError, type FilterWarning, type Span, underline } from "./errors.ts";
export { parseMacroFile } from "./macro-file.ts";
export { nearestNames } from "./nearest.ts";
export type { FilterFunction, FilterOptions } from "./options.ts";
export { type CapturingPattern, compileCapturingPattern } from "./pattern/index.ts";
export { type RecordFields, recordScheme } from "./record-scheme.ts";
export type { FieldCatalog, FilterField, Occurrence, Scheme } from "./scheme.ts";
