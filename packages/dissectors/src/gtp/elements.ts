// The information elements that manage paths and tunnels, 3GPP TS 29.060 section 7.7.
import type { Packet } from "@thresher/epan";
import { escapeText, formatLabelValue, hex, nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, bitFields, type Layout, type LayoutStep, remainder, selected } from "../toolkit/layout.ts";
import { ipv4Text, ipv6Text } from "../toolkit/value-text.ts";
import { addConfiguration } from "./configuration.ts";
import { charging, commonFlags, valueFields as f, lengthFields } from "./element-fields.ts";
import { addOperator, addSubscriber, addTelephoneNumber, packedDigits } from "./identities.ts";
import { QUALITY, qualityFields } from "./quality.ts";

/** From this type on, an element states its length. */
const FIRST_SIZED_TYPE = 128;
/** The one element whose length takes a single byte. */
const EXTENSION_TYPE_LIST = 141;
/** From this type on, tshark shows an element's type too. */
const FIRST_TYPE_SHOWN = 184;
const CHARGING_GATEWAY = 251;
const DUAL_STACK_BYTES = 20;

interface Message {
  readonly packet: Packet;
  readonly isResponse: boolean;
}

/** A value whose item covers the type before it too. */
const withType =
  (field: Field<"uint8" | "uint16" | "uint32" | "boolean">): LayoutStep =>
  ({ tree, tvb }) => {
    const value = tvb.uint(1, tvb.reportedLength - 1);
    tree.addValue(field, tvb, 0, tvb.reportedLength, field.type === "boolean" ? (value & 1) === 1 : value);
  };

/** A masked byte under a line that repeats its meaning. */
const underText =
  (field: Field<"uint8">): LayoutStep =>
  ({ tree, tvb }) => {
    const value = tvb.uint8(1) & Number(field.mask);
    tree.addText(tvb, 0, 2, () => `${field.title}: ${nameOfValue(field, value) ?? value}`).add(field, tvb, 1);
  };

const ROUTING_AREA: Layout = [(cursor) => addOperator(cursor, "routing"), f.lac, f.rai_rac];

/** By type: the length of the value, and its layout from the value on. Those of mobility are only stepped over. */
const FIXED: Readonly<Record<number, readonly [length: number, layout: Layout] | undefined>> = {
  1: [1, withType(f.cause)],
  2: [8, addSubscriber],
  3: [
    6,
    ({ tree, tvb }) =>
      addLayout(tree.addText(tvb, 0, 1, "Routing Area Identity").cursor(tvb, 1), ROUTING_AREA, undefined),
  ],
  4: [4, withType(f.tlli)],
  5: [4, f.ptmsi],
  9: [28, []],
  11: [1, []],
  12: [3, []],
  13: [1, []],
  8: [1, withType(f.reorder)],
  14: [1, withType(f.recovery)],
  15: [1, underText(f.sel_mode)],
  16: [4, f.teid_data],
  17: [4, f.teid_cp],
  18: [
    5,
    ({ tree, tvb }) =>
      tree.addText(tvb, 0, 6, "Tunnel Endpoint Identifier Data II").cursor(tvb, 1).addEach(f.nsapi, f.teid_ii),
  ],
  19: [1, withType(f.tear_ind)],
  20: [1, underText(f.nsapi)],
  26: [
    2,
    ({ tree, tvb }) =>
      tree.addValue(f.chrg_char, tvb, 0, 3, tvb.uint16(1)).addFlags(Object.values(charging), tvb, 1, 2),
  ],
  21: [1, []],
  22: [9, []],
  23: [1, []],
  24: [1, []],
  25: [2, []],
  27: [2, withType(f.trace_ref)],
  28: [2, withType(f.trace_type)],
  29: [1, []],
  127: [4, withType(f.chrg_id)],
};

/** An address of either family, which its element's label repeats after `lead`. */
const address =
  (ipv4: Field, ipv6: Field, lead = ""): LayoutStep =>
  (cursor) => {
    const { tree, tvb, offset, remaining } = cursor;
    if (remaining !== 4 && remaining !== 16) return;
    cursor.add(remaining === 4 ? ipv4 : ipv6);
    tree.appendText(() => lead + (remaining === 4 ? ipv4Text : ipv6Text)(tvb, offset));
  };

function addUserAddress(cursor: Cursor): void {
  const organization = cursor.tvb.uint8(0) & 15;
  cursor.addValue(f.user_addr_pdp_org, 1, organization);
  const type = cursor.read(f.user_addr_pdp_type);
  cursor.tree.appendText(
    () =>
      ` (${nameOfValue(f.user_addr_pdp_org, organization) ?? "Unknown PDP Organization"}/${nameOfValue(f.user_addr_pdp_type, type) ?? "Unknown PDP Type"})`,
  );
  const { tree, tvb, remaining } = cursor;
  if (remaining !== DUAL_STACK_BYTES) return void address(f.user_ipv4, f.user_ipv6, " : ")(cursor, undefined);
  cursor.addEach(f.user_ipv4, f.user_ipv6);
  tree.appendText(() => ` : ${ipv4Text(tvb, 2)} / ${ipv6Text(tvb, 6)}`);
}

function addAccessPoint(cursor: Cursor): void {
  const { tvb, remaining } = cursor;
  const labels: string[] = [];
  for (let at = 0; at < remaining; at += 1 + tvb.uint8(at))
    labels.push(tvb.string(at + 1, Math.min(tvb.uint8(at), remaining - at - 1)));
  cursor.addValue(f.apn, remaining, labels.join("."));
  cursor.tree.appendText(() => `: ${escapeText(labels.join("."))}`);
}

function addTimeZone(cursor: Cursor): void {
  const code = cursor.tvb.uint8(0);
  const quarters = 10 * (code & 7) + (code >> 4);
  const text = `GMT ${code & 8 ? "-" : "+"} ${quarters >> 2} hours ${15 * (quarters & 3)} minutes`;
  cursor.addValue(f.timezone, 1, quarters).setValueText(text);
  cursor.addEach(f.timezone_dst).tree.appendText(text);
}

function addEquipment(cursor: Cursor): void {
  const digits = packedDigits(cursor.tvb, 0, cursor.remaining);
  cursor.addValue(f.ext_imeisv, cursor.remaining, digits);
  cursor.tree.appendText(`: ${digits}`);
}

function addPrivate(cursor: Cursor): void {
  const enterprise = cursor.read(f.ext_id);
  cursor.tree.appendText(() => formatLabelValue(f.ext_id, enterprise)).setLength(1);
  remainder(f.ext_val)(cursor, undefined);
}

const LOCATION = selected(f.geo_loc_type, {
  0: [(cursor) => addOperator(cursor, "cell"), f.lac, f.cgi_ci],
  1: [(cursor) => addOperator(cursor, "service"), f.lac, f.sai_sac],
  2: ROUTING_AREA,
});

const SIZED: Readonly<Record<number, readonly [title: string, length: Field, layout: Layout<Message>] | undefined>> = {
  128: ["End user address", lengthFields.length, addUserAddress],
  131: ["Access Point Name", f.apn_length, addAccessPoint],
  132: [
    "Protocol configuration options",
    lengthFields.length,
    (cursor, { packet, isResponse }) => cursor.remaining > 0 && addConfiguration(cursor, packet, isResponse),
  ],
  133: ["GSN address : ", f.gsn_address_length, address(f.gsn_ipv4, f.gsn_ipv6)],
  134: ["MS international PSTN/ISDN number", lengthFields.length, addTelephoneNumber],
  135: ["Quality of Service", qualityFields.qos_umts_length, QUALITY],
  148: ["Common Flags : ", f.ext_length, bitFields(1, commonFlags)],
  149: ["APN Restriction : ", f.ext_length, f.ext_apn_res],
  151: [
    "RAT Type",
    f.ext_length,
    (cursor) => cursor.tree.appendText(`: ${nameOfValue(f.ext_rat_type, cursor.read(f.ext_rat_type)) ?? "Unknown"}`),
  ],
  152: ["User Location Information", f.ext_length, LOCATION],
  153: ["MS Time Zone: ", f.ext_length, addTimeZone],
  154: ["IMEI(SV)", f.ext_length, addEquipment],
  184: ["Bearer Control Mode", f.ext_length, f.bcm],
  191: [
    "Evolved Allocation/Retention Priority I",
    f.ext_length,
    bitFields(1, [f.EARP_pre_emption_Capability, f.EARP_priority_level, f.EARP_pre_emption_par_vulnerability]),
  ],
  198: ["Aggregate Maximum Bit Rate (AMBR)", f.ext_length, [f.apn_ambr_ul, f.apn_ambr_dl]],
  [CHARGING_GATEWAY]: ["Charging Gateway address : ", f.ext_length, address(f.chrg_ipv4, f.chrg_ipv6)],
  255: ["Private Extension : ", f.ext_length, addPrivate],
};

/** Returns the length of the element that `tvb` starts with. */
function addExtensionTypes(parent: Item, tvb: Tvb): number {
  const count = tvb.uint8(1);
  const cursor = parent
    .addText(tvb, 0, 2 + count, "Extension Header Types List")
    .cursor(tvb, 1)
    .addEach(f.num_ext_hdr_types);
  for (let index = 1; index <= count; index++)
    cursor
      .add(f.ext_hdr_type)
      .setText(
        () =>
          `No. ${index} --> Extension Header Type value : ${nameOfValue(f.ext_hdr_type, tvb.uint8(1 + index)) ?? "Unknown"} (${hex(tvb.uint8(1 + index), 2)})`,
      );
  return cursor.offset;
}

export function addElements({ tree, tvb, offset }: Cursor, message: Message): void {
  for (let at = offset; at < tvb.reportedLength; ) {
    const type = tvb.uint8(at);
    if (type < FIRST_SIZED_TYPE) {
      const [length, layout] = FIXED[type] ?? [];
      // Without its length, nothing after it can be found.
      if (length === undefined || layout === undefined) return void tree.addExpertItem(f.unknown, tvb, at, 1);
      addLayout(tree.cursor(tvb.subset(at, 1 + length), 1), layout, undefined);
      at += 1 + length;
      continue;
    }
    if (type === EXTENSION_TYPE_LIST) {
      at += addExtensionTypes(tree, tvb.from(at));
      continue;
    }
    const length = tvb.uint16(at + 1);
    const [title = `Unknown information element (${type})`, lengthField = f.ext_length, layout = []] =
      SIZED[type] ?? [];
    const item = tree.addText(tvb, at, 3 + length, title);
    if (type >= FIRST_TYPE_SHOWN && type < CHARGING_GATEWAY)
      item.add(f.ie_id, tvb, at).setValueText(`${title} (${type})`);
    const lengthItem = item.add(lengthField, tvb, at + 1, 2);
    if (type === CHARGING_GATEWAY) lengthItem.setText(`Charging Gateway address length : ${length}`);
    addLayout(item.cursor(tvb.subset(at + 3, length)), layout, message);
    at += 3 + length;
  }
}
