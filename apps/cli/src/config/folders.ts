import { join } from "node:path";
import { decodeTextFile } from "@thresher/ftypes";
import { Failure } from "../failure.ts";
import type { Host } from "./host.ts";

/** A file that a person typed. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
  readonly host: Host;
}

export function readTextFile(host: Host, path: string): TextFile {
  try {
    return { path, text: decodeTextFile(host.readFile(path)), host };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Failure(
      `The file ${JSON.stringify(path)} ${code === "ENOENT" ? "doesn't exist" : `could not be read: ${message}`}.`,
    );
  }
}

export function warnOfLine({ path, host }: TextFile, lineNumber: number, problem: string): void {
  host.warn(`${path}:${lineNumber}: ${problem}`);
}

/** Calls `read` for each line that is no comment. It returns false for a malformed one. */
export function forEachLine(file: TextFile, form: string, read: (line: string, lineNumber: number) => boolean): void {
  for (const [index, untrimmed] of file.text.split("\n").entries()) {
    const line = untrimmed.trim();
    if (line !== "" && !line.startsWith("#") && !read(line, index + 1))
      warnOfLine(file, index + 1, `This line is skipped. Its form is ${form}.`);
  }
}

/** The folder of a configuration profile, or the user's own for the default one. */
export class Profile {
  readonly host: Host;
  readonly folder: string;

  constructor(host: Host, name: string | undefined) {
    const { personalFolder } = host;
    this.host = host;
    this.folder = name === undefined || name === "Default" ? personalFolder : join(personalFolder, "profiles", name);
    if (this.folder !== personalFolder && !host.exists(this.folder)) {
      throw new Failure(
        `The configuration profile ${JSON.stringify(name)} doesn't exist: there is no folder ${this.folder}.`,
      );
    }
  }

  /** The file, if the profile has it and it can be read. */
  file(name: string, folder = this.folder): TextFile | undefined {
    const { host } = this;
    try {
      return host.exists(join(folder, name)) ? readTextFile(host, join(folder, name)) : undefined;
    } catch (error) {
      host.warn((error as Failure).message);
      return undefined;
    }
  }

  /** The user's own file, and then the profile's, for files that add up. */
  files(name: string): TextFile[] {
    return [...new Set([this.host.personalFolder, this.folder])].flatMap((folder) => this.file(name, folder) ?? []);
  }
}
