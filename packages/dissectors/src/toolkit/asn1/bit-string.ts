import { formatHex, hex } from "@thresher/ftypes";
import type { Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { berFields } from "./ber.ts";
import { Universal } from "./element.ts";
import type { Asn1Type } from "./type.ts";

/** A BIT STRING, with a field for each named bit in turn. It gives the bytes after the count of unused bits. */
export function bitString(bits: readonly Field<"boolean">[] = []): Asn1Type<Tvb> {
  return {
    tag: Universal.bitString,
    field: (define) => define("bytes"),
    dissect(reader, { offset, length }, parent, field) {
      const { tvb } = reader;
      const padding = tvb.uint8(offset);
      const contents = tvb.subset(offset + 1, length - 1);
      if (field === undefined) return contents;
      if (length === 1 && padding === 0) {
        reader.item = parent.add(field, tvb, offset, 1);
        parent.add(berFields.empty, tvb, offset);
        return contents;
      }
      const paddingItem = parent.add(berFields.padding, tvb, offset);
      if (padding > 7) paddingItem.addExpert(berFields.badPadding, `Illegal padding (0 .. 7): ${padding}`);
      const item = parent.add(field, contents, 0, length - 1);
      reader.item = item;
      if (bits.length > 0) addNamedBits(item, contents, bits);
      const padded = length > 1 ? contents.uint8(length - 2) & (0xff >> (8 - Math.min(8, padding))) : 0;
      if (padded !== 0) item.addExpert(berFields.paddingSet, `Bits set in padded area: ${hex(padded, 2)}`);
      return contents;
    },
  };
}

function addNamedBits(item: Item, contents: Tvb, bits: readonly Field<"boolean">[]): void {
  const unnamed = contents.copy();
  for (const [index, bit] of bits.entries()) {
    const [at, mask] = [index >> 3, 0x80 >> (index & 7)];
    // Trailing zeros are left out of the encoding.
    const isPresent = at < unnamed.length;
    item.addValue(
      bit,
      contents,
      Math.max(0, Math.min(at, unnamed.length - 1)),
      1,
      isPresent && (unnamed[at] & mask) !== 0,
    );
    if (isPresent) unnamed[at] &= ~mask;
  }
  if (unnamed.some(Boolean)) item.addExpert(berFields.unknownBits, `Unknown bit(s): 0x${formatHex(unnamed)}`);
}
