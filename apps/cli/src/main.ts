import { dispatch } from "./commands/dispatch.ts";
import { reportFailure } from "./failure.ts";
import { stdout } from "./terminal.ts";

dispatch(process.argv.slice(2))
  .finally(() => stdout.flush())
  .catch((error) => {
    process.exitCode = reportFailure(error);
  });
