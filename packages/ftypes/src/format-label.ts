import { formatExponential } from "./float.ts";
import { formatIntegerColumn, formatIntegerLabel, unitOf } from "./format-integer.ts";
import { formatValue } from "./format-value.ts";
import { formatHex } from "./hex.ts";
import { nameOidRoot } from "./oid.ts";
import { escapeText, escapeTextToSpaces } from "./text.ts";
import type { Base, FieldFormat, NameResolver, Value } from "./types.ts";

/** A label shows this many characters of a byte string. */
const MAX_BYTES_TEXT = 72;
const SEPARATORS: Partial<Record<Base, string>> = { dot: ".", dash: "-", colon: ":", space: " " };

function formatBytesLabel({ base = "none", allowEmpty }: FieldFormat, bytes: Uint8Array): string {
  if (bytes.length === 0) return allowEmpty ? "<none>" : "<MISSING>";
  if (base === "printable" && bytes.every((byte) => byte >= 0x20 && byte < 0x7f)) {
    return `"${new TextDecoder().decode(bytes)}"`;
  }
  const separator = SEPARATORS[base] ?? "";
  const shown = MAX_BYTES_TEXT / (2 + separator.length);
  if (bytes.length <= shown) return formatHex(bytes, separator);
  return `${formatHex(bytes.subarray(0, shown), separator)}${separator}…`;
}

/** The name of an address or identifier. Some types show their own text again where they have none. */
function resolve(format: FieldFormat, value: Value, text: string, resolver?: NameResolver): string | undefined {
  switch (format.type) {
    case "ether":
      return resolver?.ether(value as Uint8Array);
    case "ipv4":
      return format.base === "netmask" ? undefined : resolver?.ipv4(value as number);
    case "ipv6":
      return resolver?.ipv6(value as Uint8Array);
    case "ipxnet":
      return resolver?.ipxnet(value as number) ?? (value as number).toString(16).toUpperCase().padStart(8, "0");
    case "oid":
      return nameOidRoot(text);
    case "eui64":
    case "relativeOid":
      return text;
    default:
      return undefined;
  }
}

function formatReadable(
  format: FieldFormat,
  value: Value,
  resolver: NameResolver | undefined,
  inLabel: boolean,
): string {
  if (format.format !== undefined) return format.format(value);
  if (typeof value === "string") return format.base === "whitespace" ? escapeTextToSpaces(value) : escapeText(value);
  switch (format.type) {
    case "boolean":
      return format.states?.[value ? 0 : 1] ?? (value ? "True" : "False");
    case "bytes":
    case "uintBytes":
      return formatBytesLabel(format, value as Uint8Array);
    case "none":
    case "protocol":
      return "";
    case "relativeTime":
      return formatValue(format, value) + (inLabel ? " seconds" : "");
    case "float":
    case "double":
    case "ieee11073Sfloat":
    case "ieee11073Float": {
      const text = format.base === "exponent" ? formatExponential(value as number) : formatValue(format, value);
      return text + unitOf(format, value as number);
    }
    case "ipv4":
    case "ipxnet":
      break;
    default:
      if (typeof value === "number" || typeof value === "bigint") {
        return inLabel ? formatIntegerLabel(format, value, resolver) : formatIntegerColumn(format, value, resolver);
      }
  }
  const text = formatValue(format, value);
  const name = resolve(format, value, text, resolver);
  if (name === undefined) return text;
  if (!inLabel) return name;
  return format.type === "oid" ? `${text} (${name})` : `${name} (${text})`;
}

/** What follows `Title: ` in a tree label. */
export function formatLabelValue(format: FieldFormat, value: Value, resolver?: NameResolver): string {
  return formatReadable(format, value, resolver, true);
}

/** A value as a custom column shows it: a name stands without its number. */
export function formatColumnValue(format: FieldFormat, value: Value, resolver?: NameResolver): string {
  return formatReadable(format, value, resolver, false);
}
