import { type Host, localHost } from "../config/host.ts";

/** This machine, with a note of each file that a job finds, so that a worker can be given the same ones. */
export class RecordingHost implements Host {
  private readonly local = localHost();
  readonly personalFolder = this.local.personalFolder;
  readonly scripts = this.local.scripts;
  readonly stdout = this.local.stdout;
  readonly isTerminal = this.local.isTerminal;
  readonly warn = this.local.warn;
  readonly listFiles = this.local.listFiles;
  readonly readRest = this.local.readRest;
  readonly files = new Map<string, Uint8Array>();
  readonly found = new Set<string>();

  exists = (path: string): boolean => this.local.exists(path) && this.found.add(path).has(path);

  readFile = (path: string): Uint8Array => {
    const content = this.local.readFile(path);
    this.files.set(path, content);
    return content;
  };
}
