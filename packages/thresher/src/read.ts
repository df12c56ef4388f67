import type { ClusterOptions } from "@thresher/cluster/nats";
import { allProtocols } from "@thresher/dissectors";
import { Engine, type EngineOptions, localFiles, type Protocol, recordingFiles } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import { type CaptureInput, type FrameSource, openCapture } from "@thresher/wtap";
import { CapturedPacket } from "./captured-packet.ts";
import { type FieldName, plainValue } from "./values.ts";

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
  /** A NATS server's address. Its workers then do the work, with the same result. */
  readonly nats?: string | ClusterOptions;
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
  const files = new Map<string, Uint8Array>();
  await engine.load(recordingFiles(localFiles, files));
  const session = engine.openSession({ memory: options.memory });
  const pass = session.createPass().want({ layers: true });
  const filter = pass.compileFilter(options.filter ?? "");
  const readers = options.fields?.map((name) => [name, pass.reader(name)] as const);
  if (readers === undefined) pass.want({ tree: "all", columns: true });
  function checkName(name: string): void {
    if (options.fields?.includes(name as Name) ?? engine.field(name)) return;
    const fault = readers ? "not among the fields that were asked for" : "neither a field nor a protocol name";
    throw new RangeError(`${JSON.stringify(name)} is ${fault}.`);
  }
  if (options.nats !== undefined)
    return yield* (await import("./read-on-cluster.ts")).packetsFromCluster(open, options, checkName, files);

  for await (const batch of (await open()).batches()) {
    session.learn(batch);
    for (const frame of batch.frames) {
      const packet = pass.dissect(frame);
      if (!filter.matches(packet)) continue;
      pass.markDisplayed();
      const { number, layers, protocolColumn, info, tree } = packet;
      const [root, chosen] = [
        tree.root,
        readers && new Map<string, readonly Item[]>(readers.map(([name, items]) => [name, items()])),
      ];
      const summary = {
        number,
        protocols: layers.map(({ name }) => name),
        protocol: protocolColumn.text,
        info: info.text,
      };
      yield new CapturedPacket(frame, summary, (name) => {
        checkName(name);
        return (chosen?.get(name) ?? namedBelow(root, name)).map(plainValue);
      });
    }
  }
}

function namedBelow(parent: Item, name: string, found: Item[] = []): Item[] {
  for (const item of parent.children) {
    if (item.field.name === name) found.push(item);
    namedBelow(item, name, found);
  }
  return found;
}
