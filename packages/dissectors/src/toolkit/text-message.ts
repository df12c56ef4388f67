import type { Packet } from "@thresher/epan";
import type { Tvb } from "@thresher/tvbuff";

/** A longer head is taken as it is, not waited for. */
const MAX_HEAD_BYTES = 65_536;
/** A longer body is taken as far as its segment goes. */
const MAX_BODY_BYTES = 16 * 2 ** 20;

/**
 * For a message of headers, a blank line and a body, as SIP and RTSP have: asks the stream for what the one at `offset`
 * lacks, and returns whether it did. `lengthHeader` captures the body's length.
 */
export function awaitsMessage(tvb: Tvb, offset: number, packet: Packet, lengthHeader: RegExp): boolean {
  if (!packet.canDesegment || tvb.capturedLength < tvb.reportedLength) return false;
  const available = tvb.reportedLength - offset;
  const ends = [tvb.find("\n\r\n", offset, MAX_HEAD_BYTES), tvb.find("\n\n", offset, MAX_HEAD_BYTES)].filter(
    (at) => at >= 0,
  );
  if (ends.length === 0) {
    if (available < MAX_HEAD_BYTES) packet.requestMore(offset);
    return available < MAX_HEAD_BYTES;
  }
  const lastLineEnd = Math.min(...ends);
  const headLength = tvb.indexOf(0x0a, lastLineEnd + 1) + 1 - offset;
  const bodyLength = Number(lengthHeader.exec(tvb.string(offset, headLength, "iso-8859-1"))?.[1] ?? 0);
  const missing = headLength + bodyLength - available;
  if (missing <= 0 || bodyLength > MAX_BODY_BYTES) return false;
  packet.requestMore(offset, missing);
  return true;
}
