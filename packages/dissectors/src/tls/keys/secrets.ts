import {
  definePreference,
  defineTap,
  type Engine,
  type Files,
  type Packet,
  type Session,
  type Tap,
  textPreference,
} from "@thresher/epan";
import { decodeTextFile, formatHex, parseBytes } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import { KeyLog, KeyLogFile } from "./key-log.ts";

/** Session ids and tickets whose master secrets are kept for resumption. The oldest go first. */
export const MAX_RESUMABLE_SESSIONS = 50_000;
/** In pcapng's Decryption Secrets Block: "TLSK". */
const KEY_LOG_BLOCK = 0x544c534b;

export const keyLogPreference = textPreference("The key log: the file that SSLKEYLOGFILE named");

export const preSharedKeyPreference = () =>
  definePreference<Uint8Array>({
    description: "The pre-shared key of the plain PSK suites",
    takes: "Hexadecimal bytes",
    initial: new Uint8Array(0),
    parse: (text) => (text.trim() === "" ? new Uint8Array(0) : parseBytes(text.trim())),
    format: formatHex,
  });

/** Each secret that a connection used, as a line of a key log. */
export const tlsSecretTap: Tap<string> = defineTap("tls_secrets");

const fileState = defineState<KeyLogFile | undefined>(() => undefined);
const secretsState = defineState<Secrets | undefined>(() => undefined);

export function loadKeyLog(engine: Engine, files: Files): void {
  const path = engine.preference(keyLogPreference);
  engine.loaded.set(fileState, path === "" ? undefined : new KeyLogFile(files, path));
}

/** The secrets that one capture can be read with: its own, the key log's, and those of sessions that it may resume. */
export class Secrets {
  private readonly session: Session;
  private readonly file: KeyLogFile | undefined;
  private readonly embedded = new KeyLog();
  private blocksRead = 0;
  private readonly resumable = new Map<string, Uint8Array>();

  private constructor(session: Session) {
    this.session = session;
    this.file = session.engine.loaded.get(fileState);
  }

  static of({ session }: Packet): Secrets {
    const secrets = session.state(secretsState) ?? session.setState(secretsState, new Secrets(session));
    secrets.readBlocks();
    return secrets;
  }

  /** There is no secret, and none can come: connections need keep nothing for decryption. */
  get isEmpty(): boolean {
    return this.file === undefined && this.embedded.isEmpty;
  }

  get hasPreMasterSecrets(): boolean {
    return this.embedded.hasPreMasterSecrets || this.file?.hasPreMasterSecrets === true;
  }

  find(label: string, id: string): Uint8Array | undefined {
    return this.embedded.get(label, id) ?? this.file?.get(label, id);
  }

  /** Takes in what has come since the last look. */
  refresh(): void {
    this.readBlocks();
    this.file?.refresh();
  }

  keepForResumption(id: string, masterSecret: Uint8Array): void {
    const { resumable } = this;
    if (resumable.size >= MAX_RESUMABLE_SESSIONS) resumable.delete(resumable.keys().next().value as string);
    if (id !== "") resumable.set(id, masterSecret);
  }

  resume(id: string): Uint8Array | undefined {
    return this.resumable.get(id);
  }

  private readBlocks(): void {
    const blocks = this.session.secrets.get(KEY_LOG_BLOCK) ?? [];
    while (this.blocksRead < blocks.length) this.embedded.addText(decodeTextFile(blocks[this.blocksRead++]));
  }
}

/** Whether to look for a missing secret again after this many misses: at 0, 1, 2, 4, 8 and so on. */
export const isTimeToRetry = (misses: number): boolean => (misses & (misses - 1)) === 0;
