export { type Draft, decode, encode, WireError } from "./codec.ts";
export { BatchUnpacker, packBatch } from "./frames.ts";
export type * from "./generated.ts";
export { packTree, packValue, unpackValue } from "./values.ts";
