import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { hostname } from "node:os";
import { PAGE_FOLDER } from "../page-folder.ts";
import { Access } from "./access.ts";
import { CaptureIndex } from "./capture-index.ts";
import type { ViewerOptions } from "./options.ts";
import { Routes } from "./routes.ts";
import { Workbench } from "./workbench.ts";

export interface Viewer {
  /** Whoever has it can read the capture. */
  readonly url: string;
  /** Resolves when the source has ended: with the reason, if it ended early. */
  readonly read: Promise<string | undefined>;
  close(): Promise<void>;
}

/** Serves a page that shows a capture, while that is still being read. */
export async function startViewer(options: ViewerOptions): Promise<Viewer> {
  const { host = "127.0.0.1", port = 0 } = options;
  const access = new Access(host);
  const index = new CaptureIndex(options);
  const workbench = new Workbench(index);
  const routes = new Routes(workbench, access, PAGE_FOLDER);
  const server = createServer({ noDelay: true }, (request, response) => void routes.handle(request, response));
  await once(server.listen(port, host), "listening").catch(async (error) => {
    await workbench.close();
    throw error;
  });
  const name = host === "0.0.0.0" || host === "::" ? hostname() : host.includes(":") ? `[${host}]` : host;
  return {
    url: `http://${name}:${(server.address() as AddressInfo).port}/?token=${access.token}`,
    read: index.read().then(() => index.damage),
    async close() {
      server.close().closeAllConnections();
      await workbench.close();
    },
  };
}
