import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough, pipeline, type Readable } from "node:stream";
import { promisify } from "node:util";
import { openFifo, WINDOWS_PIPES } from "../pipes/open-pipe.ts";

/** The pipe that an extcap program writes its frames to. */
export interface Channel {
  readonly path: string;
  readonly stream: Readable;
  /** Call once, when the program is gone: the stream then ends, even if the program never opened the pipe. */
  release(): void;
}

async function fifoChannel(): Promise<Channel> {
  const folder = mkdtempSync(join(tmpdir(), "thresher-extcap-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    const path = join(folder, "frames");
    await promisify(execFile)("mkfifo", [path]);
    const stream = openFifo(path);
    const ownWriter = openSync(path, "w");
    return {
      path,
      stream,
      release() {
        closeSync(ownWriter);
        remove();
      },
    };
  } catch (error) {
    remove();
    throw error;
  }
}

async function windowsChannel(): Promise<Channel> {
  const path = `${WINDOWS_PIPES}thresher-extcap-${randomUUID()}`;
  const stream = new PassThrough();
  const server = createServer((socket) => pipeline(socket, stream, () => {}));
  await once(server.listen(path), "listening");
  return { path, stream, release: () => server.close(() => stream.end()) };
}

export function openChannel(): Promise<Channel> {
  return process.platform === "win32" ? windowsChannel() : fifoChannel();
}
