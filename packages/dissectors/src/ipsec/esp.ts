import { defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import { defineFields, expert, framenum, type Item, none, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { RecentMap } from "../toolkit/recent-map.ts";

/** Security associations whose last sequence number is remembered. */
const MAX_ASSOCIATIONS = 65_536;

const fields = defineFields("esp", {
  spi: uint32("ESP SPI", { base: "hex-dec" }),
  sequence: uint32("ESP Sequence"),
  expected: uint32("Expected SN", { name: "sequence-analysis.expected-sn" }),
  previous: framenum("Previous Frame", { name: "sequence-analysis.previous-frame" }),
  outOfSequence: expert("warning", "sequence", "Wrong Sequence Number", "sequence-analysis.wrong-sequence-number"),
});

interface Seen {
  readonly sequence: number;
  readonly frame: number;
}

const lastSeen = defineState(() => new RecentMap<number, Seen>(MAX_ASSOCIATIONS));
const previousMemo = defineMemo<Seen | undefined>();

/** The Encapsulating Security Payload, RFC 4303. Its payload stays encrypted. */
export const esp: Protocol = defineProtocol({
  name: "esp",
  title: "Encapsulating Security Payload",
  fields,
  on: { "ip.proto": 50 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("ESP");
    const tree = parent.addProtocol(esp, tvb);
    const association = tree.read(fields.spi, tvb, 0);
    const sequence = tree.read(fields.sequence, tvb, 4);
    packet.info.set(() => `ESP (SPI=${hex(association, 8)})`);
    const previous = packet.visited
      ? packet.recall(previousMemo)
      : packet.remember(previousMemo, advance(packet, association, sequence));
    if (previous && sequence !== previous.sequence + 1) addSequenceFault(tree, tvb, association, sequence, previous);
    return tvb.capturedLength;
  },
});

function advance(packet: Packet, association: number, sequence: number): Seen | undefined {
  const seen = packet.session.state(lastSeen);
  const previous = seen.get(association);
  seen.set(association, { sequence, frame: packet.number });
  return previous;
}

function addSequenceFault(tree: Item, tvb: Tvb, association: number, sequence: number, previous: Seen): void {
  const expected = previous.sequence + 1;
  const gap = sequence - expected;
  const item = tree.addGenerated(fields.expected, tvb, expected >>> 0);
  if (gap > 0) item.appendText(` (${gap} SNs missing)`);
  const fault = gap > 0 ? `${gap} missing` : gap === -1 ? `${sequence} repeated` : `${-gap} less than expected`;
  item.addExpert(
    fields.outOfSequence,
    () => `Wrong Sequence Number for SPI ${hex(association, 8).slice(2)} - ${fault}`,
  );
  tree.addGenerated(fields.previous, tvb, previous.frame);
}

const markers = defineFields("udpencap", {
  nat_keepalive: none("NAT-keepalive packet"),
  non_esp_marker: none("Non-ESP Marker"),
});

/** ESP and IKE through a NAT, RFC 3948. */
export const udpEncapsulation: Protocol = defineProtocol({
  name: "udpencap",
  title: "UDP Encapsulation of IPsec Packets",
  fields: markers,
  on: { "udp.port": 4500 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("UDPENCAP");
    const tree = parent.addProtocol(udpEncapsulation, tvb);
    if (tvb.capturedLength === 1 && tvb.uint8(0) === 0xff) {
      packet.info.set("NAT-keepalive");
      tree.add(markers.nat_keepalive, tvb, 0, 1);
    } else if (tvb.uint32(0) === 0) {
      packet.info.set("ISAKMP");
      tree.setLength(4).add(markers.non_esp_marker, tvb, 0, 4);
      packet.call("isakmp", tvb.from(4), parent);
    } else {
      tree.setLength(0);
      packet.call("esp", tvb, parent);
    }
    return tvb.capturedLength;
  },
});
