import { Split, unpackError } from "@thresher/cluster";
import { connectCluster, localTimeZone, natsTransport } from "@thresher/cluster/nats";
import { SettingError } from "@thresher/epan";
import { type Packet, unpackValue } from "@thresher/wire";
import type { FrameSource } from "@thresher/wtap";
import { CapturedPacket } from "./captured-packet.ts";
import type { ReadOptions } from "./read.ts";
import type { FieldName } from "./values.ts";

/** As `packetsOf`, with the work done by a cluster's workers. `checkName` throws for a field that cannot be read. */
export async function* packetsFromCluster<Name extends FieldName>(
  open: () => Promise<FrameSource>,
  { nats = "", filter, fields, preferences = {}, protocols = [], memory }: ReadOptions<Name>,
  checkName: (name: string) => void,
  files: ReadonlyMap<string, Uint8Array>,
): AsyncGenerator<CapturedPacket<Name>> {
  if (protocols.length > 0) throw new SettingError("Protocols of your own cannot be sent to a cluster.");
  const settings = Object.fromEntries(Object.entries(preferences).map(([name, value]) => [name, `${value}`]));
  const query = {
    filter,
    fields,
    trees: fields === undefined,
    preferences: settings,
    memory,
    files: Object.fromEntries(files),
  };
  const valuesOf = (packet: Packet) => (name: string) => {
    checkName(name);
    const values = fields
      ? packet.fields[fields.indexOf(name as Name)].values
      : packet.tree.filter((node) => node.name === name).map(({ value }) => value);
    return values.map(unpackValue);
  };
  const cluster = await connectCluster(typeof nats === "string" ? { url: nats } : nats);
  let [split, source]: [Split?, FrameSource?] = [];
  try {
    split = await Split.open(natsTransport(cluster, { query, timeZone: localTimeZone() }));
    source = await open();
    // Whole trees are large, so their shares are small.
    for await (const { batch, result } of split.pass(source, fields ? {} : { shareFrames: 256 })) {
      for (const packet of result.packets)
        yield new CapturedPacket(batch.frames[packet.frame], packet, valuesOf(packet));
      if (result.error) throw unpackError(result.error);
    }
  } finally {
    await source?.close();
    await split?.close();
    await cluster.close();
  }
}
