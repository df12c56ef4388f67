export type { Flow } from "./flow.ts";
export { type ExpectedFlow, FlowTable } from "./flow-table.ts";
export { type Fragment, FragmentTable, fragmentKey, MAX_REASSEMBLED_BYTES, type Reassembly } from "./fragment-table.ts";
export { isPackedAs, type PackedAddress, packAddress } from "./packed-address.ts";
export { type RequestKey, RequestTracker, type Transaction } from "./request-tracker.ts";
export { StreamAssembler, type StreamMessage, type StreamPiece } from "./stream-assembler.ts";
