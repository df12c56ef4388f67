import { isMainThread } from "node:worker_threads";
import { dispatch } from "./commands/dispatch.ts";
import { reportFailure } from "./failure.ts";
import { stdout } from "./terminal.ts";

if (isMainThread) {
  dispatch(process.argv.slice(2))
    .finally(() => stdout.flush())
    .catch((error) => {
      process.exitCode = reportFailure(error);
    })
    .then(exitIfIdle);
} else void import("./split/on-threads.ts").then(({ serveAsThread }) => serveAsThread());

/** Left to itself, Node would first finish the garbage collection that a long run has begun. */
function exitIfIdle(): void {
  if (process.getActiveResourcesInfo().length === 0 && process.listenerCount("beforeExit") === 0) process.exit();
}
