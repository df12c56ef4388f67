import { RequestTracker } from "@thresher/conversation";
import type { Packet, Tap } from "@thresher/epan";
import type { Time } from "@thresher/ftypes";
import { type Field, type Item, NO_BYTES } from "@thresher/proto-tree";

/** The fields with which an echo and its reply point at each other. */
export interface EchoFields {
  readonly resp_in: Field<"framenum">;
  readonly resp_to: Field<"framenum">;
  readonly resptime: Field<"double">;
  readonly no_resp: Field<"none">;
  readonly resp_not_found: Field<"none">;
}

/** What the ICMP taps carry for each echo request and reply. */
export interface EchoEvent {
  readonly requestFrame: number;
  /** Absent for a request. */
  readonly responseTime?: Time;
}

const requests = new RequestTracker(1024);

/** Matches an echo to its reply by `key`, among the messages between two hosts. */
export function matchEcho(
  tree: Item,
  fields: EchoFields,
  tap: Tap<EchoEvent>,
  packet: Packet,
  key: number | string,
  isRequest: boolean,
  sequenceItem: Item,
): void {
  const { source, destination, number, frame } = packet;
  if (packet.quoted || source === undefined || destination === undefined) return;
  const isShown = (field: Field) => packet.session.anyPassShows(field);
  const { resp_in, resp_to, resptime, no_resp, resp_not_found } = fields;
  if (
    !packet.session.revisits &&
    !packet.isTapped(tap) &&
    ![resp_in, resp_to, resptime, no_resp, resp_not_found].some(isShown)
  )
    return;
  const flow = packet.session.flows.obtain(tap.name, source, 0, destination, 0, number);
  flow.closed = !isRequest;
  if (isRequest) {
    const { responseFrame } = requests.request(flow, key, number, frame.seconds, frame.nanoseconds, undefined);
    packet.publish(tap, { requestFrame: number });
    if (responseFrame !== 0) {
      tree.addGenerated(fields.resp_in, NO_BYTES, responseFrame);
      packet.info.append(` (reply in ${responseFrame})`);
    } else if (packet.visited && packet.session.revisits) {
      const item = tree.addGenerated(fields.no_resp, NO_BYTES, null).setText("No response seen");
      (tap.name === "icmp" ? item : sequenceItem).addExpert(
        fields.resp_not_found,
        `No response seen to ${tap.name === "icmp" ? "ICMP request" : `ICMPv6 request in frame ${number}`}`,
      );
      packet.info.append(" (no response found!)");
    }
    return;
  }
  const request = requests.response(flow, key, number);
  if (request?.responseFrame !== number) return;
  const responseTime = packet.since(request.seconds, request.nanoseconds);
  const milliseconds = responseTime.seconds * 1e3 + responseTime.nanoseconds / 1e6;
  tree.addGenerated(fields.resp_to, NO_BYTES, request.requestFrame);
  tree.addGenerated(fields.resptime, NO_BYTES, milliseconds).setValueText(() => `${milliseconds.toFixed(3)} ms`);
  packet.info.append(` (request in ${request.requestFrame})`);
  packet.publish(tap, { requestFrame: request.requestFrame, responseTime });
}
