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
