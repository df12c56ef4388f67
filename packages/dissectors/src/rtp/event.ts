import { defineProtocol, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { defineFields, flag, uint8, uint16 } from "@thresher/proto-tree";
import { EVENT_ID_NAMES } from "./names.ts";

const f = defineFields("rtpevent", {
  duration: uint16("Event Duration"),
  end_of_event: flag("End of Event", 0x80),
  event_id: uint8("Event ID", { names: EVENT_ID_NAMES }),
  reserved: flag("Reserved", 0x40),
  volume: uint8("Volume", { mask: 0x3f }),
});

/** Keys and tones, RFC 4733. */
export const rtpEvent: Protocol = defineProtocol({
  name: "rtpevent",
  title: "RFC 2833 RTP Event",
  shortName: "RTP Event",
  layer: "application",
  fields: f,
  on: { "rtp.pt": [100, 101], rtp_dyn_payload_type: "telephone-event" },
  dissect(tvb, packet, parent) {
    packet.setProtocol("RTP EVENT");
    const cursor = parent.addProtocol(rtpEvent, tvb).cursor(tvb);
    const event = cursor.read(f.event_id);
    packet.info.set(() => `Payload type=RTP Event, ${nameOfValue(f.event_id, event) ?? `Unknown (${event})`}`);
    cursor.addFlags([f.end_of_event, f.reserved, f.volume], 1).add(f.duration);
    if (tvb.uint8(1) & 0x80) packet.info.append(" (end)");
    return tvb.capturedLength;
  },
});
