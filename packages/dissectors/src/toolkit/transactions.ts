import { type RequestKey, RequestTracker } from "@thresher/conversation";
import type { Packet } from "@thresher/epan";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";

/** Requests that one flow may have open. */
const MAX_OPEN_REQUESTS = 1024;

export interface LinkFields {
  readonly response_in: Field<"framenum">;
  readonly response_to: Field<"framenum">;
  readonly time: Field<"relativeTime">;
}

/** Shows, at `offset`, the frame of a message's partner, and how long a response took.  */
export type LinkMessage = (
  tree: Item,
  tvb: Tvb,
  packet: Packet,
  key: RequestKey,
  isResponse: boolean,
  offset?: number,
) => void;

export function defineMessageLinks(fields: LinkFields): LinkMessage {
  const requests = new RequestTracker(MAX_OPEN_REQUESTS);
  return (tree, tvb, packet, key, isResponse, offset) => {
    const { flow, number, frame } = packet;
    if (flow === undefined || packet.quoted) return;
    if (!isResponse) {
      const { responseFrame } = requests.request(flow, key, number, frame.seconds, frame.nanoseconds, undefined);
      if (responseFrame !== 0) tree.addGenerated(fields.response_in, tvb, responseFrame, offset);
      return;
    }
    const request = requests.response(flow, key, number);
    if (request === undefined) return;
    tree.addGenerated(fields.response_to, tvb, request.requestFrame, offset);
    tree.addGenerated(fields.time, tvb, packet.since(request.seconds, request.nanoseconds), offset);
  };
}
