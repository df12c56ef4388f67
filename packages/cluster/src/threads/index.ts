export { type ThreadOptions, threadTransport } from "./pool.ts";
export { serveThread } from "./thread.ts";
