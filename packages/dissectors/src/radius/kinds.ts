// The data types of RADIUS attributes, RFC 8044.
import { escapeText, type FieldType, formatAbsoluteTime, formatIPv6, hex, type ValueNames } from "@thresher/ftypes";
import { bytes, defineFields, Field, type FieldOptions, type Item, type Text, uint8 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { zeroPadded } from "../toolkit/addresses.ts";
import { ipv4Text, ipv6Text, shortHex, upperHex } from "../toolkit/value-text.ts";

export interface Attribute {
  readonly name: string;
  readonly fields: readonly Field[];
  /** The field of the tag that may stand before the value, RFC 2868. */
  readonly tag?: Field;
  /** Adds the value, and returns it as the attribute's label shows it. */
  add(tree: Item, value: Tvb): Text;
}

export type Dictionary = Readonly<Record<number, Attribute | undefined>>;

const filterName = (name: string): string => `radius.${name.replaceAll("-", "_")}`;

const fieldFor = <T extends FieldType>(type: T, name: string, options?: FieldOptions<T>): Field<T> =>
  new Field(type, name, { name: filterName(name), ...options });

/** A value that is one field over all its bytes. Given a `size`, it must have that many. */
function plain(
  name: string,
  field: Field,
  describe: (value: Tvb) => string,
  size?: readonly [bytes: number, what: string],
): Attribute {
  return {
    name,
    fields: [field],
    add(tree, value) {
      if (size && value.reportedLength !== size[0]) return `[wrong length for ${size[1]}]`;
      tree.add(field, value, 0, value.reportedLength);
      return () => describe(value);
    },
  };
}

const hexText = (value: Tvb): string => shortHex(value.bytes());

export const text = (name: string): Attribute =>
  plain(name, fieldFor("string", name, { encoding: "utf-8" }), (value) =>
    escapeText(value.string(0, value.reportedLength, "utf-8")),
  );

export const octets = (name: string): Attribute => plain(name, fieldFor("bytes", name), hexText);

export const address = (name: string): Attribute =>
  plain(name, fieldFor("ipv4", name), (value) => ipv4Text(value, 0), [4, "IP address"]);

export const ipv6Address = (name: string): Attribute =>
  plain(name, fieldFor("ipv6", name), (value) => ipv6Text(value, 0), [16, "IPv6 address"]);

export const prefix = (name: string): Attribute =>
  plain(name, fieldFor("bytes", name), (value) =>
    value.reportedLength < 2 || value.reportedLength > 18
      ? "[wrong length for IPv6 prefix]"
      : `${formatIPv6(zeroPadded(value.bytes(2), 16))}/${value.uint8(1)}`,
  );

export const password = (name: string): Attribute =>
  plain(name, new Field("bytes", `${name} (encrypted)`, { name: `${filterName(name)}_encrypted` }), () => "Encrypted");

export function time(name: string): Attribute {
  const field = fieldFor("absoluteTime", name);
  return {
    name,
    fields: [field],
    add(tree, value) {
      if (value.reportedLength !== 4) return "[wrong length for timestamp]";
      const moment = { seconds: value.uint32(0), nanoseconds: 0 };
      tree.addValue(field, value, 0, 4, moment);
      return () => formatAbsoluteTime(moment, "local");
    },
  };
}

export function integer(name: string, names?: ValueNames): Attribute {
  const field = fieldFor("uint32", name, { names });
  return {
    name,
    fields: [field],
    add(tree, value) {
      const length = value.reportedLength;
      if (length < 1 || length > 4) return `[unhandled integer length(${length})]`;
      const number = tree.read(field, value, 0, length);
      return () => (names ? `${names[number] ?? "Unknown"}(${number})` : `${number}`);
    },
  };
}

/** Four bytes of which a few values have a meaning of their own. tshark's names for these fields keep their hyphens. */
function special(
  name: string,
  type: "ipv4" | "ipxnet",
  meanings: ValueNames,
  describe: (value: Tvb) => string,
): Attribute {
  const field = new Field(type, name, { name: `radius.${name}` });
  return {
    name,
    fields: [field],
    add(tree, value) {
      if (value.reportedLength !== 4) return "[wrong length for IP address]";
      const shown = (): string => meanings[value.uint32(0)] ?? describe(value);
      tree.add(field, value, 0).setValueText(() => (type === "ipxnet" ? `${name}: ${shown()}` : shown()));
      return shown;
    },
  };
}

export const framedAddress = (name: string): Attribute =>
  special(name, "ipv4", { 4294967295: "Negotiated", 4294967294: "Assigned" }, (value) => ipv4Text(value, 0));

export const loginHost = (name: string): Attribute =>
  special(name, "ipv4", { 4294967295: "User-selected", 0: "NAS-selected" }, (value) => ipv4Text(value, 0));

export const ipxNetwork = (name: string): Attribute =>
  special(name, "ipxnet", { 4294967294: "NAS-selected" }, (value) => upperHex(value.uint32(0), 8));

const chap = defineFields("radius", {
  CHAP_Ident: uint8("CHAP Ident", { base: "hex" }),
  CHAP_String: bytes("CHAP String"),
});

export function chapPassword(name: string): Attribute {
  const field = fieldFor("bytes", name);
  return {
    name,
    fields: [field, chap.CHAP_Ident, chap.CHAP_String],
    add(tree, value) {
      if (value.reportedLength !== 17) return "[wrong length for CHAP-Password]";
      tree.add(field, value, 0).cursor(value).addEach(chap.CHAP_Ident, chap.CHAP_String);
      return () => hexText(value);
    },
  };
}

export function tagged(attribute: Attribute): Attribute {
  const tag = new Field("uint8", "Tag", { name: `${filterName(attribute.name)}.tag`, base: "hex" });
  return { ...attribute, tag, fields: [...attribute.fields, tag] };
}

const LAST_TAG = 0x1f;

/** Adds an attribute's tag and value to its item, and ends the item's label with them. */
export function addAttributeValue(tree: Item, { tag, add }: Attribute, value: Tvb): void {
  const hasTag = tag !== undefined && value.reportedLength > 0 && value.uint8(0) <= LAST_TAG;
  if (hasTag) tree.appendText(() => ` Tag=${hex(value.uint8(0), 2)}`).add(tag, value, 0);
  tree.appendText(" val=").appendText(add(tree, hasTag ? value.from(1) : value));
}
