// The RSN element, and the WPA element that came before it.

import { formatHex, nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import {
  addLayout,
  bitFields,
  type Layout,
  type LayoutStep,
  type Layouts,
  nested,
  optional,
  remainder,
  sized,
} from "../../toolkit/layout.ts";
import { type Element, type ElementStep, quietBitmask } from "./element.ts";
import { managementFields as f } from "./fields.ts";
import { rsnFlags } from "./flags.ts";

type SuiteFields = readonly [suite: Field<"uint32">, oui: Field, type: Field<"uint8">];

function suiteText({ tvb, offset }: Cursor, type: Field, { packet }: Element): string {
  const vendor = packet.names.vendor(tvb.uint24(offset));
  return `${formatHex(tvb.bytes(offset, 3), ":")}${vendor ? ` (${vendor})` : ""} ${nameOfValue(type, tvb.uint8(offset + 3)) ?? `Unknown ${tvb.uint8(offset + 3)}`}`;
}

function suite([whole, oui, type]: SuiteFields): ElementStep {
  return (cursor, element) => {
    const { tree, tvb, offset } = cursor;
    const item = tree.add(whole, tvb, offset, 4, "big").setValueText(() => suiteText(cursor, type, element));
    item.add(oui, tvb, offset, 3, "big");
    item.add(type, tvb, offset + 3);
    cursor.skip(4);
  };
}

function suites(count: Field<"uint16">, list: Field, fields: SuiteFields): ElementStep {
  const one = suite(fields);
  const named: ElementStep = (cursor, element) =>
    cursor.tree.appendText(() => ` ${suiteText(cursor, fields[2], element)}`);
  return (cursor, element) => {
    const total = cursor.read(count);
    nested(list, 4 * total, Array(Math.min(total, cursor.remaining >> 2)).fill([named, one]))(cursor, element);
  };
}

const keyIdentifiers: LayoutStep = (cursor) => {
  const count = cursor.read(f.rsn_pmkid_count);
  nested(
    f.rsn_pmkid_list,
    16 * count,
    Array(Math.min(count, cursor.remaining >> 4)).fill(sized(f.pmkid_akms, 16)),
  )(cursor, undefined);
};

export const rsn: Layout<Element> = [
  f.rsn_version,
  optional(
    suite([f.rsn_gcs, f.rsn_gcs_oui, f.rsn_gcs_type]),
    suites(f.rsn_pcs_count, f.rsn_pcs_list, [f.rsn_pcs, f.rsn_pcs_oui, f.rsn_pcs_type]),
    suites(f.rsn_akms_count, f.rsn_akms_list, [f.rsn_akms, f.rsn_akms_oui, f.rsn_akms_type]),
    quietBitmask(f.rsn_capabilities, rsnFlags),
    keyIdentifiers,
    suite([f.rsn_gmcs, f.rsn_gmcs_oui, f.rsn_gmcs_type]),
  ),
];

export const wpa: Layout<Element> = [
  f.wfa_ie_wpa_version,
  optional(
    suite([f.wfa_ie_wpa_mcs, f.wfa_ie_wpa_mcs_oui, f.wfa_ie_wpa_mcs_type]),
    suites(f.wfa_ie_wpa_ucs_count, f.wfa_ie_wpa_ucs_list, [
      f.wfa_ie_wpa_ucs,
      f.wfa_ie_wpa_ucs_oui,
      f.wfa_ie_wpa_ucs_type,
    ]),
    suites(f.wfa_ie_wpa_akms_count, f.wfa_ie_wpa_akms_list, [
      f.wfa_ie_wpa_akms,
      f.wfa_ie_wpa_akms_oui,
      f.wfa_ie_wpa_type,
    ]),
  ),
];

const named =
  (name: string): LayoutStep =>
  ({ tree }) =>
    tree.appendText(`: RSN ${name}`);

/** What a handshake's key data holds in vendor elements. */
export const keyData: LayoutStep = (cursor) => {
  const type = cursor.read(f.rsn_ie_kde_data_type, 1);
  addLayout(cursor, KEY_DATA[type] ?? [named("UNKNOWN"), remainder(f.rsn_ie_unknown)], undefined);
};

const KEY_DATA: Layouts = {
  1: [
    named("GTK"),
    bitFields(1, [f.rsn_ie_gtk_kde_key_id, f.rsn_ie_gtk_kde_tx, f.rsn_ie_gtk_kde_res1]),
    f.rsn_ie_gtk_kde_res2,
    remainder(f.rsn_ie_gtk_kde_gtk),
  ],
  4: [named("PMKID"), sized(f.rsn_ie_pmkid, 16)],
  9: [named("IGTK"), f.rsn_ie_igtk_kde_keyid, f.rsn_ie_igtk_kde_ipn, remainder(f.rsn_ie_igtk_kde_igtk)],
};
