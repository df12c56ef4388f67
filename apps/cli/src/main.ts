import { isMainThread } from "node:worker_threads";
import { dispatch } from "./commands/dispatch.ts";
import { reportFailure } from "./failure.ts";
import { stdout } from "./terminal.ts";

if (isMainThread) {
  dispatch(process.argv.slice(2))
    .finally(() => stdout.flush())
    .catch((error) => {
      process.exitCode = reportFailure(error);
    });
} else void import("./split/on-threads.ts").then(({ serveAsThread }) => serveAsThread());
