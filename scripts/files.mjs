import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.mjs";

/** The workspace's own files under these folders whose names have this ending. */
export function globFiles(folders, ending) {
  return folders.flatMap((folder) =>
    readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (!entry.isDirectory()) return entry.name.endsWith(ending) ? [path] : [];
      return entry.name === "node_modules" || entry.name === "dist" ? [] : globFiles([path], ending);
    }),
  );
}
