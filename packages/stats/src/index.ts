export type { Chunk, FollowedStream } from "./follow/follow.ts";
export { formatResults, STATISTIC_FORMATS, type StatisticFormat } from "./format.ts";
export type { Conversation, ConversationTable } from "./kinds/conversations.ts";
export { type Counter, type CounterNode, type CounterTree, counterTree } from "./kinds/counter-tree.ts";
export type { Endpoint } from "./kinds/endpoints.ts";
export { type Procedure, responseTimeTable, type Timings } from "./kinds/response-times.ts";
export { exportObjects, listenForObjects } from "./objects/export.ts";
export type { TransferredObject } from "./objects/sources.ts";
export {
  collect,
  type DataOf,
  mergeResults,
  type StartOptions,
  type StatisticResult,
  startStatistic,
  statisticForms,
} from "./run.ts";
export type { Collecting, Row, Statistic, View } from "./statistic.ts";
