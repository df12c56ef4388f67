// Prefixes: plain, with path identifiers (RFC 7911), with labels (RFC 8277) and of VPNs (RFC 4364 and 4659).
import { formatIPv4, formatIPv6 } from "@thresher/ftypes";
import { type Cursor, defineFields, type Field, ipv4, ipv6, string, uint8, uint32 } from "@thresher/proto-tree";
import { ReportedBoundsError, type Tvb } from "@thresher/tvbuff";
import { zeroPadded } from "../toolkit/addresses.ts";
import { ipv4Text } from "../toolkit/value-text.ts";

export const VPN = 128;
export const DISTINGUISHER_BYTES = 8;
const LABELED = 4;
const LAST_PLAIN_SUBSEQUENT_FAMILY = 3;
const PATH_ID_BYTES = 4;
const WITHDRAWN_LABEL = 0x800000;

export const routeFields = defineFields("bgp", {
  prefix_length: uint8("Prefix Length"),
  nlri_path_id: uint32("NLRI path id"),
  label_stack: string("Label Stack"),
  rd: string("Route Distinguisher"),
  nlri_prefix: ipv4("NLRI prefix"),
  withdrawn_prefix: ipv4("Withdrawn prefix"),
  mp_reach_nlri_ipv4_prefix: ipv4("MP Reach NLRI IPv4 prefix"),
  mp_unreach_nlri_ipv4_prefix: ipv4("MP Unreach NLRI IPv4 prefix"),
  mp_reach_nlri_ipv6_prefix: ipv6("MP Reach NLRI IPv6 prefix"),
  mp_unreach_nlri_ipv6_prefix: ipv6("MP Unreach NLRI IPv6 prefix"),
});
const f = routeFields;

type PrefixField = Field<"ipv4" | "ipv6">;

export const wideAsText = (system: number): string => `${system >>> 16}.${system & 0xffff}(${system})`;

export function distinguisherText(tvb: Tvb, at: number): string {
  const type = tvb.uint16(at);
  if (type === 0) return `${tvb.uint16(at + 2)}:${tvb.uint32(at + 4)}`;
  return `${type === 1 ? ipv4Text(tvb, at + 2) : tvb.uint32(at + 2)}:${tvb.uint16(at + 6)}`;
}

/** Whether the bytes are whole prefixes with clean ends, each after `skip` bytes. */
function isPrefixList(tvb: Tvb, skip: number, maxBits: number): boolean {
  let at = 0;
  while (tvb.has(at + skip, 1)) {
    const bits = tvb.uint8(at + skip);
    at += skip + 1 + Math.ceil(bits / 8);
    // A default route among others is far more likely the start of a path identifier.
    if (bits > maxBits || at > tvb.capturedLength || (bits === 0 && skip === 0 && tvb.reportedLength > 1)) return false;
    if (bits % 8 !== 0 && tvb.uint8(at - 1) & (0xff >> (bits % 8))) return false;
  }
  return at === tvb.reportedLength;
}

/** Only the OPEN messages say whether routes have path identifiers, so it is guessed. */
const hasPathIds = (tvb: Tvb, maxBits: number): boolean =>
  isPrefixList(tvb, PATH_ID_BYTES, maxBits) && !isPrefixList(tvb, 0, maxBits);

/** Reads a prefix of so many bits. Returns its value, its size, and its text. */
function readPrefix(
  { tvb, offset }: Cursor,
  field: PrefixField,
  bits: number,
): [value: number | Uint8Array, size: number, text: string] {
  if (bits < 0 || bits > 8 * field.width) throw new ReportedBoundsError();
  const size = Math.ceil(bits / 8);
  const bytes = zeroPadded(tvb.bytes(offset, size), field.width);
  if (bits % 8 !== 0) bytes[size - 1] &= 0xff00 >> (bits % 8);
  if (field.type === "ipv6") return [bytes, size, `${formatIPv6(bytes)}/${bits}`];
  const address = new DataView(bytes.buffer).getUint32(0);
  return [address, size, `${formatIPv4(address)}/${bits}`];
}

function addPrefix(cursor: Cursor, field: PrefixField, bits: number): string {
  const [value, size, text] = readPrefix(cursor, field, bits);
  cursor.addValue(field, size, value);
  return text;
}

function addPrefixList(cursor: Cursor, field: PrefixField, role: string): void {
  const withIds = hasPathIds(cursor.tvb, 8 * field.width);
  while (cursor.remaining > 0) {
    cursor.subtree("", (item) => {
      const id = withIds ? cursor.read(f.nlri_path_id) : undefined;
      const bits = cursor.tvb.uint8(cursor.offset);
      const length = cursor.add(f.prefix_length);
      if (!withIds || field.type === "ipv6") length.setText(() => `${role} prefix length: ${bits}`);
      const text = addPrefix(cursor, field, bits);
      item.setText(() => (withIds ? `${text} PathId ${id} ` : text));
    });
  }
}

/** The IPv4 routes that an UPDATE holds outside its attributes. */
export const addPlainRoutes = (cursor: Cursor, areWithdrawn: boolean): void =>
  areWithdrawn
    ? addPrefixList(cursor, f.withdrawn_prefix, "Withdrawn route")
    : addPrefixList(cursor, f.nlri_prefix, "NLRI");

function readLabels(tvb: Tvb, start: number): [text: string, size: number] {
  const labels: number[] = [];
  for (let entry = 0; !(entry & 1); ) {
    entry = tvb.uint24(start + 3 * labels.length);
    if (labels.length === 0 && (entry === 0 || entry === WITHDRAWN_LABEL)) return ["0 (withdrawn)", 3];
    labels.push(entry >> 4);
  }
  return [`${labels.join(",")} (bottom)`, 3 * labels.length];
}

function addLabeledRoute(cursor: Cursor, field: PrefixField, role: string, isVpn: boolean, withId: boolean): void {
  const { tvb } = cursor;
  const offset = cursor.offset + (withId ? PATH_ID_BYTES : 0);
  const total = tvb.uint8(offset);
  const [labels, labelBytes] = readLabels(tvb, offset + 1);
  const bits = total - 8 * (labelBytes + (isVpn ? DISTINGUISHER_BYTES : 0));
  const distinguisher = isVpn ? distinguisherText(tvb, offset + 1 + labelBytes) : undefined;
  if (distinguisher !== undefined && field.type === "ipv6") {
    const [, size, text] = readPrefix(cursor.skip(1 + labelBytes + DISTINGUISHER_BYTES), field, bits);
    cursor.tree
      .addValue(f.label_stack, tvb, offset, cursor.skip(size).offset - offset, labels)
      .setText(() => `Label Stack=${labels} RD=${distinguisher}, IPv6=${text}`);
    return;
  }
  cursor.subtree("BGP Prefix", (item) => {
    const id = withId ? ` PathID ${cursor.read(f.nlri_path_id)}` : "";
    const length = cursor.add(f.prefix_length);
    const stack = cursor.addValue(f.label_stack, labelBytes, labels);
    if (distinguisher !== undefined) cursor.addValue(f.rd, DISTINGUISHER_BYTES, distinguisher);
    const text = addPrefix(cursor, field, bits);
    if (isVpn) return;
    length.setText(() => `${role} Prefix length: ${total}`);
    stack.prependText(`${role} `);
    item.setText(() => `Label Stack=${labels}${field.type === "ipv6" ? ", IPv6" : " IPv4"}=${text}${id}`);
  });
}

/** The routes of a multiprotocol attribute. Those of other families than IPv4 and IPv6 are left as they are. */
export function addRoutes(cursor: Cursor, family: number, subsequent: number, areWithdrawn: boolean): void {
  const field = (
    areWithdrawn
      ? [f.mp_unreach_nlri_ipv4_prefix, f.mp_unreach_nlri_ipv6_prefix]
      : [f.mp_reach_nlri_ipv4_prefix, f.mp_reach_nlri_ipv6_prefix]
  )[family - 1];
  const role = areWithdrawn ? "MP Unreach NLRI" : "MP Reach NLRI";
  if (field === undefined) return;
  if (subsequent <= LAST_PLAIN_SUBSEQUENT_FAMILY) addPrefixList(cursor, field, role);
  if (subsequent !== LABELED && subsequent !== VPN) return;
  const withIds = subsequent === LABELED && hasPathIds(cursor.tvb, 0xff);
  while (cursor.remaining > 0) addLabeledRoute(cursor, field, role, subsequent === VPN, withIds);
}
