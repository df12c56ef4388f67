// Ethernet over MPLS, RFC 4448. No packet says whether it has a control word.
import { defineProtocol, type Protocol } from "@thresher/epan";
import { defineFields, uint16 } from "@thresher/proto-tree";

const CONTROL_WORD_BYTES = 4;
const ETHERNET_HEADER_BYTES = 14;

const fields = defineFields("pweth.cw", {
  sequence_number: uint16("Sequence Number"),
});

const withControlWord: Protocol = defineProtocol({
  name: "pwethcw",
  title: "PW Ethernet Control Word",
  shortName: "Ethernet PW (with CW)",
  fields,
  on: { "mpls.label": [] },
  dissect(tvb, packet, parent) {
    parent.addProtocol(withControlWord, tvb, 0, CONTROL_WORD_BYTES).add(fields.sequence_number, tvb, 2);
    packet.call("eth_withoutfcs", tvb.from(CONTROL_WORD_BYTES), parent);
    return tvb.capturedLength;
  },
});

const plain = defineProtocol({
  name: "pwethnocw",
  title: "Ethernet PW (no CW)",
  shortName: "Ethernet PW (no CW)",
  on: { "mpls.label": [] },
  dissect: (tvb, packet, parent) => packet.call("eth_withoutfcs", tvb, parent),
});

const guessed = defineProtocol({
  name: "pwethheuristic",
  title: "Ethernet PW (CW heuristic)",
  shortName: "Ethernet PW (CW heuristic)",
  on: { "mpls.label": [] },
  dissect(tvb, packet, parent) {
    const startsWithAddresses =
      tvb.has(0, ETHERNET_HEADER_BYTES) && packet.names.vendor(tvb.uint24(0)) && packet.names.vendor(tvb.uint24(6));
    return packet.call(startsWithAddresses ? "pwethnocw" : "pwethcw", tvb, parent);
  },
});

export const pseudowires: readonly Protocol[] = [withControlWord, plain, guessed];
