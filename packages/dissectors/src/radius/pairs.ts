import type { Packet } from "@thresher/epan";
import { bytes, defineFields, expert, type Field, type FieldSet, type Item, uint8, uint32 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { keepingSummary } from "../toolkit/columns.ts";
import { ENTERPRISE_NAMES } from "../toolkit/enterprises.ts";
import { forEachTlv, type TlvVisitor } from "../toolkit/tlv.ts";
import { STANDARD_ATTRIBUTES } from "./attributes.ts";
import { addAttributeValue, octets } from "./kinds.ts";
import { VENDOR_ATTRIBUTES } from "./vendors.ts";

const VENDOR_SPECIFIC = 26;
const EAP_MESSAGE = 79;
const PAIR = { typeBytes: 1, lengthBytes: 1, countsHeader: true };
const UNKNOWN = octets("Unknown-Attribute");

const fields = defineFields("radius", {
  avp: bytes("AVP"),
  type: uint8("Type", { name: "avp.type" }),
  length: uint8("Length", { name: "avp.length" }),
  vendor: uint32("Vendor ID", { name: "avp.vendor_id", names: ENTERPRISE_NAMES }),
  vendorType: uint8("Type", { name: "avp.vendor_type" }),
  vendorLength: uint8("Length", { name: "avp.vendor_len" }),
  eap_fragment: bytes("EAP fragment"),
  invalid_length: expert("error", "malformed", "Invalid length"),
});

const valueFields: readonly Field[] = [
  STANDARD_ATTRIBUTES,
  ...Object.values(VENDOR_ATTRIBUTES),
  { 0: UNKNOWN },
].flatMap((dictionary = {}) => Object.values(dictionary).flatMap((attribute) => attribute?.fields ?? []));

export const pairFields: readonly FieldSet[] = [fields, Object.fromEntries(valueFields.entries())];

/** Visits pairs up to the first whose length is impossible, which it marks. */
function forEachPair(tree: Item, tvb: Tvb, offset: number, visit: TlvVisitor): void {
  const mark = (at: Tvb, message: string): false => !tree.addExpertItem(fields.invalid_length, at, 0, 0, message);
  forEachTlv(
    tvb,
    offset,
    PAIR,
    (type, value, whole) =>
      whole.sourceOffset + whole.reportedLength > tvb.sourceOffset + tvb.reportedLength
        ? mark(whole, "Not enough room in packet for AVP")
        : visit(type, value, whole),
    (_, length, rest) => mark(rest, `AVP too short: length ${length} < 2`),
  );
}

export function addPairs(tree: Item, tvb: Tvb, packet: Packet): void {
  let segments: Uint8Array[] = [];
  forEachPair(tree, tvb, 0, (type, value, whole) => {
    const attribute = STANDARD_ATTRIBUTES[type] ?? UNKNOWN;
    const name = type === VENDOR_SPECIFIC ? "Vendor-Specific" : type === EAP_MESSAGE ? "EAP-Message" : attribute.name;
    const item = tree
      .add(fields.avp, whole, 0, whole.reportedLength)
      .setValueText(() => `t=${name}(${type}) l=${whole.reportedLength}`);
    item.cursor(whole).addEach(fields.type, fields.length);
    if (type === VENDOR_SPECIFIC) addVendorPairs(item, value);
    else if (type !== EAP_MESSAGE) addAttributeValue(item, attribute, value);
    else {
      segments.push(item.read(fields.eap_fragment, value, 0, value.reportedLength));
      const next = whole.sourceOffset + whole.reportedLength - tvb.sourceOffset;
      const isLast = !tvb.has(next, 1) || tvb.uint8(next) !== EAP_MESSAGE;
      item.appendText(` ${isLast ? "Last " : ""}Segment[${segments.length}]`);
      if (!isLast) return;
      const message = packet.addSource("Reassembled EAP", Buffer.concat(segments));
      segments = [];
      keepingSummary(packet, () => packet.call("eap", message, item));
    }
  });
}

function addVendorPairs(tree: Item, tvb: Tvb): void {
  const vendor = tree.read(fields.vendor, tvb, 0);
  tree.appendText(() => ` vnd=${ENTERPRISE_NAMES[vendor] ?? "Unknown"}(${vendor})`);
  forEachPair(tree, tvb, 4, (type, value, whole) => {
    const attribute = VENDOR_ATTRIBUTES[vendor]?.[type] ?? UNKNOWN;
    const item = tree.addText(
      whole,
      0,
      whole.reportedLength,
      () => `VSA: t=${attribute.name}(${type}) l=${whole.reportedLength}`,
    );
    item.cursor(whole).addEach(fields.vendorType, fields.vendorLength);
    addAttributeValue(item, attribute, value);
  });
}
