import { serveThread } from "@thresher/cluster/threads";
import { createTask } from "./split/tasks.ts";

await serveThread(createTask);
