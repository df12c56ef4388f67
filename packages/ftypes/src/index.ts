export { Address, type AddressType } from "./address.ts";
export { formatEther, formatGuid, formatIPv4, formatIPv6, parseEther, parseIPv4, parseIPv6 } from "./address-text.ts";
export { formatBitPattern } from "./bits.ts";
export { compareBytes, compareValues } from "./compare.ts";
export { decodeIeee11073, formatFloat } from "./float.ts";
export { nameOfValue } from "./format-integer.ts";
export { formatColumnValue, formatLabelValue } from "./format-label.ts";
export { formatValue, type ValueOptions } from "./format-value.ts";
export { formatHex, hex, parseBytes } from "./hex.ts";
export { formatOid, nameOidRoot, parseOid } from "./oid.ts";
export { parseInteger, parseValue } from "./parse-value.ts";
export { escapeText } from "./text.ts";
export { decodeTextFile } from "./text-file.ts";
export { addTime, compareTimes, subtractTime } from "./time.ts";
export { decodeTime, type TimeEncoding } from "./time-decode.ts";
export {
  type CalendarTime,
  calendarTime,
  forgetTimeZone,
  formatAbsoluteTime,
  formatDuration,
  formatFraction,
  formatRelativeTime,
} from "./time-format.ts";
export { parseAbsoluteTime, parseRelativeTime } from "./time-parse.ts";
export { FIELD_TYPES, type TypeInfo, typeInfo, typeWidth, type ValueKind } from "./type-info.ts";
export type * from "./types.ts";
