import { nameOfValue } from "@thresher/ftypes";
import type { Field } from "@thresher/proto-tree";
import {
  addLayout,
  type Layout,
  type LayoutStep,
  type Layouts,
  nested,
  remainder,
  sized,
  untilEnd,
} from "../../toolkit/layout.ts";
import { type Element, type ElementStep, quietBitmask } from "./element.ts";
import { managementFields as f } from "./fields.ts";
import { accessPointQosFlags, atherosFlags, stationQosFlags } from "./flags.ts";
import { keyData, wpa } from "./security.ts";
import { draftHtCapabilities, draftHtOperation } from "./throughput.ts";
import { setupAttributes } from "./wps.ts";

const Oui = {
  microsoft: 0x0050f2,
  ieee80211: 0x000fac,
  epigram: 0x00904c,
  atheros: 0x00037f,
  cisco: 0x004096,
} as const;
/** The management frames that only a station sends. */
const STATION_SUBTYPES = [0, 2, 4];
const PARAMETER_ELEMENT = 1;

/** A code whose name joins the element's label, and then the layout that it selects. */
function kind(field: Field<"uint8">, layouts: Layouts<Element>): ElementStep {
  return (cursor, element) => {
    const code = cursor.read(field);
    cursor.tree.appendText(() => `: ${nameOfValue(field, code) ?? `Unknown ${code}`}`);
    addLayout(cursor, layouts[code] ?? [], element);
  };
}

const accessCategory = nested(f.wfa_ie_wme_acp, 4, ({ tree, tvb, offset }) => {
  const [first, exponents] = [tvb.uint8(offset), tvb.uint8(offset + 1)];
  const [low, high, category] = [exponents & 0x0f, exponents >> 4, (first >> 5) & 3];
  tree.addBitmask(
    f.wfa_ie_wme_acp_aci_aifsn,
    tvb,
    offset,
    [f.wfa_ie_wme_acp_aifsn, f.wfa_ie_wme_acp_acm, f.wfa_ie_wme_acp_aci, f.wfa_ie_wme_acp_reserved],
    { summary: "none" },
  );
  const window = tree.addBitmask(
    f.wfa_ie_wme_acp_ecw,
    tvb,
    offset + 1,
    [f.wfa_ie_wme_acp_ecw_max, f.wfa_ie_wme_acp_ecw_min],
    { summary: "none" },
  );
  window.addValue(f.wfa_ie_wme_acp_cw_max, tvb, offset + 1, 1, 2 ** high - 1);
  window.addValue(f.wfa_ie_wme_acp_cw_min, tvb, offset + 1, 1, 2 ** low - 1);
  const limit = tree.read(f.wfa_ie_wme_acp_txop_limit, tvb, offset + 2);
  tree.appendText(
    () =>
      ` ACI ${category} (${nameOfValue(f.wfa_ie_wme_acp_aci, category)}), ACM ${first & 0x10 ? "yes" : "no"}, AIFSN ${first & 0x0f}`,
  );
  tree.appendText(() => `, ECWmin/max ${low}/${high} (CWmin/max ${2 ** low - 1}/${2 ** high - 1}), TXOP ${limit}`);
});

const stationQos = quietBitmask(f.wfa_ie_wme_qos_info, stationQosFlags);
const accessPointQos = quietBitmask(f.wfa_ie_wme_qos_info, accessPointQosFlags);
const qosInfo: ElementStep = (cursor, { header }) =>
  (STATION_SUBTYPES.includes(header?.subtype ?? -1) ? stationQos : accessPointQos)(cursor, undefined);

export const channelAccess: Layout<Element> = [qosInfo, sized(f.wfa_ie_wme_reserved, 1), untilEnd(accessCategory)];

const multimedia = kind(f.wfa_ie_wme_subtype, {
  0: [f.wfa_ie_wme_version, qosInfo],
  [PARAMETER_ELEMENT]: [f.wfa_ie_wme_version, channelAccess],
});

const atheros = kind(f.atheros_ie_type, {
  1: [
    f.atheros_ie_subtype,
    f.atheros_ie_version,
    quietBitmask(f.atheros_ie_advcap_cap, atherosFlags),
    f.atheros_ie_advcap_defkey,
  ],
});

const Aironet = { version: 3, frameProtection: 20 } as const;

const aironet: LayoutStep = (cursor) => {
  const type = cursor.read(f.aironet_type);
  const { tree } = cursor;
  if (type === Aironet.version) tree.appendText(`: Aironet CCX version = ${cursor.read(f.aironet_version)}`);
  else if (type === Aironet.frameProtection)
    tree.appendText(`: Aironet Client MFP ${cursor.read(f.aironet_clientmfp) ? "Enabled" : "Disabled"}`);
  else {
    cursor.add(f.aironet_data, cursor.remaining);
    tree.appendText(() => `: Aironet ${nameOfValue(f.aironet_type, type) ?? "Unknown"} (${type})`);
  }
};

/** From the byte after the OUI on. */
const VENDORS: Layouts<Element> = {
  [Oui.microsoft]: kind(f.wfa_ie_type, { 1: wpa, 2: multimedia, 4: setupAttributes }),
  [Oui.epigram]: kind(f.vs_pren_type, { 51: draftHtCapabilities, 52: draftHtOperation }),
  [Oui.ieee80211]: keyData,
  [Oui.atheros]: atheros,
  [Oui.cisco]: aironet,
};

export const vendorSpecific: ElementStep = (cursor, element) => {
  const oui = cursor.read(f.tag_oui, 3, "big");
  cursor.tree.appendText(() => `: ${element.packet.names.vendor(oui) ?? "(null)"}`);
  if (cursor.remaining === 0) return;
  cursor.tree.add(f.tag_vendor_oui_type, cursor.tvb, cursor.offset);
  addLayout(cursor, VENDORS[oui] ?? remainder(f.tag_vendor_data), element);
};
