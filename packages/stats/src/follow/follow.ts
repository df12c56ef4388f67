import type { FlowPayload } from "@thresher/dissectors";
import type { Packet, Tap } from "@thresher/epan";
import type { Statistic } from "../statistic.ts";
import { toSeconds } from "../toolkit/numbers.ts";
import {
  type Choice,
  FOLLOW_MODES,
  type FollowMode,
  isBetween,
  isSentBy,
  parseChoice,
  socketFilter,
} from "./choice.ts";
import { Sequencer, type Stretch } from "./sequencer.ts";
import { followText } from "./text.ts";

export interface Peer {
  readonly address: string;
  readonly port: number;
}

export interface Chunk {
  readonly frame: number;
  /** In seconds since 1970. */
  readonly time: number;
  /** Which of the two peers sent it. */
  readonly peer: 0 | 1;
  readonly base64: string;
  /** The capture lacks this many bytes here, and the chunk has none. */
  readonly missing?: number;
}

export interface FollowedStream {
  readonly mode: FollowMode;
  /** A display filter for the stream's frames. */
  readonly filter: string;
  /** The first and last chunk that the text shows, from 1. */
  readonly range?: readonly [number, number];
  /** The one that sent first, and the other. Empty if the capture has no such stream. */
  readonly peers: readonly Peer[];
  readonly firstFrame: number;
  readonly chunks: readonly Chunk[];
}

export interface FollowDefinition<Name extends string> {
  /** As it follows `follow,`. */
  readonly name: Name;
  readonly tap: Tap<FlowPayload>;
  /** Whose ports the addresses have. */
  readonly transport: "tcp" | "udp";
  /** The field that shows a payload's `stream`. By default the transport's. */
  readonly streamField?: string;
  /** The field that shows its `substream`, in a protocol that has them. */
  readonly substreamField?: string;
  /** As in tshark, the text names only the peer that sent first. The data has both. */
  readonly omitsSecondPeer?: boolean;
}

type Mark = Pick<Chunk, "frame" | "time" | "peer">;

class Follower {
  readonly chunks: Chunk[] = [];
  ends: Exclude<Choice["stream"], number> | undefined = undefined;
  firstFrame = 0;
  private readonly choice: Choice;
  private readonly sequencers = [0, 1].map(() => new Sequencer<Mark>((stretch) => this.keep(stretch)));
  private isReplaced = false;

  constructor(choice: Choice) {
    this.choice = choice;
  }

  add(payload: FlowPayload, packet: Packet): void {
    if (!this.isChosen(payload)) return;
    const { source, sourcePort, destination, destinationPort, bytes, sequence, acknowledged } = payload;
    this.firstFrame ||= packet.number;
    this.ends ??= [
      { address: source.retain(), port: sourcePort },
      { address: destination.retain(), port: destinationPort },
    ];
    const peer = isSentBy(payload, this.ends[0]) ? 0 : 1;
    const mark: Mark = { frame: packet.number, time: toSeconds(packet.frame), peer };
    if (sequence === undefined) {
      if (bytes.length > 0) this.keep({ mark, bytes });
      return;
    }
    if (acknowledged !== undefined) this.sequencers[1 - peer].acknowledge(acknowledged);
    this.sequencers[peer].add(payload.opens ? sequence + 1 : sequence, bytes, mark);
  }

  private isChosen(payload: FlowPayload): boolean {
    const { stream, substream } = this.choice;
    if (substream !== undefined && (payload.substream ?? substream) !== substream) return false;
    if (typeof stream !== "number") return isBetween(payload, stream);
    if (payload.stream === stream) return true;
    if (this.ends === undefined || this.isReplaced || !isBetween(payload, this.ends)) return false;
    // A flow that the memory budget dropped comes back under a new index, but with no handshake.
    this.isReplaced = payload.opened !== false;
    return !this.isReplaced;
  }

  private keep({ mark, bytes, missing }: Stretch<Mark>): void {
    const base64 = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
    this.chunks.push({ ...mark, base64, ...(missing !== undefined && { missing }) });
  }
}

/** `follow,NAME`: what the two ends of one stream said. */
export function followStream<Name extends string>(
  definition: FollowDefinition<Name>,
): Statistic<FollowedStream, `follow,${Name}`> {
  const { name, tap, transport, streamField = `${transport}.stream`, substreamField } = definition;
  const filterOf = ({ stream, substream }: Choice) => {
    if (typeof stream !== "number") return socketFilter(transport, stream);
    return `${streamField} eq ${stream}${substreamField ? ` and ${substreamField} eq ${substream}` : ""}`;
  };
  return {
    name: `follow,${name}`,
    form: `,${FOLLOW_MODES.join("|")},INDEX|ADDRESS:PORT,ADDRESS:PORT${substreamField ? ",SUBSTREAM" : ""}[,FIRST[-LAST]]`,
    collect({ argument, listen, refuse }) {
      const choice = parseChoice(argument, substreamField !== undefined, refuse);
      const follower = new Follower(choice);
      listen(tap, (payload, packet) => follower.add(payload, packet), "");
      return () => ({
        mode: choice.mode,
        filter: filterOf(choice),
        ...(Number.isFinite(choice.range[1]) && { range: choice.range }),
        peers: (follower.ends ?? []).map(({ address, port }) => ({ address: address.toString(), port })),
        firstFrame: follower.firstFrame,
        chunks: [...follower.chunks],
      });
    },
    merge: mergeStreams,
    text: (stream, view) =>
      followText(name, definition.omitsSecondPeer ? { ...stream, peers: stream.peers.slice(0, 1) } : stream, view),
    rows: ({ chunks, range }) =>
      chunks.slice((range?.[0] ?? 1) - 1, range?.[1]).map(({ frame, time, peer, missing = 0, base64 }) => ({
        frame,
        time,
        peer,
        missing,
        hex: Buffer.from(base64, "base64").toString("hex"),
      })),
  };
}

function mergeStreams(a: FollowedStream, b: FollowedStream): FollowedStream {
  if (a.peers.length === 0 || b.peers.length === 0) return a.peers.length === 0 ? b : a;
  const [earlier, later] = a.firstFrame <= b.firstFrame ? [a, b] : [b, a];
  const isAlike = a.peers[0].address === b.peers[0].address && a.peers[0].port === b.peers[0].port;
  const rest = isAlike ? later.chunks : later.chunks.map((chunk): Chunk => ({ ...chunk, peer: chunk.peer ? 0 : 1 }));
  return { ...earlier, chunks: [...earlier.chunks, ...rest] };
}
