import { defineProtocol, type Protocol } from "@thresher/epan";
import { Encapsulation } from "@thresher/wtap";

/** IP with no link header. */
export const raw: Protocol = defineProtocol({
  name: "raw",
  title: "Raw packet data",
  shortName: "Raw",
  on: { wtap_encap: Encapsulation.rawIp },
  dissect(tvb, packet, parent) {
    packet.protocolColumn.set("N/A");
    packet.info.set("Raw packet data");
    parent.addProtocol(raw, tvb);
    const version = tvb.uint8(0) >> 4;
    packet.call(version === 4 ? "ip" : version === 6 ? "ipv6" : "data", tvb, parent);
    return tvb.capturedLength;
  },
});
