// The Border Gateway Protocol: RFC 4271, with route refresh (RFC 2918) and shutdown messages (RFC 9003).
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  type Item,
  none,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { ADDRESS_FAMILY_NAMES } from "../toolkit/address-families.ts";
import { addLayout, type Layouts, sized } from "../toolkit/layout.ts";
import { addRest } from "../toolkit/tlv.ts";
import { dissectPdus, type PduFraming } from "../transport/pdus.ts";
import { addAttributes, attributeFields, attributeList } from "./attributes.ts";
import { communityFields } from "./communities.ts";
import { SUBSEQUENT_FAMILY_NAMES } from "./names.ts";
import { addCapabilities, addOpen, openFields } from "./open.ts";
import { addPlainRoutes, routeFields } from "./routes.ts";

const MARKER_BYTES = 16;
const HEADER_BYTES = 19;
const OPEN_ERROR = 2;
const BAD_PEER_AS = 2;
const UNSUPPORTED_CAPABILITY = 7;
const CEASE = 6;
/** The reasons for ceasing that may come with a message: a shutdown and a reset. */
const ADMINISTRATIVE = [2, 4];

const fields = defineFields("bgp", {
  marker: bytes("Marker"),
  length: uint16("Length"),
  type: uint8("Type", {
    names: {
      1: "OPEN Message",
      2: "UPDATE Message",
      3: "NOTIFICATION Message",
      4: "KEEPALIVE Message",
      5: "ROUTE-REFRESH Message",
      6: "CAPABILITY Message",
      128: "Cisco ROUTE-REFRESH Message",
    },
  }),
  continuation: none("Continuation"),
  withdrawnLength: uint16("Withdrawn Routes Length", { name: "update.withdrawn_routes.length" }),
  withdrawn: none("Withdrawn Routes", { name: "update.withdrawn_routes" }),
  attributesLength: uint16("Total Path Attribute Length", { name: "update.path_attributes.length" }),
  reachable: none("Network Layer Reachability Information (NLRI)", { name: "update.nlri" }),
  family: uint16("Address family identifier (AFI)", { name: "route_refresh.afi", names: ADDRESS_FAMILY_NAMES }),
  subtype: uint8("Subtype", {
    name: "route_refresh.subtype",
    names: {
      0: "Normal route refresh request [RFC2918] with/without ORF [RFC5291]",
      1: "Demarcation of the beginning of a route refresh",
      2: "Demarcation of the ending of a route refresh",
    },
  }),
  subsequentFamily: uint8("Subsequent address family identifier (SAFI)", {
    name: "route_refresh.safi",
    names: SUBSEQUENT_FAMILY_NAMES,
  }),
});
const n = defineFields("bgp.notify", {
  major_error: uint8("Major error Code", {
    names: {
      1: "Message Header Error",
      2: "OPEN Message Error",
      3: "UPDATE Message Error",
      4: "Hold Timer Expired",
      5: "Finite State Machine Error",
      6: "Cease",
      7: "CAPABILITY Message Error",
    },
  }),
  minor_error: uint8("Minor error Code (Message Header)", {
    names: { 1: "Connection Not Synchronized", 2: "Bad Message Length", 3: "Bad Message Type" },
  }),
  minor_error_open: uint8("Minor error Code (Open Message)", {
    names: {
      1: "Unsupported Version Number",
      2: "Bad Peer AS",
      3: "Bad BGP Identifier",
      4: "Unsupported Optional Parameter",
      5: "Authentication Failure [Deprecated]",
      6: "Unacceptable Hold Time",
      7: "Unsupported Capability",
      8: "No supported AFI/SAFI (Cisco)",
    },
  }),
  minor_error_update: uint8("Minor error Code (Update Message)", {
    names: {
      1: "Malformed Attribute List",
      2: "Unrecognized Well-known Attribute",
      3: "Missing Well-known Attribute",
      4: "Attribute Flags Error",
      5: "Attribute Length Error",
      6: "Invalid ORIGIN Attribute",
      7: "AS Routing Loop [Deprecated]",
      8: "Invalid NEXT_HOP Attribute",
      9: "Optional Attribute Error",
      10: "Invalid Network Field",
      11: "Malformed AS_PATH",
    },
  }),
  minor_error_expired: uint8("Minor error Code (Hold Timer Expired)"),
  minor_error_state: uint8("Minor error Code (State Machine)", {
    names: {
      1: "Receive Unexpected Message in OpenSent State",
      2: "Receive Unexpected Message in OpenConfirm State",
      3: "Receive Unexpected Message in Established State",
    },
  }),
  minor_error_cease: uint8("Minor error Code (Cease)", {
    names: {
      1: "Maximum Number of Prefixes Reached",
      2: "Administratively Shutdown",
      3: "Peer De-configured",
      4: "Administratively Reset",
      5: "Connection Rejected",
      6: "Other Configuration Change",
      7: "Connection Collision Resolution",
      8: "Out of Resources",
      9: "Hard Reset",
    },
  }),
  minor_error_capability: uint8("Minor error Code (Capability Message)", {
    names: {
      1: "Invalid Action Value",
      2: "Invalid Capability Length",
      3: "Malformed Capability Value",
      4: "Unsupported Capability Code",
    },
  }),
  minor_error_unknown: uint8("Minor error Code (Unknown)"),
  minor_data: bytes("Data"),
  peer: uint32("Bad Peer AS", { name: "error_open.bad_peer_as" }),
  communication_length: uint8("BGP Shutdown Communication Length"),
  communication: string("Shutdown Communication", { encoding: "utf-8" }),
  unknown: expert("note", "undecoded", "Unknown notification error", "minor_error.unknown"),
});
const SUBCODES: readonly (Field | undefined)[] = [
  undefined,
  n.minor_error,
  n.minor_error_open,
  n.minor_error_update,
  n.minor_error_expired,
  n.minor_error_state,
  n.minor_error_cease,
  n.minor_error_capability,
];

const FRAMING: PduFraming = {
  headerLength: HEADER_BYTES,
  omitsSize: true,
  measure: (tvb, offset) => tvb.uint16(offset + MARKER_BYTES),
};

const BODIES: Layouts = {
  1: addOpen,
  2: addUpdate,
  3: addNotification,
  5: [fields.family, fields.subtype, fields.subsequentFamily],
  128: [fields.family, fields.subtype, fields.subsequentFamily],
};

export const bgp: Protocol = defineProtocol({
  name: "bgp",
  title: "Border Gateway Protocol",
  layer: "application",
  fields: [fields, n, ...openFields, ...attributeFields, ...communityFields, routeFields],
  on: { "tcp.port": 179 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("BGP");
    const start = findMarker(tvb);
    if (start > 0) parent.addProtocol(bgp, tvb).add(fields.continuation, tvb, 0, start);
    if (start === tvb.capturedLength) return start;
    dissectPdus(tvb.from(start), packet, parent, FRAMING, dissectMessage, undefined);
    if (packet.missingLength > 0) packet.missingOffset += start;
    return tvb.capturedLength;
  },
});

/** The first place where a marker starts, whole or cut off by the segment's end. */
function findMarker(tvb: Tvb): number {
  let run = 0;
  let at = 0;
  for (; at < tvb.capturedLength && run < MARKER_BYTES; at++) run = tvb.uint8(at) === 0xff ? run + 1 : 0;
  return at - run;
}

function dissectMessage(tvb: Tvb, packet: Packet, parent: Item): number {
  const type = tvb.uint8(HEADER_BYTES - 1);
  const name = (): string => nameOfValue(fields.type, type) ?? `Unknown message type (${hex(type, 2)})`;
  packet.info.appendSeparated(", ", name);
  const cursor = parent
    .addProtocol(bgp, tvb)
    .appendText(() => ` - ${name()}`)
    .cursor(tvb);
  addLayout(cursor, [sized(fields.marker, MARKER_BYTES), fields.length, fields.type, BODIES[type] ?? []], undefined);
  return tvb.capturedLength;
}

function addUpdate(cursor: Cursor): void {
  const section = (field: Field, length: number, add: (inner: Cursor) => void): void => {
    if (length === 0) return;
    const part = cursor.tvb.subset(cursor.offset, length);
    add(cursor.add(field, length).cursor(part));
  };
  section(fields.withdrawn, cursor.read(fields.withdrawnLength), (routes) => addPlainRoutes(routes, true));
  const attributeBytes = cursor.read(fields.attributesLength);
  if (attributeBytes === 0) return;
  section(attributeList, attributeBytes, addAttributes);
  section(fields.reachable, cursor.remaining, (routes) => addPlainRoutes(routes, false));
}

function addNotification(cursor: Cursor): void {
  const code = cursor.read(n.major_error);
  const subcode = cursor.tvb.uint8(cursor.offset);
  const item = cursor.add(SUBCODES[code] ?? n.minor_error_unknown);
  if (SUBCODES[code] === undefined) item.addExpert(n.unknown, `Unknown notification error (${code})`);
  const { remaining } = cursor;
  if (code === OPEN_ERROR && subcode === BAD_PEER_AS && (remaining === 2 || remaining === 4))
    cursor.add(n.peer, remaining);
  else if (
    code === CEASE &&
    ADMINISTRATIVE.includes(subcode) &&
    remaining > 0 &&
    cursor.tvb.uint8(cursor.offset) === remaining - 1
  )
    cursor.add(n.communication, cursor.read(n.communication_length));
  else if (code === OPEN_ERROR && subcode === UNSUPPORTED_CAPABILITY) addCapabilities(cursor);
  else addRest(cursor, n.minor_data);
}
