import { StreamAssembler } from "@thresher/conversation";
import { defineMemo } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { fieldGroup, type Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { decodeContent } from "../http/body.ts";
import { type MediaContext, parseContentType } from "../media/context.ts";
import { isMediaWanted, tryMedia } from "../media/dispatch.ts";
import { Joiner } from "../toolkit/joiner.ts";
import { StreamDissector } from "../toolkit/stream.ts";
import { plural } from "../toolkit/text.ts";
import { type BodyHeaders, Flag, type Frame } from "./connection.ts";
import { bodyFields, fields as f } from "./fields.ts";

/** What the `streaming_content_type` table passes with a body's bytes. */
export interface StreamedContext extends MediaContext {
  readonly headers: BodyHeaders;
  /** The request's. */
  readonly path: string | undefined;
}

const joiner = new Joiner("Reassembled body", bodyFields);
const streamer = new StreamDissector<StreamedContext>({
  name: "HTTP2",
  fragments: bodyFields,
  segmentData: bodyFields.segment,
  segmentTitle: "DATA segment data",
  dissect: (tvb, packet, parent, context) =>
    packet.tryTable("streaming_content_type", context.type, tvb, parent, context),
});

const anyBodyField = fieldGroup(bodyFields, f.data, f.body_decompression_failed);
const contextMemo = defineMemo<StreamedContext>();

function contextOf({ packet, connection, streamId }: Frame): StreamedContext | undefined {
  if (packet.visited) return packet.recall(contextMemo);
  const halves = connection.stream(packet, streamId);
  const { headers } = halves[packet.direction];
  const path = headers[":path"] ?? halves[1 - packet.direction].headers[":path"];
  return packet.remember(contextMemo, { ...parseContentType(headers["content-type"] ?? ""), headers, path });
}

/** Dissects a DATA frame's bytes: as part of a stream of messages, or else once the body is whole. */
export function addBody(tree: Item, data: Tvb, frame: Frame): void {
  const { packet, connection, streamId, flags, root } = frame;
  const context = contextOf(frame);
  if (context === undefined) return;
  const half = connection.stream(packet, streamId)[packet.direction];
  if (packet.flow && packet.lookup("streaming_content_type", context.type)) {
    tree.add(f.data, data, 0).setText(() => `DATA payload (${plural(data.capturedLength, "byte")})`);
    half.assembler ??= new StreamAssembler(packet.flow, packet.session.buffers);
    const { assembler, sequence } = half;
    half.sequence = (sequence + data.capturedLength) | 0;
    streamer.dissect(data, packet, root, { assembler, sequence, tree }, context);
    packet.missingLength = 0;
    return;
  }
  // A pass that reads no body need not keep one, unless another pass will.
  if (!packet.session.remembers && !tree.wants(anyBodyField) && !isMediaWanted(tree, packet, context.type)) return;
  const isLast = (flags & Flag.endStream) !== 0;
  const message = joiner.add(packet, half, data.capturedLength > 0 ? data.bytes() : undefined, isLast);
  if (!isLast) {
    if (message?.completedIn && packet.session.revisits)
      tree.addValue(bodyFields.reassembledIn, data, 0, 0, message.completedIn);
    tree.appendText(" (partial entity body)").add(f.data, data, 0);
    return;
  }
  const whole = message?.length === data.capturedLength ? data : joiner.addWhole(packet, tree, message);
  if (whole) addWholeBody(tree, whole, frame, context);
}

function addWholeBody(tree: Item, stored: Tvb, { packet, top }: Frame, context: StreamedContext): void {
  const encoding = context.headers["content-encoding"]?.toLowerCase() ?? "identity";
  let [body, holder] = [stored, tree];
  if (encoding !== "identity") {
    holder = tree.addText(
      stored,
      0,
      undefined,
      `Content-encoded entity body (${escapeText(encoding)}): ${stored.capturedLength} bytes`,
    );
    const plain = decodeContent(encoding, stored.bytes());
    if (plain === undefined) {
      holder.addExpert(f.body_decompression_failed).add(f.data, stored, 0);
      return;
    }
    holder.appendText(` -> ${plain.length} bytes`);
    body = packet.addSource("Uncompressed entity body", plain);
  }
  holder.add(f.data, body, 0);
  if (context.type !== "" && body.capturedLength > 0) tryMedia(body, packet, holder === tree ? top : tree, context);
}
