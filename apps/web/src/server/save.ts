import { once } from "node:events";
import type { ServerResponse } from "node:http";
import { basename } from "node:path";
import { CaptureWriter } from "@thresher/wtap";
import type { CaptureIndex } from "./capture-index.ts";
import type { Selection } from "./selection.ts";

/** Sends a selection's frames as a pcapng file. */
export async function save(index: CaptureIndex, selection: Selection, response: ServerResponse, signal: AbortSignal) {
  const { name, source } = index.options;
  const stem =
    basename(name)
      .replace(/\..*/s, "")
      .replace(/[^\w-]+/g, "_") || "capture";
  response.writeHead(200, {
    "content-type": "application/x-pcapng",
    "content-disposition": `attachment; filename="${stem}-filtered.pcapng"`,
  });
  // Frames from the spool carry interfaces of their own.
  const info = { ...source.info, interfaces: [] };
  const writer = new CaptureWriter({ write: (bytes) => void response.write(bytes.slice()) }, { info });
  writer.writeNames(index.names);
  for (const secrets of index.secrets) writer.writeSecrets(secrets);
  await selection.forEach(signal, (number) => {
    writer.write(index.spool.frame(number));
    return response.writableNeedDrain && once(response, "drain", { signal });
  });
  writer.close();
  response.end();
}
