import { createQueryTask, type TaskFactory } from "@thresher/cluster";
import { allProtocols } from "@thresher/dissectors";
import { SettingError } from "@thresher/epan";
import { createCommandTask } from "./command-task.ts";

export const taskFactory =
  (allowsLua: boolean): TaskFactory =>
  ({ command, query }) => {
    if (command) return createCommandTask(command, allowsLua);
    if (query) return createQueryTask(query, allProtocols);
    throw new SettingError("The job has neither a query nor a command.");
  };

export const createTask: TaskFactory = taskFactory(false);
