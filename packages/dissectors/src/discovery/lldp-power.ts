// Power over four pairs in LLDP, IEEE 802.3bt.
import { defineFields, type FieldSet, uint8, uint16, uint24 } from "@thresher/proto-tree";
import { bitmask, type Layout } from "../toolkit/layout.ts";

const PLAIN = { summary: "none" } as const;

const f = defineFields("lldp.ieee.802_3", {
  requestedA: uint16("DS PD Requested Power Value Mode A", { name: "bt_ds_pd_requested_power_value_mode_a" }),
  requestedB: uint16("DS PD Requested Power Value Mode B", { name: "bt_ds_pd_requested_power_value_mode_b" }),
  allocatedA: uint16("DS PSE Allocated Power Value Alt A", { name: "bt_ds_pse_allocated_power_value_alt_a" }),
  allocatedB: uint16("DS PSE Allocated Power Value Alt B", { name: "bt_ds_pse_allocated_power_value_alt_b" }),
  status: uint16("Power Status", { name: "bt_power_status", base: "hex" }),
  setup: uint8("System Setup", { name: "bt_system_setup", base: "hex" }),
  type: uint8("Power Type Ext", { name: "bt_power_type_ext", mask: 0xe }),
  available: uint16("PSE Maximum Available Power Value", { name: "bt_pse_maximum_available_power_value" }),
  autoclass: uint8("Autoclass", { name: "bt_autoclass", base: "hex" }),
  down: uint24("Power down", { name: "bt_power_down", base: "hex" }),
  downRequest: uint24("Power down request", { name: "bt_power_down_request", mask: 0xfc0000 }),
  downTime: uint24("Power down time", { name: "bt_power_down_time", mask: 0x3ffff }),
});
const status = defineFields("lldp.ieee.802_3", {
  bt_pse_powering_status: uint16("PSE Powering Status", { mask: 0xc000 }),
  bt_pd_powered_status: uint16("PD Powered Status", { mask: 0x3000 }),
  bt_pse_power_pairs_ext: uint16("PSE Power Pairs ext", { mask: 0xc00 }),
  bt_ds_pwr_class_ext_a: uint16("DS Pwr Class Ext A", { mask: 0x380 }),
  bt_ds_pwr_class_ext_b: uint16("DS Pwr Class Ext B", { mask: 0x70 }),
  bt_pwr_class_ext_: uint16("Pwr Class Ext", { mask: 0xf }),
});
const autoclass = defineFields("lldp.ieee.802_3", {
  bt_pse_autoclass_support: uint8("PSE Autoclass support", { mask: 0x4 }),
  bt_autoclass_completed: uint8("Autoclass Completed", { mask: 0x2 }),
  bt_autoclass_request: uint8("Autoclass Request", { mask: 0x1 }),
  bt_autoclass_reserved: uint8("Autoclass Reserved", { base: "hex", mask: 0xf8 }),
});

export const fourPairFields: readonly FieldSet[] = [f, status, autoclass];
export const FOUR_PAIR_POWER: Layout = [
  f.requestedA,
  f.requestedB,
  f.allocatedA,
  f.allocatedB,
  bitmask(f.status, status, PLAIN),
  bitmask(f.setup, [f.type], PLAIN),
  f.available,
  bitmask(f.autoclass, autoclass, PLAIN),
  bitmask(f.down, [f.downRequest, f.downTime], PLAIN),
];
