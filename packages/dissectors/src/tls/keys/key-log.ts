import type { Files } from "@thresher/epan";
import { decodeTextFile } from "@thresher/ftypes";

const LINE_FEED = 0x0a;
/** The label of a master secret that is known by its session's id. */
export const SESSION_ID = "SESSION_ID";

const ENTRY = /^\s*(\w+)\s+((?:[\da-f]{2})+)\s+((?:[\da-f]{2})+)\s*(?:#.*)?$/i;
const SESSION_ENTRY = /^\s*RSA\s+Session-ID:\s*((?:[\da-f]{2})+)\s+Master-Key:\s*([\da-f]{96})\s*$/i;

/** Secrets in the SSLKEYLOGFILE format, each under its label and the hexadecimal id of its connection. */
export class KeyLog {
  /** Some secret is a pre-master secret, from which only the handshake's own bytes lead to keys. */
  hasPreMasterSecrets = false;
  private readonly secrets = new Map<string, string>();

  get isEmpty(): boolean {
    return this.secrets.size === 0;
  }

  /** Lines of another form are passed over. */
  addText(text: string): void {
    for (const line of text.split("\n")) {
      const session = SESSION_ENTRY.exec(line);
      const [label, id, secret] = session ? [SESSION_ID, ...session.slice(1)] : (ENTRY.exec(line)?.slice(1) ?? []);
      if (label === undefined) continue;
      this.secrets.set(`${label.toUpperCase()} ${id.toLowerCase()}`, secret);
      this.hasPreMasterSecrets ||= /^(RSA|PMS_CLIENT_RANDOM)$/i.test(label);
    }
  }

  get(label: string, id: string): Uint8Array | undefined {
    const secret = this.secrets.get(`${label} ${id}`);
    return secret === undefined ? undefined : Buffer.from(secret, "hex");
  }
}

/** How many of these bytes are whole lines. */
function wholeLinesLength(bytes: Uint8Array): number {
  const end = bytes.lastIndexOf(LINE_FEED) + 1;
  // In little-endian UTF-16, a line feed has a zero after it.
  return end % 2 === 1 && bytes[end] === 0 ? end + 1 : end;
}

/** A key log that a program may still be writing. */
export class KeyLogFile extends KeyLog {
  private readonly files: Files;
  private readonly path: string;
  private offset = 0;

  constructor(files: Files, path: string) {
    super();
    this.files = files;
    this.path = path;
    const name = `The key log ${JSON.stringify(path)}`;
    try {
      const bytes = files.readFile(path);
      const text = decodeTextFile(bytes);
      this.addText(text);
      this.offset = wholeLinesLength(bytes);
      if (this.isEmpty && /^\s*[^#\s]/m.test(text))
        files.warn(`${name} holds no secret. Its lines have the form LABEL CLIENT_RANDOM SECRET.`);
    } catch (error) {
      // It may yet be made, and a profile's old setting must not stop every job.
      files.warn(`${name} cannot be read: ${(error as NodeJS.ErrnoException).code ?? error}.`);
    }
  }

  /** Reads the lines that were added since the last time. */
  refresh(): void {
    try {
      const rest = this.files.readRest?.(this.path, this.offset) ?? new Uint8Array(0);
      const length = wholeLinesLength(rest);
      if (length > 0) this.addText(decodeTextFile(rest.subarray(0, length)));
      this.offset += length;
    } catch {
      // The user heard of it at the start, and the file may come back.
    }
  }
}
