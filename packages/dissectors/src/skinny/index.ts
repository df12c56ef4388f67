// Cisco's Skinny Client Control Protocol, as far as it takes to name its messages and to find their RTP.

import { type Dissect, defineProtocol, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { defineFields, type Field, ipv4, uint32 } from "@thresher/proto-tree";
import { expectMedia } from "../rtp/setup.ts";
import { addressAt } from "../toolkit/addresses.ts";
import { upperHex } from "../toolkit/value-text.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { MESSAGEID_NAMES } from "./names.ts";

const f = defineFields(
  "skinny",
  {
    data_length: uint32("Data length"),
    hdr_version: uint32("Header version", {
      base: "hex",
      names: {
        0: "Basic",
        10: "V10",
        11: "V11",
        15: "V15",
        16: "V16",
        17: "V17",
        18: "V18",
        19: "V19",
        20: "V20",
        21: "V21",
        22: "V22",
      },
    }),
    ipAddr_ipv4: ipv4("ipAddr IPv4 Address", { name: "ipAddr.ipv4" }),
    messageId: uint32("Message ID", { names: MESSAGEID_NAMES }),
    portNumber: uint32("portNumber"),
    remoteIpAddr_ipv4: ipv4("remoteIpAddr IPv4 Address", { name: "remoteIpAddr.ipv4" }),
    remotePortNumber: uint32("remotePortNumber"),
    transmitIpAddr_ipv4: ipv4("transmitIpAddr IPv4 Address", { name: "transmitIpAddr.ipv4" }),
  },
  { littleEndian: true },
);

const HEADER_BYTES = 12;
const VERSIONS = [0x00, 0x0a, 0x0b, 0x0f, 0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16];
/** From this version on, an address has a type and 16 bytes. */
const FIRST_VERSION_WITH_IPV6 = 0x11;
const FRAMING: PduFraming = { headerLength: 4, measure: (tvb, offset) => 8 + tvb.uint32le(offset) };

/** By message: where its media address lies, and the fields of that and of the port after it. */
const ENDPOINTS: Readonly<Record<number, readonly [offset: number, address: Field, port: Field] | undefined>> = {
  0x0022: [16, f.ipAddr_ipv4, f.portNumber], // OpenReceiveChannelAck
  0x008a: [20, f.remoteIpAddr_ipv4, f.remotePortNumber], // StartMediaTransmission
  0x0154: [24, f.transmitIpAddr_ipv4, f.portNumber], // StartMediaTransmissionAck
};

const dissectMessage: Dissect<undefined> = (tvb, packet, parent) => {
  const tree = parent.addProtocol(skinny, tvb);
  const cursor = tree.cursor(tvb).addEach(f.data_length);
  const isTyped = cursor.read(f.hdr_version) >= FIRST_VERSION_WITH_IPV6;
  const id = cursor.read(f.messageId);
  packet.info.append(() => `${nameOfValue(f.messageId, id) ?? `Unknown (${upperHex(id, 8)})`} `);
  const endpoint = ENDPOINTS[id];
  if (endpoint === undefined || (isTyped && tvb.uint32le(endpoint[0]) !== 0)) return tvb.capturedLength;
  const [offset, addressField, portField] = endpoint;
  const [addressOffset, portOffset] = isTyped ? [offset + 4, offset + 20] : [offset, offset + 4];
  tree.add(addressField, tvb, addressOffset, 4, "big");
  tree.add(portField, tvb, portOffset);
  expectMedia(packet, "rtp", addressAt("ipv4", tvb, addressOffset, 4), tvb.uint32le(portOffset), {
    method: "SKINNY",
    frame: packet.number,
  });
  return tvb.capturedLength;
};

export const skinny: Protocol = defineProtocol({
  name: "skinny",
  title: "Skinny Client Control Protocol",
  layer: "application",
  fields: f,
  on: { "tcp.port": 2000 },
  dissect(tvb, packet, parent) {
    if (
      !tvb.has(0, HEADER_BYTES) ||
      tvb.uint32le(0) < 4 ||
      tvb.uint32le(0) > 0xffff ||
      !VERSIONS.includes(tvb.uint32le(4))
    )
      return 0;
    packet.setProtocol("SKINNY");
    return dissectPdus(tvb, packet, parent, FRAMING, dissectMessage, undefined);
  },
});

export const skinnyProtocols: readonly Protocol[] = [skinny];
