import { ClusterError, type Portion, type Task } from "@thresher/cluster";
import { SettingError } from "@thresher/epan";
import type { Command, Draft, Result } from "@thresher/wire";
import type { Frame } from "@thresher/wtap";
import { type CommandLine, FLAGS, LACKING } from "../arguments/flags.ts";
import { Arguments } from "../arguments/parse.ts";
import { luaScripts } from "../config/lua.ts";
import { Failure } from "../failure.ts";
import { createJob } from "../run/create-job.ts";
import { CarriedHost } from "./carried-host.ts";
import { reasonNotToSplit } from "./choose.ts";
import { foreignFlag, reasonToStayHere } from "./flag-places.ts";

/** The command's job, on a thread or a worker. */
export async function createCommandTask(command: Command, allowsLua = false): Promise<Task> {
  try {
    return await setUpTask(command, allowsLua);
  } catch (error) {
    throw error instanceof Failure ? new SettingError(error.message) : error;
  }
}

async function setUpTask(command: Command, allowsLua: boolean): Promise<Task> {
  const line: CommandLine = new Arguments(command.arguments, FLAGS, LACKING);
  const refusal = reasonToStayHere(line) ?? (foreignFlag(line) && `${foreignFlag(line)} is not for a worker`);
  if (refusal) throw new ClusterError(`The job is refused: ${refusal}.`);
  const host = new CarriedHost(command);
  if (!allowsLua && luaScripts(line, host).length > 0)
    throw new ClusterError("The job is refused: it runs Lua, which needs a worker started with --allow-lua.");
  let digits = 6;
  let hasBegun = false;
  const job = await createJob(line, host, {
    captureName: command.captureName,
    timePrecision: () => digits,
    follows: true,
  });
  const { survey, pass, savesNames } = job.parts;
  const needsAllWork = reasonNotToSplit(line, job) !== undefined;
  const writes = line.has("w");
  // The client set the job up too, and has said what there was to say.
  host.take();

  /** Returns whether the job wants more. */
  function advance(portion: Portion, takeFrames: () => boolean): boolean {
    digits = portion.timePrecision;
    if (portion.survey) return survey?.take(portion.batch) === true;
    if (!hasBegun) job.begin();
    hasBegun = true;
    return takeFrames();
  }

  function work(portion: Portion): Draft<Result> {
    const { batch, last } = portion;
    const kept: number[] = [];
    const keep = (frame: Frame) => kept.push(batch.frames.indexOf(frame, kept.at(-1)));
    const satisfied = !advance(portion, () => job.take(batch, writes ? keep : undefined));
    if (last) job.end();
    return { ...host.take(), kept, satisfied, names: last && savesNames ? pass.session.engine.names.knownHosts() : [] };
  }

  function follow(portion: Portion): void {
    advance(portion, () => job.follow(portion.batch));
    host.take();
  }

  return { work, follow: needsAllWork ? work : follow };
}
