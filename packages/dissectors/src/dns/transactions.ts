import { RequestTracker, type Transaction } from "@thresher/conversation";
import { integerPreference, type Packet, type Preference } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { closingFields } from "./fields.ts";

export const retransmissionSeconds: Preference<number> = integerPreference(
  "The seconds within which a repeated query counts as a retransmission",
  5,
);

const requests = new RequestTracker<boolean>(4096);
const f = closingFields;

/** How a message relates to the others with its id. */
export interface DnsMatch {
  readonly transaction: Transaction<boolean> | undefined;
  readonly isRetransmission: boolean;
}

const UNMATCHED: DnsMatch = { transaction: undefined, isRetransmission: false };

export function matchMessage(packet: Packet, id: number, isResponse: boolean): DnsMatch {
  const { flow, number, frame } = packet;
  if (flow === undefined || packet.quoted) return UNMATCHED;
  if (packet.transport === "udp") flow.closed = isResponse;
  if (isResponse) {
    const transaction = requests.response(flow, id, number);
    // A zone transfer has many responses.
    return {
      transaction,
      isRetransmission: transaction !== undefined && transaction.responseFrame !== number && !transaction.data,
    };
  }
  const earlier = requests.find(flow, id, number);
  const isRepeat = packet.visited
    ? earlier?.requestFrame !== number
    : earlier?.responseFrame === 0 &&
      packet.since(earlier.seconds, earlier.nanoseconds).seconds < packet.preference(retransmissionSeconds);
  if (earlier && isRepeat) return { transaction: earlier, isRetransmission: earlier.requestFrame !== number };
  return {
    transaction: requests.request(flow, id, number, frame.seconds, frame.nanoseconds, false),
    isRetransmission: false,
  };
}

export function addMatch(
  tree: Item,
  idItem: Item,
  tvb: Tvb,
  packet: Packet,
  { transaction, isRetransmission }: DnsMatch,
  isResponse: boolean,
): void {
  if (transaction === undefined) {
    if (isResponse) tree.addGenerated(f.unsolicited, tvb, true);
  } else if (isRetransmission) {
    const original = isResponse ? transaction.responseFrame : transaction.requestFrame;
    const message = isResponse
      ? "DNS response retransmission. Original response"
      : "DNS query retransmission. Original request";
    idItem.addExpert(isResponse ? f.retransmit_response : f.retransmit_request, `${message} in frame ${original}`);
    tree.addGenerated(isResponse ? f.retransmit_response_in : f.retransmit_request_in, tvb, original);
    tree.addGenerated(f.retransmission, tvb, true);
  } else if (isResponse) {
    tree.addGenerated(f.response_to, tvb, transaction.requestFrame);
    if (tree.wants(f.time)) tree.addGenerated(f.time, tvb, packet.since(transaction.seconds, transaction.nanoseconds));
  } else if (transaction.responseFrame !== 0) tree.addGenerated(f.response_in, tvb, transaction.responseFrame);
}
