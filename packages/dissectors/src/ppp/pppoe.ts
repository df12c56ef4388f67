// PPP over Ethernet: RFC 2516, with the tags of RFC 4638, 4679 and 5578.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  type Field,
  type Item,
  none,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, type Layouts, nested } from "../toolkit/layout.ts";
import { forEachTlv } from "../toolkit/tlv.ts";
import { labelText } from "../toolkit/value-text.ts";

const HEADER_BYTES = 6;
const BROADBAND_FORUM = 3561;
const SESSION_ENCAPSULATION = 139;
const END_OF_LIST = 0;
const SERVICE_NAME = 0x101;
const AC_NAME = 0x102;

const header = defineFields("pppoe", {
  version: uint8("Version", { mask: 0xf0 }),
  type: uint8("Type", { mask: 0xf }),
  code: uint8("Code", {
    base: "hex",
    names: {
      0: "Session Data",
      7: "Active Discovery Offer (PADO)",
      9: "Active Discovery Initiation (PADI)",
      10: "Active Discovery Session-Grant (PADG)",
      11: "Active Discovery Session-Credit Resp.(PADC)",
      12: "Active Discovery Quality (PADQ)",
      25: "Active Discovery Request (PADR)",
      101: "Active Discovery Session-confirmation (PADS)",
      167: "Active Discovery Terminate (PADT)",
      211: "Active Discovery Message (PADM)",
      212: "Active Discovery Network (PADN)",
    },
  }),
  session_id: uint16("Session ID", { base: "hex" }),
  payload_length: uint16("Payload Length"),
});

const fields = defineFields("pppoed", {
  tags: none("PPPoE Tags"),
  tag: uint16("Tag", {
    base: "hex",
    names: {
      0: "End-Of-List",
      257: "Service-Name",
      258: "AC-Name",
      259: "Host-Uniq",
      260: "AC-Cookie",
      261: "Vendor-Specific",
      262: "Credits",
      263: "Metrics",
      264: "Sequence Number",
      265: "Credit Scale Factor",
      272: "Relay-Session-Id",
      273: "HURL",
      274: "MOTM",
      288: "PPP-Max-Payload",
      289: "IP Route Add",
      513: "Service-Name-Error",
      514: "AC-System-Error",
      515: "Generic-Error",
    },
  }),
  tag_length: uint16("Tag Length"),
  tag_length_8: uint8("Tag Length"),
  unknownData: bytes("Unknown Data", { name: "tag.unknown_data" }),
});

const t = defineFields("pppoed.tags", {
  service_name: string("Service-Name"),
  ac_name: string("AC-Name"),
  host_uniq: bytes("Host-Uniq"),
  ac_cookie: bytes("AC-Cookie"),
  vendor_id: uint32("Vendor id"),
  vendor_unspecified: bytes("Vendor unspecified"),
  vendorTags: none("Vendor Specific PPPoE Tags", { name: "vendorspecific.tags" }),
  circuit_id: string("Circuit ID"),
  remote_id: string("Remote ID"),
  act_data_rate_up: uint32("Actual Data Rate Upstream"),
  act_data_rate_down: uint32("Actual Data Rate Downstream"),
  min_data_rate_up: uint32("Minimum Data Rate Upstream"),
  min_data_rate_down: uint32("Minimum Data Rate Downstream"),
  attainable_data_rate_up: uint32("Attainable DataRate Upstream"),
  attainable_data_rate_down: uint32("Attainable DataRate Downstream"),
  max_data_rate_up: uint32("Maximum Data Rate Upstream"),
  max_data_rate_down: uint32("Maximum Data Rate Downstream"),
  min_data_rate_up_lp: uint32("Min DataRate Upstream in low power state"),
  min_data_rate_down_lp: uint32("Minimum Data Rate Downstream in low power state"),
  max_int_delay_up: uint32("Max Interleaving Delay Upstream"),
  act_int_delay_up: uint32("Actual Interleaving Delay Upstream"),
  max_int_delay_down: uint32("Maximum Interleaving Delay Downstream"),
  act_int_delay_down: uint32("Actual Interleaving Delay Downstream"),
  access_loop_encap: none("Access-Loop-Encapsulation"),
  dataLink: uint8("Data link", {
    name: "access_loop_encap.data_link",
    base: "hex",
    names: { 0: "ATM AAL5", 1: "Ethernet" },
  }),
  encapsulation1: uint8("Encaps 1", {
    name: "access_loop_encap.encap_1",
    base: "hex",
    names: { 0: "NA", 1: "Untagged Ethernet", 2: "Single-tagged Ethernet", 3: "Double-tagged Ethernet" },
  }),
  encapsulation2: uint8("Encaps 2", {
    name: "access_loop_encap.encap_2",
    base: "hex",
    names: {
      0: "NA",
      1: "PPPoA LLC",
      2: "PPPoA Null",
      3: "IPoA LLC",
      4: "IPoA Null",
      5: "Ethernet over AAL5 LLC w FCS",
      6: "Ethernet over AAL5 LLC w/o FCS",
      7: "Ethernet over AAL5 Null w FCS",
      8: "Ethernet over AAL5 Null w/o FCS",
    },
  }),
  credits_fcn: uint16("FCN", { name: "credits.fcn" }),
  credits_bcn: uint16("BCN", { name: "credits.bcn" }),
  seq_num: uint16("Sequence Number", { base: "hex" }),
  credit_scale: uint16("Credit Scale Factor"),
  relay_session_id: bytes("Relay-Session-Id"),
  hurl: bytes("HURL"),
  motm: bytes("MOTM"),
  max_payload: bytes("PPP-Max-Payload"),
  ip_route_add: bytes("IP Route Add"),
  service_name_error: string("Service-Name-Error"),
  ac_system_error: string("AC-System-Error"),
  generic_error: string("Generic-Error"),
});

const LINE_TAGS: Layouts = {
  1: t.circuit_id,
  2: t.remote_id,
  129: t.act_data_rate_up,
  130: t.act_data_rate_down,
  131: t.min_data_rate_up,
  132: t.min_data_rate_down,
  133: t.attainable_data_rate_up,
  134: t.attainable_data_rate_down,
  135: t.max_data_rate_up,
  136: t.max_data_rate_down,
  137: t.min_data_rate_up_lp,
  138: t.min_data_rate_down_lp,
  139: t.max_int_delay_up,
  140: t.act_int_delay_up,
  141: t.max_int_delay_down,
  142: t.act_int_delay_down,
  144: nested(t.access_loop_encap, 3, [t.dataLink, t.encapsulation1, t.encapsulation2]),
};

const TAGS: Layouts = {
  257: t.service_name,
  258: t.ac_name,
  259: t.host_uniq,
  260: t.ac_cookie,
  261: addVendorTag,
  262: [t.credits_fcn, t.credits_bcn],
  264: t.seq_num,
  265: t.credit_scale,
  272: t.relay_session_id,
  273: t.hurl,
  274: t.motm,
  288: t.max_payload,
  289: t.ip_route_add,
  513: t.service_name_error,
  514: t.ac_system_error,
  515: t.generic_error,
};

function addUnknownTag(tree: Item, whole: Tvb, length: Field, dataOffset: number): void {
  tree.add(fields.tag, whole, 0, length.width);
  tree.add(fields.unknownData, whole, dataOffset, tree.read(length as Field<"uint16">, whole, length.width));
}

function addVendorTag(cursor: Cursor): void {
  const vendor = cursor.read(t.vendor_id);
  if (cursor.remaining === 0) return;
  if (vendor !== BROADBAND_FORUM) return void cursor.add(t.vendor_unspecified);
  const tree = cursor.tree.add(t.vendorTags, cursor.tvb, cursor.offset);

  forEachTlv(cursor.tvb, cursor.offset, { typeBytes: 1, lengthBytes: 1 }, (type, value, whole) => {
    const layout = LINE_TAGS[type];
    if (value.reportedLength === 0) return;
    if (layout) addLayout(tree.cursor(value), layout, undefined);
    else addUnknownTag(tree, whole, fields.tag_length_8, 2);
  });
}

function addTags(parent: Item, tvb: Tvb, packet: Packet): void {
  const tree = parent.add(fields.tags, tvb, 0);
  forEachTlv(tvb, 0, { typeBytes: 2, lengthBytes: 2 }, (type, value, whole) => {
    if (type === END_OF_LIST) return false;
    const layout = TAGS[type];
    if (layout === undefined) value.reportedLength > 0 && addUnknownTag(tree, whole, fields.tag_length, 2);
    else if (value.reportedLength > 0 || type !== SERVICE_NAME) addLayout(tree.cursor(value), layout, undefined);
    if (type === AC_NAME) packet.info.append(() => ` AC-Name='${labelText(value)}'`);
    return whole.sourceOffset + whole.reportedLength + 4 <= tvb.sourceOffset + tvb.reportedLength;
  });
}

/** Adds the header, and returns the length of the payload. */
function addHeader(tree: Item, tvb: Tvb, packet: Packet): number {
  packet.info.set(() => nameOfValue(header.code, tvb.uint8(1)) ?? "Unknown");
  return tree
    .cursor(tvb)
    .addFlags([header.version, header.type], 1)
    .addEach(header.code, header.session_id)
    .read(header.payload_length);
}

export const pppoe: Protocol = defineProtocol({
  name: "pppoe",
  title: "PPP-over-Ethernet",
  shortName: "PPPoE",
  fields: header,
});

export const pppoeDiscovery: Protocol = defineProtocol({
  name: "pppoed",
  title: "PPP-over-Ethernet Discovery",
  shortName: "PPPoED",
  fields: [fields, t],
  on: { ethertype: 0x8863 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("PPPoED");
    const tree = parent.addProtocol(pppoeDiscovery, tvb, 0, HEADER_BYTES + tvb.uint16(4));
    const length = addHeader(tree, tvb, packet);
    if (length > 0) addTags(tree, tvb.subset(HEADER_BYTES, length), packet);
    return tvb.capturedLength;
  },
});

export const pppoeSession: Protocol = defineProtocol({
  name: "pppoes",
  title: "PPP-over-Ethernet Session",
  shortName: "PPPoES",
  on: { ethertype: 0x8864, wtap_encap: SESSION_ENCAPSULATION },
  dissect(tvb, packet, parent) {
    packet.setProtocol("PPPoES");
    const length = addHeader(parent.addProtocol(pppoeSession, tvb, 0, HEADER_BYTES), tvb, packet);
    packet.call("ppp", tvb.subset(HEADER_BYTES, Math.min(length, tvb.reportedRemaining(HEADER_BYTES))), parent);
    return tvb.capturedLength;
  },
});
