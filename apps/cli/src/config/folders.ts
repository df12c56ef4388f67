import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { decodeTextFile } from "@thresher/ftypes";
import { Failure } from "../failure.ts";
import { warn } from "../terminal.ts";

/** Where Wireshark keeps a user's files. */
export function personalFolder(): string {
  const { WIRESHARK_CONFIG_DIR, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (WIRESHARK_CONFIG_DIR) return WIRESHARK_CONFIG_DIR;
  if (process.platform === "win32" && APPDATA) return join(APPDATA, "Wireshark");
  const current = join(XDG_CONFIG_HOME || join(homedir(), ".config"), "wireshark");
  const older = join(homedir(), ".wireshark");
  return !existsSync(current) && existsSync(older) ? older : current;
}

/** A file that a person typed. */
export interface TextFile {
  readonly path: string;
  readonly text: string;
}

export function readTextFile(path: string): TextFile {
  try {
    return { path, text: decodeTextFile(readFileSync(path)) };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Failure(
      `The file ${JSON.stringify(path)} ${code === "ENOENT" ? "doesn't exist" : `could not be read: ${message}`}.`,
    );
  }
}

export function warnOfLine({ path }: TextFile, lineNumber: number, problem: string): void {
  warn(`${path}:${lineNumber}: ${problem}`);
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
  readonly folder: string;

  constructor(name: string | undefined) {
    this.folder =
      name === undefined || name === "Default" ? personalFolder() : join(personalFolder(), "profiles", name);
    if (this.folder !== personalFolder() && !existsSync(this.folder)) {
      throw new Failure(
        `The configuration profile ${JSON.stringify(name)} doesn't exist: there is no folder ${this.folder}.`,
      );
    }
  }

  /** The file, if the profile has it and it can be read. */
  file(name: string, folder = this.folder): TextFile | undefined {
    try {
      return existsSync(join(folder, name)) ? readTextFile(join(folder, name)) : undefined;
    } catch (error) {
      warn((error as Failure).message);
      return undefined;
    }
  }

  /** The user's own file, and then the profile's, for files that add up. */
  files(name: string): TextFile[] {
    return [...new Set([personalFolder(), this.folder])].flatMap((folder) => this.file(name, folder) ?? []);
  }
}
