import { formatHex, formatOid, type ValueNames } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import type { StringEncoding, Tvb } from "@thresher/tvbuff";
import { berFields } from "./ber.ts";
import { type Element, readChildren, readInteger, type Tag, Universal } from "./element.ts";
import { formatNamedOid, nameOfOid } from "./oid-names.ts";
import { type Asn1Reader, type Asn1Type, custom } from "./type.ts";

const MAX_LABEL_HEX_BYTES = 36;

/** Adds a field over a value's contents. */
export function addContents(
  reader: Asn1Reader,
  { offset, length }: Element,
  parent: Item,
  field: Field | undefined,
  encoding?: StringEncoding,
): Item {
  reader.item = field ? parent.add(field, reader.tvb, offset, length, encoding) : parent;
  return reader.item;
}

/** The contents of a string. Those of a constructed one are joined from its parts. */
function contentsOf({ tvb, packet }: Asn1Reader, element: Element): Tvb {
  if (!element.isConstructed) return tvb.subset(element.offset, element.length);
  const parts = readChildren(tvb, element).map(({ offset, length }) => tvb.subset(offset, length));
  if (parts.length === 1) return parts[0];
  return packet.addSource("Reassembled OCTET STRING", Uint8Array.from(parts.flatMap((part) => [...part.bytes()])));
}

export const boolean: Asn1Type<boolean> = {
  tag: Universal.boolean,
  field: (define) => define("boolean"),
  dissect(reader, { offset, length }, parent, field) {
    const value = reader.tvb.uint8(offset) !== 0;
    if (field) reader.item = parent.addValue(field, reader.tvb, offset, length, value);
    return value;
  },
};

export const nullType: Asn1Type<void> = {
  tag: Universal.null,
  field: (define) => define("none"),
  dissect: (reader, element, parent, field) => void addContents(reader, element, parent, field),
};

function addLongInteger(parent: Item, tvb: Tvb, { offset, length }: Element, { title }: Field): Item {
  return parent
    .add(berFields.longInteger, tvb, offset, length)
    .setText(() => `${title}: 0x${formatHex(tvb.bytes(offset, length))}`);
}

/** An INTEGER in a field of this type. It gives NaN for a value of more than 64 bits. */
export function integer(
  type: "int32" | "uint32" | "uint16" | "int64" | "uint64" = "int32",
  names?: ValueNames,
): Asn1Type<number> {
  const bits = Number(type.slice(-2));
  const narrow = type.startsWith("u") ? BigInt.asUintN : BigInt.asIntN;
  return {
    tag: Universal.integer,
    field: (define) => define(type, { names }),
    dissect(reader, element, parent, field) {
      const { tvb } = reader;
      const { offset, length } = element;
      if (length > 9 || (length === 9 && tvb.uint8(offset) !== 0)) {
        if (field) reader.item = addLongInteger(parent, tvb, element, field);
        return Number.NaN;
      }
      if (length === 0) {
        if (field)
          reader.item = parent.addExpertItem(
            berFields.badLength,
            tvb,
            offset - 1,
            1,
            "BER Error: Can't handle integer length: 0",
          );
        return Number.NaN;
      }
      const value = narrow(bits, readInteger(tvb, element));
      if (field) reader.item = parent.addValue(field, tvb, offset, length, bits === 64 ? value : Number(value));
      return Number(value);
    },
  };
}

export const enumerated = (names: ValueNames): Asn1Type<number> => ({
  ...integer("uint32", names),
  tag: Universal.enumerated,
});

/** An INTEGER of any size, shown in hexadecimal. */
export const hugeInteger: Asn1Type<void> = {
  tag: Universal.integer,
  field: (define) =>
    define("bytes", {
      format: (bytes) =>
        `0x${formatHex(bytes.subarray(0, MAX_LABEL_HEX_BYTES))}${bytes.length > MAX_LABEL_HEX_BYTES ? "…" : ""}`,
    }),
  dissect: (reader, element, parent, field) => void addContents(reader, element, parent, field),
};

export const octetString: Asn1Type<Tvb> = {
  tag: Universal.octetString,
  field: (define) => define("bytes"),
  dissect(reader, element, parent, field) {
    const contents = contentsOf(reader, element);
    if (field) reader.item = parent.add(field, contents, 0, contents.reportedLength);
    return contents;
  },
};

/** The character set of the string type with this tag. */
export function encodingOf(tag: Tag): StringEncoding {
  if (tag === Universal.bmpString) return "ucs-2be";
  if (tag === Universal.universalString) return "utf-32be";
  if (tag === Universal.teletexString) return "t61";
  return tag === Universal.utf8String ? "utf-8" : "ascii";
}

/** A character string, or with `Universal.octetString` an OCTET STRING that holds text. It gives its bytes. */
export function characterString(tag: Tag): Asn1Type<Tvb> {
  const encoding = encodingOf(tag);
  return { ...octetString, tag, field: (define) => define("string", { encoding }) };
}

/** It gives the dotted form, and leaves it in `reader.oid`. */
export const objectIdentifier: Asn1Type<string> = {
  tag: Universal.objectIdentifier,
  field: (define) => define("oid", { format: formatNamedOid }),
  dissect(reader, element, parent, field) {
    addContents(reader, element, parent, field);
    reader.oid = formatOid(reader.tvb.bytes(element.offset, element.length));
    return reader.oid;
  },
};

/** As `objectIdentifier`, in a field that holds text. */
export const objectIdentifierText: Asn1Type<string> = {
  tag: Universal.objectIdentifier,
  field: (define) => define("string"),
  dissect(reader, { offset, length }, parent, field) {
    const oid = formatOid(reader.tvb.bytes(offset, length));
    if (field)
      reader.item = parent.addValue(field, reader.tvb, offset, length, oid).appendText(() => ` (${nameOfOid(oid)})`);
    reader.oid = oid;
    return oid;
  },
};

/** Hands an encoded value to the dissector that the table `ber.oid` has for the identifier last read. */
export function dissectByOid({ packet, oid }: Asn1Reader, value: Tvb, parent: Item): void {
  if (value.reportedLength === 0 || packet.tryTable("ber.oid", oid, value, parent) !== 0) return;
  const isNull = value.reportedLength === 2 && value.uint16(0) === Universal.null << 8;
  if (!isNull) parent.addExpertItem(berFields.unknownOid, value, 0, value.reportedLength);
}

/** ANY DEFINED BY the object identifier before it. */
export const openType: Asn1Type<void> = custom((reader, { start, end }, parent) =>
  dissectByOid(reader, reader.tvb.subset(start, end - start), parent),
);

/** An OCTET STRING that holds an `openType`. */
export const wrappedOpenType: Asn1Type<void> = custom(
  (reader, element, parent) => dissectByOid(reader, contentsOf(reader, element), parent),
  Universal.octetString,
);
