import { allProtocols } from "@thresher/dissectors";
import { Engine, type EngineOptions, type Protocol } from "@thresher/epan";
import { type CaptureInput, type FrameSource, openCapture } from "@thresher/wtap";
import { CapturedPacket } from "./captured-packet.ts";
import type { FieldName } from "./values.ts";

export interface ReadOptions<Name extends FieldName = FieldName> {
  /** A display filter. */
  readonly filter?: string;
  /** The only fields that will be read. Naming them is several times faster than building every one. */
  readonly fields?: readonly Name[];
  /** Values by name, as `-o` takes them. */
  readonly preferences?: EngineOptions["preferences"];
  /** Protocols of your own, beside the built-in ones. */
  readonly protocols?: readonly Protocol[];
  /** The bytes that flows and reassembly may hold. */
  readonly memory?: number;
}

/**
 * Reads a capture from a path, bytes or a stream, and yields the packets that pass the filter.
 * A file that is cut short or damaged yields its whole frames, and then throws a `CaptureFileError`.
 */
export function read<Name extends FieldName = FieldName>(
  input: CaptureInput,
  options: ReadOptions<Name> = {},
): AsyncGenerator<CapturedPacket<Name>> {
  return packetsOf(() => openCapture(input), options);
}

/** The source is opened only once the options are known to be good. */
export async function* packetsOf<Name extends FieldName>(
  open: () => Promise<FrameSource>,
  options: ReadOptions<Name>,
): AsyncGenerator<CapturedPacket<Name>> {
  const engine = new Engine({
    protocols: [...allProtocols, ...(options.protocols ?? [])],
    preferences: options.preferences,
  });
  const session = engine.openSession({ memory: options.memory });
  const pass = session.createPass().want({ layers: true });
  const filter = pass.compileFilter(options.filter ?? "");
  const readers = options.fields?.map((name) => [name, pass.reader(name)] as const);
  if (readers === undefined) pass.want({ tree: "all", columns: true });
  const isField = (name: string) => engine.field(name) !== undefined;

  for await (const batch of (await open()).batches()) {
    session.learn(batch);
    for (const frame of batch.frames) {
      const packet = pass.dissect(frame);
      if (!filter.matches(packet)) continue;
      pass.markDisplayed();
      const source = readers ? new Map(readers.map(([name, items]) => [name, items()])) : packet.tree.root;
      yield new CapturedPacket(packet, source, isField);
    }
  }
}
