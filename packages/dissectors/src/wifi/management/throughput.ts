// The elements of 802.11n and 802.11ac.

import type { Field } from "@thresher/proto-tree";
import { addLayout, bitFields, type Layout, type LayoutStep, nested, optional } from "../../toolkit/layout.ts";
import { plural } from "../../toolkit/text.ts";
import { quietBitmask } from "./element.ts";
import { managementFields as f } from "./fields.ts";
import {
  aggregationFlags,
  antennaFlags,
  basicMcsMap,
  beamformingFlags,
  extendedHtFlags,
  htFlags,
  receiveMcsMap,
  transmitMcsMap,
  vhtFlags,
} from "./flags.ts";

const MCS_MASKS = [
  [
    0,
    [
      f.ht_mcsset_rxbitmask_0to7,
      f.ht_mcsset_rxbitmask_8to15,
      f.ht_mcsset_rxbitmask_16to23,
      f.ht_mcsset_rxbitmask_24to31,
    ],
  ],
  [4, [f.ht_mcsset_rxbitmask_32, f.ht_mcsset_rxbitmask_33to38, f.ht_mcsset_rxbitmask_39to52]],
  [6, [f.ht_mcsset_rxbitmask_53to76]],
] as const;

const receivableSchemes: LayoutStep = ({ tree, tvb, offset }) => {
  const streams = Array.from(tvb.bytes(offset, 4)).findLastIndex(Boolean) + 1;
  tree.appendText(`: ${streams === 0 ? "Reserved:8" : plural(streams, "spatial stream")}`);
  for (const [at, fields] of MCS_MASKS) tree.addFlags(fields, tvb, offset + at, 4);
};

const transmitSchemes: LayoutStep = ({ tree, tvb, offset }) => {
  tree.addFlags([f.ht_mcsset_txsetdefined, f.ht_mcsset_txrxmcsnotequal], tvb, offset, 1);
  const flags = tvb.uint8(offset);
  const streams = flags & 2 ? ((flags >> 2) & 3) + 1 : Array.from(tvb.bytes(offset - 12, 4)).findLastIndex(Boolean) + 1;
  tree
    .add(f.ht_mcsset_txmaxss, tvb, offset, 1)
    .appendText(`, ${flags & 1 ? plural(streams, "spatial stream") : "TX MCS Set Not Defined"}`);
  tree.add(f.ht_mcsset_txunequalmod, tvb, offset, 1);
};

function mcsSet(field: Field, name: string): LayoutStep {
  return (cursor) => {
    const { tvb, offset } = cursor;
    const set = cursor.add(field, 16).appendText(`: ${name}`).cursor(tvb, offset);
    addLayout(
      set,
      [nested(f.ht_mcsset_rxbitmask, 10, receivableSchemes), f.ht_mcsset_highestdatarate, transmitSchemes],
      undefined,
    );
  };
}

function capabilities(
  info: Field,
  aggregation: Field,
  set: Field,
  extended: Field,
  beamforming: Field,
  antennas: Field,
): Layout {
  return [
    quietBitmask(info, htFlags),
    quietBitmask(aggregation, aggregationFlags),
    mcsSet(set, "MCS Set"),
    quietBitmask(extended, extendedHtFlags),
    quietBitmask(beamforming, beamformingFlags),
    quietBitmask(antennas, antennaFlags),
  ];
}

export const htCapabilities: Layout = capabilities(
  f.ht_capabilities,
  f.ht_ampduparam,
  f.ht_mcsset,
  f.htex_capabilities,
  f.txbf,
  f.asel,
);
/** As vendors sent them before the standard was final. */
export const draftHtCapabilities: Layout = capabilities(
  f.vs_ht_capabilities,
  f.vs_ht_ampduparam,
  f.vs_ht_mcsset,
  f.vs_htex_capabilities,
  f.vs_txbf,
  f.vs_asel,
);

export const htOperation: Layout = [
  f.ht_info_primarychannel,
  quietBitmask(f.ht_info_delim1, [
    f.ht_info_secchanoffset,
    f.ht_info_chanwidth,
    f.ht_info_rifs,
    f.ht_info_reserved_b4_b7,
  ]),
  quietBitmask(f.ht_info_delim2, [
    f.ht_info_ht_protection,
    f.ht_info_greenfield,
    f.ht_info_reserved_b11,
    f.ht_info_obssnonht,
    f.ht_info_chan_center_freq_seg_2,
    f.ht_info_reserved_b21_b23,
  ]),
  quietBitmask(f.ht_info_delim3, [
    f.ht_info_reserved_b24_b29,
    f.ht_info_dualbeacon,
    f.ht_info_dualcts,
    f.ht_info_secondarybeacon,
    f.ht_info_lsigprotsupport,
    f.ht_info_pco_active,
    f.ht_info_pco_phase,
    f.ht_info_reserved_b36_b39,
  ]),
  mcsSet(f.ht_mcsset, "Basic MCS Set"),
];

export const draftHtOperation: Layout = [
  f.hta_control_channel,
  quietBitmask(f.hta_capabilities, [
    f.hta_capabilities_ext_chan_offset,
    f.hta_capabilities_rec_tx_width,
    f.hta_capabilities_rifs_mode,
    f.hta_capabilities_controlled_access,
    f.hta_capabilities_service_interval,
  ]),
  quietBitmask(f.hta_word, [f.hta_capabilities_operating_mode, f.hta_capabilities_non_gf_devices]),
  quietBitmask(f.hta_word, [
    f.hta_capabilities_basic_stbc_mcs,
    f.hta_capabilities_dual_stbc_protection,
    f.hta_capabilities_secondary_beacon,
    f.hta_capabilities_lsig_txop_protection,
    f.hta_capabilities_pco_active,
    f.hta_capabilities_pco_phase,
  ]),
  mcsSet(f.vs_ht_mcsset, "MCS Set"),
];

export const vhtCapabilities: Layout = [
  quietBitmask(f.vht_capabilities, vhtFlags),
  nested(f.vht_mcsset, 8, [
    quietBitmask(f.vht_mcsset_rxmcsmap, receiveMcsMap),
    bitFields(2, [f.vht_mcsset_rxhighestlonggirate, f.vht_mcsset_max_nsts_total]),
    quietBitmask(f.vht_mcsset_txmcsmap, transmitMcsMap),
    bitFields(2, [f.vht_mcsset_txhighestlonggirate, f.vht_ncsset_ext_nss_bw_cap, f.vht_ncsset_reserved]),
  ]),
];

export const vhtOperation: Layout = [
  nested(f.vht_op, 3, [f.vht_op_channelwidth, f.vht_op_channelcenter0, f.vht_op_channelcenter1]),
  quietBitmask(f.vht_op_basicmcsmap, basicMcsMap),
];

export const powerEnvelope: Layout = [
  quietBitmask(f.vht_tpe_pwr_info, [f.vht_tpe_pwr_info_count, f.vht_tpe_pwr_info_unit, f.vht_tpe_pwr_info_reserved]),
  optional(f.vht_tpe_pwr_constr_20, f.vht_tpe_pwr_constr_40, f.vht_tpe_pwr_constr_80, f.vht_tpe_pwr_constr_160),
];
