import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Pass, SettingError } from "@thresher/epan";
import { safeFileName } from "./file-name.ts";
import { OBJECT_SOURCES, type TransferredObject } from "./sources.ts";

/** Calls `receive` with each file that a protocol transfers. */
export function listenForObjects(pass: Pass, protocol: string, receive: (object: TransferredObject) => void): void {
  const source = OBJECT_SOURCES.get(protocol);
  if (source === undefined) {
    const known = [...OBJECT_SOURCES.keys()].join(", ");
    throw new SettingError(
      `${JSON.stringify(protocol)} is no protocol whose objects thresher exports. These are: ${known}.`,
    );
  }
  source(pass, receive);
}

/** Saves each file that a protocol transfers in a folder, which is made if need be. No file is overwritten. */
export function exportObjects(pass: Pass, protocol: string, folder: string): void {
  const paths = new Map<number | undefined, string>();
  const copies = new Map<string, number>();
  listenForObjects(pass, protocol, ({ name, bytes, transfer }) => {
    const begun = paths.get(transfer);
    if (begun !== undefined) return appendFileSync(begun, bytes);
    const key = safeFileName(name);
    for (let copy = copies.get(key) ?? 0; ; copy++) {
      try {
        const path = join(folder, safeFileName(name, copy));
        // "wx" also refuses a symbolic link that lies in wait.
        writeFileSync(path, bytes, { flag: "wx" });
        if (transfer !== undefined) paths.set(transfer, path);
        copies.set(key, copy + 1);
        return;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      }
    }
  });
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new SettingError(`The folder ${JSON.stringify(folder)} cannot be made: ${(error as Error).message}.`);
  }
}
