// A name with its value, RFC 3416 section 3. No MIB is read, so names stay numbers.
import { formatOid } from "@thresher/ftypes";
import {
  bytes,
  defineFields,
  expert,
  type Field,
  type Item,
  int64,
  ipv4,
  ipv6,
  none,
  oid,
  string,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import {
  type Asn1Type,
  applicationTag,
  contextTag,
  custom,
  type Element,
  formatNamedOid,
  readElement,
  readInteger,
  type Tag,
  Universal,
} from "../toolkit/asn1/index.ts";
import { shortHex } from "../toolkit/value-text.ts";

/** sysDescr.0 and sysName.0, whose values tshark shows once more as text. */
const TEXT_OBJECTS = ["1.3.6.1.2.1.1.1.0", "1.3.6.1.2.1.1.5.0"];

const isPrintable = (bytes: Uint8Array): boolean => bytes.every((byte) => byte >= 0x20 && byte < 0x7f);
const describeOctets = (bytes: Uint8Array): string =>
  bytes.length === 0
    ? "<MISSING>"
    : isPrintable(bytes)
      ? `"${Buffer.from(bytes).toString("latin1")}"`
      : shortHex(bytes);

export const bindingFields = defineFields("snmp", {
  name: oid("Object Name", { format: formatNamedOid }),
  null: none("Value (Null)", { name: "value.null" }),
  int: int64("Value (Integer32)", { name: "value.int" }),
  octets: bytes("Value (OctetString)", { name: "value.octets", format: describeOctets }),
  oid: oid("Value (OID)", { name: "value.oid", format: formatNamedOid }),
  ipv4: ipv4("Value (IpAddress)", { name: "value.ipv4" }),
  ipv6: ipv6("Value (IpAddress)", { name: "value.ipv6" }),
  anyAddress: bytes("Value (IpAddress)", { name: "value.addr" }),
  counter: uint64("Value (Counter32)", { name: "value.counter" }),
  gauge: int64("Value (Gauge32)", { name: "value.g32" }),
  timeticks: uint64("Value (Timeticks)", { name: "value.timeticks" }),
  opaque: bytes("Value (Opaque)", { name: "value.opaque" }),
  nsap: uint64("Value (NSAP)", { name: "value.nsap" }),
  unsigned: int64("Value (Unsigned32)", { name: "value.u32" }),
  unknown: bytes("Value (Unknown)", { name: "value.unk" }),
  noSuchObject: none("noSuchObject"),
  noSuchInstance: none("noSuchInstance"),
  endOfMibView: none("endOfMibView"),
  text: string("Variable-binding-string", { name: "var-bind_str" }),
  exception: expert("note", "response", "Response", "varbind.response"),
  counter64: uint64("Value (Counter64)", { name: "value.counter" }),
});
const f = bindingFields;

const IP_ADDRESS = applicationTag(0);
const VALUES: ReadonlyMap<Tag, Field> = new Map<Tag, Field>([
  [Universal.integer, f.int],
  [Universal.octetString, f.octets],
  [Universal.null, f.null],
  [Universal.objectIdentifier, f.oid],
  [applicationTag(1), f.counter],
  [applicationTag(2), f.gauge],
  [applicationTag(3), f.timeticks],
  [applicationTag(4), f.opaque],
  [applicationTag(5), f.nsap],
  [applicationTag(6), f.counter64],
  [applicationTag(7), f.unsigned],
  [contextTag(0), f.noSuchObject],
  [contextTag(1), f.noSuchInstance],
  [contextTag(2), f.endOfMibView],
]);

function addValue(tree: Item, tvb: Tvb, element: Element): Item {
  const { tag, offset, length } = element;
  const field =
    tag === IP_ADDRESS
      ? length === 4
        ? f.ipv4
        : length === 16
          ? f.ipv6
          : f.anyAddress
      : (VALUES.get(tag) ?? f.unknown);
  if (field.type === "none") {
    const item = tree.add(field, tvb, offset, length);
    return tag === Universal.null ? item : item.addExpert(f.exception, field.title);
  }
  if (!field.type.includes("int")) return tree.add(field, tvb, offset, length);
  // The zero that keeps a 64-bit counter positive is no part of the item.
  const skipped = length > 8 ? 1 : 0;
  const signed = readInteger(tvb, element);
  const value = field === f.int ? signed : BigInt.asUintN(8 * (length - skipped), signed);
  return tree.addValue(field, tvb, offset + skipped, length - skipped, field.width > 4 ? value : Number(value));
}

export const binding: Asn1Type<void> = custom(({ tvb, packet }, { offset, length }, parent) => {
  const name = readElement(tvb, offset);
  const value = readElement(tvb, name.end);
  const oid = formatOid(tvb.bytes(name.offset, name.length));
  packet.info.append(() => ` ${oid}`);
  const tree = parent.addText(tvb, offset, length, oid);
  tree.add(f.name, tvb, name.offset, name.length);
  const item = addValue(tree, tvb, value);
  if (item.visible)
    tree.appendText(`: ${item.label.slice(item.field.type === "none" ? 0 : item.label.indexOf(": ") + 2)}`);
  if (value.length > 0 && TEXT_OBJECTS.includes(oid))
    packet.tryCall("snmp.text", tvb.subset(value.offset, value.length), item);
}, Universal.sequence);
