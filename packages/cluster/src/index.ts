export { ClusterError, packError, unpackError } from "./errors.ts";
export type { Portion, Task, TaskFactory } from "./follower.ts";
export { createQueryTask } from "./query.ts";
export { type OpenTransport, type Outcome, type PassOptions, type Receiver, Split, type Transport } from "./split.ts";
