import type { Item } from "@thresher/proto-tree";
import { MalformedError, type Tvb } from "@thresher/tvbuff";
import { ENTERPRISE_NAMES } from "../toolkit/enterprises.ts";
import { flagLetters } from "../toolkit/text.ts";
import { padded } from "../toolkit/tlv.ts";
import { AVPS, type AvpDefinition, THREE_GPP } from "./dictionary.ts";
import { diameterFields as f } from "./fields.ts";

/** Grouped AVPs inside one another. */
const MAX_GROUP_DEPTH = 32;
const HAS_VENDOR = 0x80;
const VENDOR_ID_AVPS = [265, 266];
const FLAGS = [
  f.flags_vendorspecific,
  f.flags_mandatory,
  f.avp_flags_protected,
  f.avp_flags_reserved3,
  f.avp_flags_reserved4,
  f.avp_flags_reserved5,
  f.avp_flags_reserved6,
  f.avp_flags_reserved7,
];
export const ADVICE = "if you know what this is you can add it to dictionary.xml";

/** Adds an address, and returns the item of its host. */
function addAddress(
  item: Item,
  value: Tvb,
  { family, ipv4, ipv6, other }: NonNullable<AvpDefinition["address"]>,
): Item {
  // Those that came from RADIUS have no family.
  const start = value.reportedLength === 4 || value.reportedLength === 16 ? 0 : 2;
  if (start > 0) item.add(family, value, 0);
  const length = value.reportedLength - start;
  return item.add(length === 4 ? ipv4 : length === 16 ? ipv6 : other, value, start, length);
}

/** Adds an AVP's data, and returns the item whose value its label repeats. */
function addData(tree: Item, value: Tvb, { type, field, address }: AvpDefinition, depth: number): Item | undefined {
  const length = value.reportedLength;
  const width = type === "Time" ? 4 : field.width;
  if (width > 0 && length !== width) {
    tree
      .add(f.avp_invalid_data, value, 0, length)
      .markGenerated()
      .setText(`Error!  Bad ${type} Length`)
      .addExpert(f.avp_invalid_len, `Bad ${type} Length (${length})`);
    return undefined;
  }
  const item = tree.add(field, value, 0, length);
  if (address) return addAddress(item, value, address);
  if (type !== "Grouped") return item;
  addAvps(item, value, 0, depth + 1);
  return undefined;
}

/** Returns the AVP's length with its padding. */
function addAvp(parent: Item, tvb: Tvb, offset: number, depth: number): number {
  const [code, flags, length] = [tvb.uint32(offset), tvb.uint8(offset + 4), tvb.uint24(offset + 5)];
  const vendor = flags & HAS_VENDOR ? tvb.uint32(offset + 8) : 0;
  const definition = AVPS.get(vendor)?.get(code);
  const name = definition?.field.title ?? "Unknown";
  const size = padded(length, 4);
  const tree = parent.add(f.avp, tvb, offset, Math.min(size, tvb.reportedRemaining(offset)));
  tree.setText(() => `AVP: ${name}(${code}) l=${length} f=${flagLetters(flags, "VMP", "-")}`);
  const cursor = tree.cursor(tvb, offset);
  const codeItem = cursor.add(f.avp_code).appendText(` ${name}`);
  if (definition === undefined) {
    codeItem.addExpertItem(
      f.avp_code_unknown,
      tvb,
      offset,
      4,
      `Unknown AVP ${code} (vendor=${ENTERPRISE_NAMES[vendor] ?? "Unknown"}), ${ADVICE}`,
    );
  }
  cursor.addBitmask(f.avp_flags, FLAGS, { summary: "none" }).appendText(() =>
    FLAGS.slice(0, 3)
      .map(({ mask, title }) => (flags & Number(mask) ? `, ${title}: Set` : ""))
      .join(""),
  );
  cursor.add(f.avp_len);
  if (flags & HAS_VENDOR) {
    tree.appendText(` vnd=${vendor === THREE_GPP ? "TGPP" : vendor}`);
    const item = cursor.add(f.avp_vendorId);
    if (!(vendor in ENTERPRISE_NAMES)) item.addExpertItem(f.unknown_vendor, tvb, offset + 8, 4);
  }
  const value = tvb.subset(cursor.offset, offset + length - cursor.offset);
  if (value.reportedLength === 0) tree.addExpertItem(f.avp_no_data, tvb, cursor.offset, 0);
  else {
    const shown = addData(tree, value, definition ?? { type: "OctetString", field: f.avp_unknown }, depth);
    if (shown && tree.visible) tree.appendText(` val=${shown.label.slice(shown.field.title.length + 2)}`);
    if (shown && vendor === 0 && VENDOR_ID_AVPS.includes(code)) tree.add(f.vendorId, value, 0);
  }
  if (size > length && tvb.has(offset + length, size - length))
    tree.add(f.avp_pad, tvb, offset + length, size - length);
  return size;
}

export function addAvps(tree: Item, tvb: Tvb, start: number, depth = 0): void {
  if (depth > MAX_GROUP_DEPTH) throw new MalformedError(`AVPs are nested more than ${MAX_GROUP_DEPTH} deep`);
  for (let offset = start; offset < tvb.reportedLength; ) offset += addAvp(tree, tvb, offset, depth);
}
