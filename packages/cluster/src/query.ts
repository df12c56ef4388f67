import { carriedFiles, Engine, type Packet, type Protocol } from "@thresher/epan";
import { formatResults, startStatistic } from "@thresher/stats";
import { type Draft, packTree, packValue, type Query, type Packet as WirePacket } from "@thresher/wire";
import type { Task } from "./follower.ts";

/** Answers a query with data. Throws a `FilterError` or a `SettingError`. */
export async function createQueryTask(query: Query, protocols: readonly Protocol[]): Promise<Task> {
  const engine = new Engine({ protocols, preferences: query.preferences });
  await engine.load(carriedFiles(query.files));
  const session = engine.openSession({ memory: query.memory || undefined });
  const [pass, lean] = [session.createPass().want({ layers: true }), session.createPass().want({ layers: true })];
  const [filter, leanFilter] = [pass.compileFilter(query.filter), lean.compileFilter(query.filter)];
  const readers = query.fields.map((name) => pass.reader(name));
  if (query.trees) pass.want({ tree: "all", columns: true });
  const statistics = query.statistics.map((name) => ({ name, result: startStatistic(pass, name) }));
  // Statistics must hear every frame, whoever works on it.
  const [following, followingFilter] = statistics.length > 0 ? [pass, filter] : [lean, leanFilter];
  const report = () =>
    statistics.map(({ name, result }) => ({
      name,
      text: [...formatResults([result()]), ""].join("\n"),
      json: JSON.stringify(result().data),
    }));

  const pack = (packet: Packet, frame: number): Draft<WirePacket> => ({
    frame,
    number: packet.number,
    protocols: packet.layers.map(({ name }) => name),
    fields: readers.map((read) => ({ values: read().map(packValue) })),
    tree: query.trees ? packTree(packet.tree.root) : [],
    protocol: packet.protocolColumn.text,
    info: packet.info.text,
  });

  return {
    follow({ batch }) {
      session.learn(batch);
      for (const frame of batch.frames)
        if (followingFilter.matches(following.dissect(frame))) following.markDisplayed();
    },
    work({ batch, last }) {
      session.learn(batch);
      const packets: Draft<WirePacket>[] = [];
      for (const [index, frame] of batch.frames.entries()) {
        const packet = pass.dissect(frame);
        if (!filter.matches(packet)) continue;
        if (!query.quiet) packets.push(pack(packet, index));
        pass.markDisplayed();
      }
      return { packets, statistics: last ? report() : [] };
    },
  };
}
