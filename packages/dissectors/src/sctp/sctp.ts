import { defineProtocol, defineTap, type Protocol, type Tap } from "@thresher/epan";
import { addChecksum, checksumStatus, defineFields, uint16, uint32 } from "@thresher/proto-tree";
import type { Exchange } from "../toolkit/addresses.ts";
import { padded } from "../toolkit/tlv.ts";
import { senderOf } from "./association.ts";
import { addChunk, chunkFields } from "./chunks.ts";
import { DATA_HEADER_BYTES, dataFields } from "./data.ts";
import { parameterFields } from "./parameters.ts";

const HEADER_BYTES = 12;
const ENCAPSULATION = 149;
/** What tshark shows with its indexing of associations off, as it is by default. */
const NO_INDEX = 0xffff;

const fields = defineFields("sctp", {
  srcport: uint16("Source port", { base: "sctp-port" }),
  dstport: uint16("Destination port", { base: "sctp-port" }),
  verification_tag: uint32("Verification tag", { base: "hex" }),
  assoc_index: uint16("Association index", { format: () => "disabled (enable in preferences)" }),
  port: uint16("Port", { base: "sctp-port" }),
  checksum: uint32("Checksum", { base: "hex" }),
  status: checksumStatus("Checksum Status", "checksum.status"),
});

export const sctpTap: Tap<Exchange> = defineTap("sctp");

/** The Stream Control Transmission Protocol, RFC 9260, alone or over UDP as in RFC 6951. */
export const sctp: Protocol = defineProtocol({
  name: "sctp",
  title: "Stream Control Transmission Protocol",
  fields: [fields, chunkFields, dataFields, parameterFields],
  tables: {
    "sctp.port": { title: "SCTP port", keys: "uint16" },
    "sctp.ppi": { title: "SCTP payload protocol identifier", keys: "uint32" },
  },
  taps: [sctpTap],
  on: { "ip.proto": 132, "udp.port": 9899, wtap_encap: ENCAPSULATION },
  dissect(tvb, packet, parent) {
    if (packet.quoted && tvb.capturedLength < HEADER_BYTES) return tvb.capturedLength;
    packet.setProtocol("SCTP");
    const ports = [tvb.uint16(0), tvb.uint16(2)];
    packet.enterFlow("sctp", ports[0], ports[1]);
    const describe = (port: number): string => `${packet.names.port("sctp", port) ?? port} (${port})`;
    let tree = parent
      .addProtocol(sctp, tvb)
      .appendText(() => `, Src Port: ${describe(ports[0])}, Dst Port: ${describe(ports[1])}`);
    const tag = tree.cursor(tvb).addEach(fields.srcport, fields.dstport).read(fields.verification_tag);
    tree.addGenerated(fields.assoc_index, tvb, NO_INDEX);
    for (const [index, port] of ports.entries()) tree.addHidden(fields.port, tvb, 2 * index, 2, port);
    addChecksum(tree, fields, tvb, 8);
    const { source, destination, sourcePort, destinationPort } = packet;
    if (source && destination && packet.isTapped(sctpTap))
      packet.publish(sctpTap, { source, destination, sourcePort, destinationPort, stream: -1 });

    const carriage = { packet, parent, sender: senderOf(packet, tag), depth: 0 };
    for (let at = HEADER_BYTES; at < tvb.reportedLength; ) {
      const size = Math.min(padded(Math.max(4, tvb.uint16(at + 2)), 4), tvb.reportedLength - at);
      const hasPayload = addChunk(tree, tvb.subset(at, size), carriage);
      if (hasPayload) tree.setEnd(tvb, at + DATA_HEADER_BYTES);
      at += size;
      if (at === tvb.reportedLength) break;
      packet.info.fence();
      if (!hasPayload) continue;
      // The payload's items now stand between this chunk and the next.
      tree = parent.addProtocol(sctp, tvb, at, tvb.capturedRemaining(at));
    }
    return tvb.capturedLength;
  },
});
