import { defineProtocol } from "@thresher/epan";
import type { ValueNames } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import { bytes, defineFields, expert, uint8 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { type Element, type Tag, tagClass, tagNumber, Universal } from "./element.ts";

export const berFields = defineFields("ber", {
  padding: uint8("Padding", { name: "bitstring.padding" }),
  empty: uint8("Empty", { name: "bitstring.empty" }),
  longInteger: bytes("64bits unsigned integer", { name: "64bit_uint_as_bytes" }),
  wrongField: expert("warning", "malformed", "BER Error: Wrong field in SEQUENCE", "error.sequence.field_wrong"),
  extraField: expert("warning", "malformed", "BER Error: Unknown field in Sequence", "error.unknown_field.sequence"),
  notOctetString: expert("warning", "malformed", "BER Error: OctetString expected", "error.expected.octet_string"),
  notNull: expert("warning", "malformed", "BER Error: NULL expected", "error.expected.null"),
  notSequence: expert("warning", "malformed", "BER Error: Sequence expected", "error.expected.sequence"),
  notSet: expert("warning", "malformed", "BER Error: SET expected", "error.expected.set"),
  notString: expert("warning", "malformed", "BER Error: String expected", "error.expected.string"),
  notOid: expert("warning", "malformed", "BER Error: Object Identifier expected", "error.expected.object_identifier"),
  notBitString: expert("warning", "malformed", "BER Error: BitString expected", "error.expected.bitstring"),
  notGeneralizedTime: expert(
    "warning",
    "malformed",
    "BER Error: GeneralizedTime expected",
    "error.expected.generalized_time",
  ),
  notUtcTime: expert("warning", "malformed", "BER Error: UTCTime expected", "error.expected.utc_time"),
  badLength: expert("warning", "malformed", "BER Error: length is not valid", "error.length"),
  wrongTag: expert("warning", "malformed", "BER Error: Wrong tag in tagged type", "error.wrong_tag_in_tagged_type"),
  unknownOid: expert(
    "warning",
    "undecoded",
    "BER: Dissector for OID not implemented. Contact Wireshark developers if you want this supported",
    "error.oid_not_implemented",
  ),
  unknownBits: expert("warning", "undecoded", "BER Error: Bits unknown", "error.bits_unknown"),
  paddingSet: expert("warning", "undecoded", "BER Error: Bits set in padded area", "error.bits_set_padded"),
  badPadding: expert("warning", "undecoded", "Illegal padding", "error.illegal_padding"),
  badGeneralizedTime: expert(
    "warning",
    "malformed",
    "BER Error: GeneralizedTime invalid format",
    "error.invalid_format.generalized_time",
  ),
  badUtcTime: expert("warning", "malformed", "BER Error: malformed UTCTime encoding", "error.invalid_format.utctime"),
});

/** Holds the fields that all ASN.1 protocols share, and the table of values whose type an object identifier gives. */
export const ber = defineProtocol({
  name: "ber",
  title: "Basic Encoding Rules (ASN.1 X.690)",
  fields: berFields,
  tables: { "ber.oid": { title: "BER OID", keys: "string" } },
});

const CLASS_NAMES = ["UNIVERSAL", "APPLICATION", "CONTEXT", "PRIVATE"];
const UNIVERSAL_NAMES: ValueNames = {
  0: "'end-of-content'",
  1: "BOOLEAN",
  2: "INTEGER",
  3: "BIT STRING",
  4: "OCTET STRING",
  5: "NULL",
  6: "OBJECT IDENTIFIER",
  7: "ObjectDescriptor",
  8: "EXTERNAL",
  9: "REAL",
  10: "ENUMERATED",
  11: "EMBEDDED PDV",
  12: "UTF8String",
  13: "RELATIVE-OID",
  14: "Reserved for future editions",
  15: "Reserved for future editions",
  16: "SEQUENCE",
  17: "SET",
  18: "NumericString",
  19: "PrintableString",
  20: "TeletexString, T61String",
  21: "VideotexString",
  22: "IA5String",
  23: "UTCTime",
  24: "GeneralizedTime",
  25: "GraphicString",
  26: "VisibleString, ISO64String",
  27: "GeneralString",
  28: "UniversalString",
  29: "CHARACTER STRING",
  30: "BMPString",
  31: "Continued",
};

const EXPECTATIONS: Readonly<Record<Tag, readonly [string, Field]>> = {
  [Universal.bitString]: ["BitString", berFields.notBitString],
  [Universal.octetString]: ["OctetString", berFields.notOctetString],
  [Universal.null]: ["NULL", berFields.notNull],
  [Universal.objectIdentifier]: ["Object Identifier", berFields.notOid],
  [Universal.sequence]: ["Sequence", berFields.notSequence],
  [Universal.set]: ["SET", berFields.notSet],
  [Universal.utcTime]: ["UTCTime", berFields.notUtcTime],
  [Universal.generalizedTime]: ["GeneralizedTime", berFields.notGeneralizedTime],
};

const describeClass = (tag: Tag): string => `class:${CLASS_NAMES[tagClass(tag)]}(${tagClass(tag)})`;

/** Marks a value that is not of the type that stands alone at its place. */
export function addWrongType(parent: Item, tvb: Tvb, { tag, isConstructed, start }: Element, expected: Tag): void {
  const [name, field] = EXPECTATIONS[expected] ?? [
    `${UNIVERSAL_NAMES[expected] ?? `Tag ${tagNumber(expected)}`}`,
    tagClass(expected) === 0 ? berFields.notString : berFields.wrongTag,
  ];
  const found = `${describeClass(tag)} ${isConstructed ? "Constructed" : "Primitive"} tag:${tagNumber(tag)}`;
  parent.addExpertItem(field, tvb, start, 1, `BER Error: ${name} expected but ${found} was unexpected`);
}

/** Marks a value that does not belong at its place in a SEQUENCE or SEQUENCE OF. */
export function addWrongField(parent: Item, tvb: Tvb, { tag, start }: Element, expected: Tag, container: string): void {
  const name = tagClass(expected) === 0 ? `(${UNIVERSAL_NAMES[expected] ?? "Unknown"})` : "";
  const wanted = `${describeClass(expected)} tag:${tagNumber(expected)}${name}`;
  const message = `BER Error: Wrong field in ${container}: expected ${wanted} but found ${describeClass(tag)} tag:${tagNumber(tag)}`;
  parent.addExpertItem(berFields.wrongField, tvb, start, 1, message);
}
