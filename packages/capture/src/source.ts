import type { Batch, CaptureInterface, Frame } from "@thresher/wtap";

/** Anything that frames can be captured from. It lives on the capture thread. */
export interface CaptureSource {
  readonly name: string;
  readonly description?: string;
  /** The interface of its frames, if known before the first of them. */
  readonly interface?: CaptureInterface;
  /** The source loses nothing while it is not read, as with a pipe. */
  readonly canWait?: boolean;
  /** The next frames, oldest first, or `undefined` at the end. Their bytes must not change afterwards. */
  read(): Promise<readonly Frame[] | undefined>;
  /** Frames lost so far, before they could be read. */
  dropped?(): number;
  /** Asks the source to end: `read` gives what is left, and then `undefined`. */
  stop(): void;
  /** Releases what it holds. Called once, last of all. */
  close?(): void | Promise<void>;
}

export interface SourceContext {
  /** Tells the user of something that does not stop the capture. */
  warn(message: string): void;
  /** Passes on host names and keys that came with the frames. */
  learn(found: Pick<Batch, "names" | "secrets">): void;
}

/** The default export of a source module. */
export type OpenSource<Settings = unknown> = (
  settings: Settings,
  context: SourceContext,
) => CaptureSource | Promise<CaptureSource>;
