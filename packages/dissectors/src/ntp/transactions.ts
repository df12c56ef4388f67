import { RequestTracker } from "@thresher/conversation";
import type { Packet } from "@thresher/epan";
import { type Cursor, defineFields, framenum, relativeTime } from "@thresher/proto-tree";

export const transactionFields = defineFields("ntp", {
  request_in: framenum("Request In"),
  response_in: framenum("Response In"),
  delta_time: relativeTime("Delta Time"),
});

const requests = new RequestTracker(256);

/** Links a message to its partner. As in tshark, only a later pass shows it. Time messages have no `sequence`. */
export function linkMessage({ tree, tvb }: Cursor, packet: Packet, isRequest: boolean, sequence?: number): void {
  const { flow, number, frame, visited, session } = packet;
  if (flow === undefined || packet.quoted || !session.revisits) return;
  const key = sequence ?? "time";
  const transaction = isRequest
    ? requests.request(flow, key, number, frame.seconds, frame.nanoseconds, undefined)
    : requests.response(flow, key, number);
  if (!visited || transaction === undefined) return;
  const { requestFrame, responseFrame, seconds, nanoseconds } = transaction;
  if (isRequest) {
    if (responseFrame !== 0) tree.addGenerated(transactionFields.response_in, tvb, responseFrame);
  } else if (sequence !== undefined || responseFrame === number) {
    tree.addGenerated(transactionFields.request_in, tvb, requestFrame);
    tree.addGenerated(transactionFields.delta_time, tvb, packet.since(seconds, nanoseconds));
  }
}
