import type { Value } from "@thresher/ftypes";
import { bytes, Field, type FieldGroup, type FieldSet, fieldGroup, type Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";

const SIDES = ["src", "dst"] as const;
const SIDE_TITLES = ["Source", "Destination"] as const;

/** One embedded value as three fields: for the source, for the destination, and for either. */
function sided<T extends "ether" | "ipv4" | "uint16">(type: T, name: string, title: string): readonly Field<T>[] {
  const own = SIDES.map((side, i) => new Field(type, `${SIDE_TITLES[i]} ${title}`, { name: `ipv6.${side}_${name}` }));
  return [...own, new Field(type, title, { name: `ipv6.${name}` })];
}

const SLAAC_MAC = sided("ether", "slaac_mac", "SLAAC MAC");
const ISATAP = sided("ipv4", "isatap_ipv4", "ISATAP IPv4");
const GATEWAY = sided("ipv4", "6to4_gw_ipv4", "6to4 Gateway IPv4");
const SITE = sided("uint16", "6to4_sla_id", "6to4 SLA ID");
const TEREDO_SERVER = sided("ipv4", "ts_ipv4", "Teredo Server IPv4");
const TEREDO_PORT = sided("uint16", "tc_port", "Teredo Port");
const TEREDO_CLIENT = sided("ipv4", "tc_ipv4", "Teredo Client IPv4");
const TRANSLATED = sided("ipv4", "embed_ipv4", "Embedded IPv4");
const TRANSLATION_PREFIX = bytes("Embedded IPv4 Prefix", { name: "ipv6.embed_ipv4_prefix" });

export const embeddedFields: FieldSet = Object.fromEntries(
  [SLAAC_MAC, ISATAP, GATEWAY, SITE, TEREDO_SERVER, TEREDO_PORT, TEREDO_CLIENT, TRANSLATED, TRANSLATION_PREFIX]
    .flat()
    .map((field) => [field.name, field]),
);
export const anyEmbeddedField: FieldGroup = fieldGroup(embeddedFields);

type Embedded = readonly [fields: readonly Field[], offset: number, length: number, value: Value];

/** Shows the MAC or IPv4 address that an IPv6 address was made from. `side` is 0 for the source. */
export function addEmbeddedAddresses(tree: Item, tvb: Tvb, at: number, side: 0 | 1): void {
  const add = (...parts: Embedded[]) => {
    for (const [fields, offset, length, value] of parts)
      tree.addValue(fields[side], tvb, at + offset, length, value).markGenerated();
    for (const [fields, offset, length, value] of parts) tree.addHidden(fields[2], tvb, at + offset, length, value);
  };
  if (tvb.uint16(at) === 0x2002) add([GATEWAY, 2, 4, tvb.uint32(at + 2)], [SITE, 6, 2, tvb.uint16(at + 6)]);
  if (tvb.uint32(at) === 0x20010000) {
    add(
      [TEREDO_SERVER, 4, 4, tvb.uint32(at + 4)],
      [TEREDO_PORT, 10, 2, tvb.uint16(at + 10) ^ 0xffff],
      [TEREDO_CLIENT, 12, 4, ~tvb.uint32(at + 12) >>> 0],
    );
  }
  if (tvb.uint16(at + 11) === 0xfffe && tvb.uint8(at + 8) & 2) {
    add([SLAAC_MAC, 8, 8, Uint8Array.of(tvb.uint8(at + 8) & ~2, ...tvb.bytes(at + 9, 2), ...tvb.bytes(at + 13, 3))]);
  }
  if ((tvb.uint32(at + 8) & ~0x02000000) === 0x5efe) add([ISATAP, 12, 4, tvb.uint32(at + 12)]);
  if (tvb.uint32(at) === 0x0064ff9b && tvb.bigUint(at + 4) === 0n) {
    tree.add(TRANSLATION_PREFIX, tvb, at, 12).markGenerated();
    for (const field of [TRANSLATED[side], TRANSLATED[2]]) tree.add(field, tvb, at + 12).markGenerated();
  }
}
