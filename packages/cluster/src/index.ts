export { ClusterError, packError, unpackError } from "./errors.ts";
export { Follower, type Portion, type Task, type TaskFactory } from "./follower.ts";
export { createQueryTask } from "./query.ts";
export { type OpenTransport, type Outcome, type PassOptions, type Receiver, Split, type Transport } from "./split.ts";
