import { defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { byName, Span } from "../toolkit/span.ts";
import { awaitsMessage } from "../toolkit/text-message.ts";
import { rtspFields as f } from "./fields.ts";
import { channels, followTransport } from "./transport.ts";

const DOLLAR = 0x24;
const INTERLEAVED_HEADER_BYTES = 4;
const START =
  /^(?:RTSP\/|(?:DESCRIBE|ANNOUNCE|GET_PARAMETER|OPTIONS|PAUSE|PLAY|RECORD|REDIRECT|SETUP|SET_PARAMETER|TEARDOWN)\s)/i;
const CONTENT_LENGTH = /^content-length:[ \t]*(\d+)/im;
const HEADER_LINE = /^(?:[!#-'*+\-.\w^`|~]+:|[ \t]|$)/;
const HEADERS = byName<Field>({
  "content-type": f.content_type,
  "content-length": f.content_length,
  session: f.session,
  transport: f.transport,
  rdtfeaturelevel: f.rdt_feature_level,
});
const channelMemo = defineMemo<string | undefined>();

/** Each of these returns the bytes that it used, or 0 after it asked for more. */
function dissectInterleaved(tvb: Tvb, packet: Packet, parent: Item): number {
  const length = tvb.reportedLength < INTERLEAVED_HEADER_BYTES ? undefined : INTERLEAVED_HEADER_BYTES + tvb.uint16(2);
  if (packet.canDesegment && (length === undefined || length > tvb.reportedLength)) {
    packet.requestMore(0, length && length - tvb.reportedLength);
    return 0;
  }
  packet.info.clear();
  const [channel, size] = [tvb.uint8(1), tvb.uint16(2)];
  packet.info.append(() => `Interleaved channel ${hex(channel, 2)}, ${size} bytes`);
  const tree = parent
    .addProtocol(rtsp, tvb, 0, INTERLEAVED_HEADER_BYTES)
    .setText(() => `RTSP Interleaved Frame, Channel: ${hex(channel, 2)}, ${size} bytes`);
  const cursor = tree.cursor(tvb).addEach(f.magic, f.channel, f.length);
  const dissector = packet.visited
    ? packet.recall(channelMemo)
    : packet.remember(channelMemo, packet.flow?.peek(channels)?.get(channel));
  if (dissector) packet.call(dissector, tvb.subset(cursor.offset, size), parent);
  else cursor.add(f.data, size);
  return INTERLEAVED_HEADER_BYTES + size;
}

function addStartLine(tree: Item, line: Span, whole: Span, packet: Packet, isResponse: boolean): void {
  const [first, second] = line.words();
  packet.info.append(() => `${isResponse ? "Reply: " : ""}${line.label}`);
  const field = isResponse ? f.response : f.request;
  const item = tree.addValue(field, whole.tvb, 0, whole.length, whole.label).setValueText(() => whole.label);
  if (!isResponse) first.addTo(item, f.method);
  second?.addTo(item, isResponse ? f.status : f.url);
}

function addBody(tree: Item, body: Tvb, packet: Packet, type: string): void {
  if (packet.tryTable("media_type", type, body, tree, { type, parameters: "" })) return;
  tree.add(f.data, body, 0).setText(`Data (${body.capturedLength} bytes)`);
}

function dissectMessage(tvb: Tvb, packet: Packet, parent: Item): number {
  const isMessage = START.test(Span.of(tvb, 16).text);
  if (isMessage && awaitsMessage(tvb, 0, packet, CONTENT_LENGTH)) return 0;
  packet.setProtocol("RTSP");
  const tree = parent.addProtocol(rtsp, tvb);
  const isResponse = tvb.equals(0, "RTSP/");
  if (!isMessage) packet.info.append("Continuation");
  const values = new Map<Field, Span>();
  let offset = 0;
  for (const [line, whole] of Span.of(tvb).lines()) {
    if (isMessage && offset === 0) addStartLine(tree, line, whole, packet, isResponse);
    else if (!HEADER_LINE.test(line.text)) break;
    else {
      const [name, rest] = line.cut(":");
      const field = HEADERS.get(name.text.toLowerCase());
      if (field && rest) {
        const value = field === f.content_type ? rest.cut(";")[0].trim() : rest.trim();
        const item = value.addTo(tree, field, line);
        values.set(field, value);
        if (field === f.transport) followTransport(item, value.text, packet, isResponse);
      } else whole.addAsText(tree);
    }
    offset = whole.end;
    if (line.length === 0) break;
  }
  const length = Math.min(
    tvb.reportedRemaining(offset),
    values.get(f.content_length)?.number ?? (isMessage ? 0 : Number.POSITIVE_INFINITY),
  );
  if (length > 0)
    addBody(tree, tvb.subset(offset, length), packet, values.get(f.content_type)?.text.toLowerCase() ?? "");
  return offset + length;
}

/** Real Time Streaming Protocol, RFC 2326. */
export const rtsp: Protocol = defineProtocol({
  name: "rtsp",
  title: "Real Time Streaming Protocol",
  layer: "application",
  fields: f,
  on: { "tcp.port": [554, 8554, 7236] },
  dissect(tvb, packet, parent) {
    for (let offset = 0; offset < tvb.reportedLength; ) {
      if (offset > 0) {
        packet.info.append(", ");
        packet.info.fence();
      }
      const used = (tvb.uint8(offset) === DOLLAR ? dissectInterleaved : dissectMessage)(
        tvb.from(offset),
        packet,
        parent,
      );
      if (used === 0) {
        packet.missingOffset = offset;
        break;
      }
      offset += used;
    }
    return tvb.capturedLength;
  },
});
