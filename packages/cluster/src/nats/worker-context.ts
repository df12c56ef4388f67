import type { Protocol } from "@thresher/epan";
import type { WorkerStatus } from "@thresher/wire";
import type { TaskFactory } from "../follower.ts";
import type { Cluster } from "./connection.ts";

export interface WorkerOptions {
  readonly createTask: TaskFactory;
  /** What filters are checked against. */
  readonly protocols: readonly Protocol[];
  /** A job that names a version goes only to workers that have it. */
  readonly version?: string;
  /** Takes jobs that say they run Lua. `createTask` must refuse Lua unless this is set. */
  readonly allowsLua?: boolean;
  readonly onEvent?: (message: string) => void;
}

/** What a worker's jobs and services share. */
export interface WorkerContext {
  readonly cluster: Cluster;
  readonly options: WorkerOptions;
  /** They add to its counts. */
  readonly status: WorkerStatus;
  readonly stopped: AbortSignal;
}
