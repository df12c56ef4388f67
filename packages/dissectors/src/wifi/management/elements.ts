// Information elements. IEEE 802.11-2020, clause 9.4.2.

import { escapeText, hex, nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import {
  addLayout,
  bitFields,
  type LayoutStep,
  type Layouts,
  nested,
  remainder,
  sized,
  untilEnd,
} from "../../toolkit/layout.ts";
import { notImplemented, plural } from "../../toolkit/text.ts";
import { learnNetworkName } from "../keys/keyring.ts";
import { byOctet, type Element, type ElementStep, labelled, quietBitmask } from "./element.ts";
import { managementFields as f, ssidText } from "./fields.ts";
import {
  coexistenceFlags,
  eighthAndNinthOctetFlags,
  erpFlags,
  extendedCapabilityFlags,
  laterCapabilityFlags,
  measurementFlags,
  meshFlags,
  operatingModeFlags,
} from "./flags.ts";
import { rsn } from "./security.ts";
import { htCapabilities, htOperation, powerEnvelope, vhtCapabilities, vhtOperation } from "./throughput.ts";
import { channelAccess, vendorSpecific } from "./vendor.ts";

const EXTENSION = 255;
const FIRST_OPERATING_EXTENSION = 201;

const ssid: ElementStep = (cursor, { packet, header }) => {
  const name = cursor.read(f.ssid, cursor.remaining);
  cursor.tree.appendText(() => `: ${name.length === 0 ? "Wildcard SSID" : ssidText(name)}`);
  packet.info.append(() => `, SSID=${name.length === 0 ? "Wildcard (Broadcast)" : ssidText(name)}`);
  if (header) learnNetworkName(packet, header, name);
};

function rates(field: Field<"uint8">): LayoutStep {
  const rate = labelled([field], (code) => ` ${nameOfValue(field, code) ?? "Unknown Rate"},`);
  return (cursor) => addLayout(cursor, [untilEnd(rate), ({ tree }) => tree.appendText(" [Mbit/sec]")], undefined);
}

const trafficMap: LayoutStep = (cursor) => {
  const { tree, tvb } = cursor;
  labelled([f.tim_dtim_count, f.tim_dtim_period], (count, period) => `: DTIM ${count} of ${period} bitmap`)(
    cursor,
    undefined,
  );
  const firstByte = tvb.uint8(cursor.offset) & 0xfe;
  cursor.addBitmask(f.tim_bmapctl, [f.tim_bmapctl_multicast, f.tim_bmapctl_offset], { summary: "none" });
  const start = cursor.offset;
  for (const [index, byte] of cursor.read(f.tim_partial_virtual_bitmap, cursor.remaining).entries()) {
    for (let bit = 0; byte >> bit; bit++)
      if (byte & (1 << bit)) tree.addValue(f.tim_aid, tvb, start + index, 1, 8 * (firstByte + index) + bit);
  }
};

const subband = nested(
  f.country_info_fnm,
  3,
  labelled(
    [f.country_info_fnm_fcn, f.country_info_fnm_nc, f.country_info_fnm_mtpl],
    (first, count, power) =>
      `: First Channel Number: ${first}, Number of Channels: ${count}, Maximum Transmit Power Level: ${power} dBm`,
  ),
);
const operatingTriplet = nested(
  f.country_info_rrc,
  3,
  labelled(
    [f.country_info_rrc_oei, f.country_info_rrc_oc, f.country_info_rrc_cc],
    (id, kind, coverage) =>
      `: Operating Extension Identifier: ${id}, Operating Class: ${kind}, Coverage Class: ${coverage}`,
  ),
);

const country: LayoutStep = (cursor) => {
  const [code, environment] = [cursor.read(f.country_info_code, 2), cursor.read(f.country_info_environment)];
  cursor.tree.appendText(
    () =>
      `: Country Code ${escapeText(code)}, Environment ${nameOfValue(f.country_info_environment, environment) ?? `0x${environment.toString(16).padStart(2, "0")}`}`,
  );
  while (cursor.remaining >= 3)
    (cursor.tvb.uint8(cursor.offset) < FIRST_OPERATING_EXTENSION ? subband : operatingTriplet)(cursor, undefined);
  remainder(f.country_info_padding)(cursor, undefined);
};

const load: LayoutStep = (cursor) => {
  const isStandard = cursor.remaining === 5;
  cursor.tree.appendText(isStandard ? " 802.11e CCA Version" : " Cisco QBSS Version 1 - non CCA");
  cursor.tree.addValue(f.qbss_version, cursor.tvb, cursor.offset, cursor.remaining, isStandard ? 2 : 1);
  cursor.addEach(f.qbss_scount, f.qbss_cu).add(f.qbss_adc, isStandard ? 2 : 1);
};

const channelSets: LayoutStep = (cursor) => {
  for (let index = 1; cursor.remaining > 0; index++) {
    nested(
      f.supchan,
      2,
      labelled([f.supchan_first, f.supchan_range], (first, range) => ` #${index} First: ${first}, Range: ${range} `),
    )(cursor, undefined);
  }
};

const operatingClasses: LayoutStep = (cursor) => {
  cursor.add(f.supopeclass_current);
  const others = cursor.tvb.bytes(cursor.offset, cursor.remaining);
  if (others.length > 0) cursor.add(f.supopeclass_alt, others.length).appendText(() => `: ${others.join(", ")}`);
};

/** Bytes of flags, as many as are there. */
function octets(field: Field, flags: readonly (readonly Field[])[]): LayoutStep {
  return (cursor) => {
    cursor.tree.appendText(` (${plural(cursor.remaining, "octet")})`);
    addOctets(cursor, field, flags, 1);
  };
}

function addOctets(cursor: Cursor, field: Field, flags: readonly (readonly Field[])[], first: number): void {
  for (const [index, parts] of flags.slice(0, cursor.remaining).entries())
    cursor.addBitmask(field, parts, { summary: "none" }).appendText(` (octet ${first + index})`);
}

const firstOctets = byOctet(extendedCapabilityFlags);
const laterOctets = byOctet(laterCapabilityFlags);
const doubleOctet = Object.values(eighthAndNinthOctetFlags);

const extendedCapabilities: LayoutStep = (cursor) => {
  const hasNinth = cursor.remaining >= 9;
  octets(f.extcap, hasNinth ? firstOctets.slice(0, 7) : firstOctets)(cursor, undefined);
  if (!hasNinth) return;
  cursor.addBitmask(f.extcap_word, doubleOctet, { summary: "none" }).appendText(" (octets 8 & 9)");
  addOctets(cursor, f.extcap, laterOctets, 10);
};

const meshId: ElementStep = (cursor, { packet }) => {
  const name = cursor.read(f.mesh_id, cursor.remaining);
  if (name === "") return;
  cursor.tree.appendText(() => `: ${escapeText(name)}`);
  packet.info.append(() => `, MESHID=${escapeText(name)}`);
};

const meshConfiguration = [
  f.mesh_config_ps_protocol,
  f.mesh_config_ps_metric,
  f.mesh_config_cong_ctl,
  f.mesh_config_sync_method,
  f.mesh_config_auth_protocol,
  quietBitmask(f.mesh_config_formation_info, [
    f.mesh_formation_info_connect_to_mesh_gate,
    f.mesh_config_formation_info_num_peers,
    f.mesh_formation_info_connect_to_as,
  ]),
  quietBitmask(f.mesh_config_cap, meshFlags),
];

const erp = quietBitmask(f.erp_info, erpFlags);

/** By element ID. */
const ELEMENTS: Layouts<Element> = {
  0: ssid,
  1: rates(f.supported_rates),
  2: [f.fh_dwell_time, f.fh_hop_set, f.fh_hop_pattern, f.fh_hop_index],
  3: labelled([f.ds_current_channel], (channel) => `: Current Channel: ${channel}`),
  4: labelled(
    [f.cfp_count, f.cfp_period, f.cfp_max_duration, f.cfp_dur_remaining],
    (count, period, max, left) =>
      `: CFP count ${count}: CFP Period ${period}: CFP Max Duration ${max}: CFP Dur Remaining ${left}`,
  ),
  5: trafficMap,
  6: labelled([f.ibss_atim_windows], (window) => `: ATIM window ${hex(window, 1)}`),
  7: country,
  10: untilEnd(f.tag_request),
  11: load,
  12: channelAccess,
  16: remainder(f.tag_challenge_text),
  32: labelled([f.powercon_local], (constraint) => `: ${constraint}`),
  33: labelled([f.powercap_min, f.powercap_max], (min, max) => ` Min: ${min}, Max: ${max}`),
  35: labelled(
    [f.tcprep_trsmt_pow, f.tcprep_link_mrg],
    (power, margin) => ` Transmit Power: ${power}, Link Margin: ${margin}`,
  ),
  36: channelSets,
  37: labelled(
    [f.csa_channel_switch_mode, f.csa_new_channel_number, f.csa_channel_switch_count],
    (mode, channel, count) => ` Mode: ${mode}, Number: ${channel} , Count: ${count} `,
  ),
  40: labelled(
    [f.quiet_count, f.quiet_period, f.quiet_duration, f.quiet_offset],
    (count, period, duration, offset) => ` Count: ${count} Period: ${period} Duration: ${duration} Offset: ${offset}`,
  ),
  42: erp,
  45: htCapabilities,
  47: erp,
  48: rsn,
  50: rates(f.extended_supported_rates),
  51: [
    labelled([f.ap_channel_report_operating_class], (kind) => `: Operating Class ${kind}, Channel List :`),
    untilEnd(labelled([f.ap_channel_report_channel_list], (channel) => ` ${channel},`)),
  ],
  54: [
    f.mobility_domain_mdid,
    quietBitmask(f.mobility_domain_ft_capab, [
      f.mobility_domain_ft_capab_ft_over_ds,
      f.mobility_domain_ft_capab_resource_req,
      f.mobility_domain_ft_capab_reserved,
    ]),
  ],
  59: operatingClasses,
  61: htOperation,
  62: f.secchanoffset,
  70: octets(f.rmcap, byOctet(measurementFlags)),
  72: quietBitmask(f._20_40_bc, coexistenceFlags),
  74: [f.obss_spd, f.obss_sad, f.obss_cwtsi, f.obss_sptpc, f.obss_satpc, f.obss_wctdf, f.obss_sat],
  107: bitFields(1, [
    f.interworking_access_network_type,
    f.interworking_internet,
    f.interworking_asra,
    f.interworking_esr,
    f.interworking_uesa,
  ]),
  113: meshConfiguration,
  114: meshId,
  127: extendedCapabilities,
  133: [
    sized(f.cisco_ccx1_unknown, 10),
    sized(f.cisco_ccx1_name, 16),
    f.cisco_ccx1_clients,
    remainder(f.cisco_ccx1_unknown2),
  ],
  191: vhtCapabilities,
  192: vhtOperation,
  195: powerEnvelope,
  199: quietBitmask(f.operat_notification_mode, operatingModeFlags),
  221: vendorSpecific,
  244: octets(f.rsnx, [
    [f.rsnx_length, f.rsnx_protected_twt_operations_support, f.rsnx_sae_hash_to_element, f.rsnx_reserved],
  ]),
};

function addExtension(tree: Item, tvb: Tvb): void {
  const id = tvb.uint8(2);
  const name = nameOfValue(f.ext_tag_number, id);
  const item = tree.add(f.ext_tag, tvb, 0).appendText(`: ${name ?? `Unknown (${id})`}: Undecoded`);
  item.add(f.tag_number, tvb, 0);
  item.addValue(f.ext_tag_length, tvb, 1, 1, tvb.uint8(1) - 1);
  item.add(f.ext_tag_number, tvb, 2);
  item.add(f.ext_tag_data, tvb, 3);
  item.addExpert(f.tag_data_undecoded, notImplemented(`802.11 Extension Tag (${name ?? id})`));
}

/** Adds the element at `offset`, and returns its length. */
export function addElement(tree: Item, tvb: Tvb, offset: number, element: Element): number {
  const [id, length] = [tvb.uint8(offset), tvb.uint8(offset + 1)];
  const whole = tvb.subset(offset, Math.min(2 + length, tvb.reportedRemaining(offset)));
  if (id === EXTENSION && length > 0) {
    addExtension(tree, whole);
    return 2 + length;
  }
  const name = nameOfValue(f.tag_number, id);
  const cursor = tree
    .add(f.tag, tvb, offset, 2 + length)
    .appendText(`: ${name ?? `Unknown (${id})`}`)
    .cursor(whole);
  const numberItem = cursor.add(f.tag_number);
  const lengthItem = cursor.add(f.tag_length, 1);
  if (length > cursor.remaining) lengthItem.addExpert(f.tag_length_bad, "Tag Length is longer than remaining payload");
  const layout = ELEMENTS[id];
  if (layout) addLayout(cursor, layout, element);
  else {
    numberItem.addExpert(f.tag_data_undecoded, notImplemented(`802.11 IE Tag (${name ?? `(${id})`})`));
    cursor.add(f.tag_data, length);
    cursor.tree.appendText(": Undecoded");
  }
  return 2 + length;
}
