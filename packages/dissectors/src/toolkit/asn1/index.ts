export { ber } from "./ber.ts";
export { bitString } from "./bit-string.ts";
export {
  applicationTag,
  contextTag,
  type Element,
  readChildren,
  readElement,
  readInteger,
  type Tag,
  Universal,
} from "./element.ts";
export { Asn1Module } from "./module.ts";
export { formatNamedOid, nameOfOid } from "./oid-names.ts";
export {
  boolean,
  characterString,
  encodingOf,
  enumerated,
  hugeInteger,
  integer,
  nullType,
  objectIdentifier,
  objectIdentifierText,
  octetString,
  openType,
  wrappedOpenType,
} from "./primitives.ts";
export { generalizedTime, utcTime } from "./times.ts";
export {
  type Asn1Reader,
  type Asn1Type,
  type Component,
  custom,
  dissectAsn1,
  explicit,
  implicit,
  observe,
  optional,
  shownAs,
  unnamed,
} from "./type.ts";
