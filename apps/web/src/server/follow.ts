import type { Pass } from "@thresher/epan";
import { type FollowedStream, startStatistic } from "@thresher/stats";
import type { Conversation, Stream } from "../api.ts";

/** The page shows this much of a stream. */
export const MAX_FOLLOWED_BYTES = 2 * 1024 * 1024;

export function follow(pass: Pass, { protocol, index }: Stream): () => Conversation {
  const result = startStatistic(pass, `follow,${protocol},raw,${index}`);
  return () => {
    const { filter, peers, chunks } = result().data as FollowedStream;
    let [shownBytes, omittedBytes] = [0, 0];
    const shown = chunks.filter(({ base64 }) => {
      const size = Buffer.byteLength(base64, "base64");
      if (shownBytes >= MAX_FOLLOWED_BYTES) omittedBytes += size;
      shownBytes += size;
      return omittedBytes === 0;
    });
    return { filter, peers: peers.map(({ address, port }) => `${address}:${port}`), chunks: shown, omittedBytes };
  };
}
