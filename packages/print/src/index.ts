export { columnFormats, createColumns, DEFAULT_COLUMNS } from "./columns/columns.ts";
export { createPrinter } from "./create-printer.ts";
export { elasticNames } from "./formats/ek.ts";

export * from "./options.ts";
export { Output } from "./output.ts";
export type { Highlight, Printer } from "./printer.ts";
