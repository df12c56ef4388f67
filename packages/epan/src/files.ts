import { join, sep } from "node:path";

/** How protocols read the files that their preferences name, such as key logs. The engine itself touches no disk. */
export interface Files {
  /** Throws as `readFileSync` does. */
  readFile(path: string): Uint8Array;
  /** The paths of all files below a folder. Throws as `readdirSync` does. */
  listFiles(folder: string): string[];
  /** What a file holds from `offset` on by now. Left out where files cannot grow. */
  readRest?(path: string, offset: number): Uint8Array;
  /** Tells the user of a problem that does not stop the job. */
  warn(message: string): void;
}

/** Reads through `files`, and keeps in `read` each file that it finds, for a job that runs elsewhere. */
export function recordingFiles(files: Files, read: Map<string, Uint8Array>): Files {
  return {
    listFiles: (folder) => files.listFiles(folder),
    readRest: files.readRest,
    warn: (message) => files.warn(message),
    readFile(path) {
      const content = files.readFile(path);
      read.set(path, content);
      return content;
    },
  };
}

/** The files that came with a job, and no others. Whoever sent the job has heard its warnings. */
export function carriedFiles(contents: Readonly<Record<string, Uint8Array>>): Files {
  return {
    readFile(path) {
      if (!Object.hasOwn(contents, path))
        throw Object.assign(new Error(`${path} did not come with the job`), { code: "ENOENT" });
      return contents[path];
    },
    listFiles(folder) {
      const prefix = join(folder, sep);
      return Object.keys(contents).filter((path) => prefix === `.${sep}` || path.startsWith(prefix));
    },
    warn() {},
  };
}
