import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Calls, Progress } from "../api.ts";
import { type Access, SECURITY_HEADERS } from "./access.ts";
import { save } from "./save.ts";
import type { Errand, Workbench } from "./workbench.ts";

/** It holds the longest filter. */
export const MAX_REQUEST_BYTES = 8 * 1024 * 1024;
const STATUS_MS = 100;

/** The only files that are served. */
const ASSETS = new Map([
  ["/main.js", "text/javascript"],
  ["/style.css", "text/css"],
]);

const pageText = (token: string) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>thresher</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="style.css?token=${token}">
<script type="module" src="main.js?token=${token}"></script>
<body></body>
</html>
`;

function send(response: ServerResponse, status: number, type: string, body: string | Uint8Array): void {
  response.writeHead(status, { "content-type": `${type}; charset=utf-8` }).end(body);
}

/** Answers the page's requests. */
export class Routes {
  private readonly workbench: Workbench;
  private readonly access: Access;
  private readonly pageFolder: URL;
  private readonly watchers = new Set<() => void>();
  private lastUrgent = 0;

  constructor(workbench: Workbench, access: Access, pageFolder: URL) {
    this.workbench = workbench;
    this.access = access;
    this.pageFolder = pageFolder;
    workbench.desk.onChange = (isUrgent) => {
      if (isUrgent && performance.now() - this.lastUrgent < STATUS_MS) return;
      this.lastUrgent = performance.now();
      for (const tell of this.watchers) tell();
    };
  }

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    const [path, query] = (request.url ?? "").split("?");
    const parameters = new URLSearchParams(query);
    const refusal = this.access.refusal(request, parameters.get("token") ?? "");
    if (refusal) return send(response, 403, "text/plain", refusal);
    const leaving = new AbortController();
    response.on("close", () => leaving.abort());
    const { workbench } = this;
    const [selection, call, type] = [
      Number(parameters.get("selection")),
      path.slice("/call/".length),
      ASSETS.get(path),
    ];
    try {
      if (request.method === "POST" && path.startsWith("/call/") && Object.hasOwn(workbench.answers, call))
        await this.call(call as keyof Calls, request, response, leaving.signal);
      else if (request.method !== "GET") send(response, 404, "text/plain", "There is no such call.");
      else if (path === "/") send(response, 200, "text/html", pageText(this.access.token));
      else if (type) send(response, 200, type, readFileSync(new URL(path.slice(1), this.pageFolder)));
      else if (path === "/status") this.watch(selection, response);
      else if (path === "/save") await save(workbench.index, workbench.selection(selection), response, leaving.signal);
      else send(response, 404, "text/plain", "There is no such page.");
    } catch (error) {
      // A download that is cut off must not look whole.
      if (response.headersSent) response.destroy();
      else send(response, 400, "text/plain", (error as Error).message);
    }
  }

  private async call(name: keyof Calls, request: IncomingMessage, response: ServerResponse, signal: AbortSignal) {
    const argument = await readJson(request);
    const say = (line: Progress<unknown>) => response.write(`${JSON.stringify(line)}\n`);
    let reported = performance.now();
    const errand: Errand = {
      signal,
      report(progress) {
        if (performance.now() - reported < STATUS_MS) return;
        reported = performance.now();
        say({ progress });
      },
    };
    response.writeHead(200, { "content-type": "application/x-ndjson" });
    try {
      say({ result: await this.workbench.answers[name](argument as never, errand) });
    } catch (error) {
      say({ error: (error as Error).message });
    }
    response.end();
  }

  /** Sends the status whenever it has changed. */
  private watch(selection: number, response: ServerResponse): void {
    let last = "";
    const tell = () => {
      const text = response.writableNeedDrain ? last : JSON.stringify(this.workbench.status(selection));
      if (text === last) return;
      last = text;
      response.write(`data: ${text}\n\n`);
      // Node would hold the bytes until the running script returns.
      response.socket?.uncork();
    };
    const timer = setInterval(tell, STATUS_MS);
    this.watchers.add(tell);
    response.writeHead(200, { "content-type": "text/event-stream" }).on("close", () => {
      clearInterval(timer);
      this.watchers.delete(tell);
    });
    tell();
  }
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size > MAX_REQUEST_BYTES) throw new RangeError(`A request takes at most ${MAX_REQUEST_BYTES} bytes.`);
    chunks.push(chunk);
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}
