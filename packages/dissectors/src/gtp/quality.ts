// The quality of service profile, 3GPP TS 24.008 section 10.5.6.5.
import { nameOfValue } from "@thresher/ftypes";
import { type Cursor, defineFields, expert, type Field, flag, uint8, uint16 } from "@thresher/proto-tree";
import { bitFields, type Layout, type LayoutStep, optional } from "../toolkit/layout.ts";

const LARGEST_PLAIN_SDU = 150;

export const qualityFields = defineFields("gtp", {
  qos_umts_length: uint16("Length"),
  qos_al_ret_priority: uint8("Allocation/Retention priority"),
  qos_spare1: uint8("Spare", { mask: 0xc0 }),
  qos_delay: uint8("QoS delay", {
    mask: 0x38,
    names: {
      0: "Subscribed delay class (in MS to network direction)",
      1: "Delay class 1",
      2: "Delay class 2",
      3: "Delay class 3",
      4: "Delay class 4 (best effort)",
      7: "Reserved",
    },
  }),
  qos_reliability: uint8("QoS reliability", {
    mask: 0x7,
    names: {
      0: "Subscribed reliability class (in MS to network direction)",
      1: "Acknowledged GTP, LLC, and RLC; Protected data",
      2: "Unacknowledged GTP, Ack LLC/RLC, Protected data",
      3: "Unacknowledged GTP/LLC, Ack RLC, Protected data",
      4: "Unacknowledged GTP/LLC/RLC, Protected data",
      5: "Unacknowledged GTP/LLC/RLC, Unprotected data",
      7: "Reserved",
    },
  }),
  qos_peak: uint8("QoS peak", {
    mask: 0xf0,
    names: {
      0: "Subscribed peak throughput (in MS to network direction)",
      1: "Up to 1 000 oct/s",
      2: "Up to 2 000 oct/s",
      3: "Up to 4 000 oct/s",
      4: "Up to 8 000 oct/s",
      5: "Up to 16 000 oct/s",
      6: "Up to 32 000 oct/s",
      7: "Up to 64 000 oct/s",
      8: "Up to 128 000 oct/s",
      9: "Up to 256 000 oct/s",
      10: "Reserved",
      11: "Reserved",
      12: "Reserved",
      13: "Reserved",
      14: "Reserved",
      15: "Reserved",
    },
  }),
  qos_spare2: uint8("Spare", { mask: 0x8 }),
  qos_precedence: uint8("QoS precedence", {
    mask: 0x7,
    names: {
      0: "Subscribed precedence (in MS to network direction)",
      1: "High priority",
      2: "Normal priority",
      3: "Low priority",
      7: "Reserved",
    },
  }),
  qos_spare3: uint8("Spare", { mask: 0xe0 }),
  qos_mean: uint8("QoS mean", {
    mask: 0x1f,
    names: {
      0: "Subscribed mean throughput (in MS to network direction)",
      1: "100 oct/h",
      2: "200 oct/h",
      3: "500 oct/h",
      4: "1 000 oct/h",
      5: "2 000 oct/h",
      6: "5 000 oct/h",
      7: "10 000 oct/h",
      8: "20 000 oct/h",
      9: "50 000 oct/h",
      10: "100 000 oct/h",
      11: "200 000 oct/h",
      12: "500 000 oct/h",
      13: "1 000 000 oct/h",
      14: "2 000 000 oct/h",
      15: "5 000 000 oct/h",
      16: "10 000 000 oct/h",
      17: "20 000 000 oct/h",
      18: "50 000 000 oct/h",
      19: "Reserved",
      20: "Reserved",
      21: "Reserved",
      22: "Reserved",
      23: "Reserved",
      24: "Reserved",
      25: "Reserved",
      26: "Reserved",
      27: "Reserved",
      28: "Reserved",
      29: "Reserved",
      30: "Reserved",
      31: "Best effort",
    },
  }),
  qos_traf_class: uint8("Traffic class", {
    mask: 0xe0,
    names: {
      0: "Subscribed traffic class (in MS to network direction)",
      1: "Conversational class",
      2: "Streaming class",
      3: "Interactive class",
      4: "Background class",
      7: "Reserved",
    },
  }),
  qos_del_order: uint8("Delivery order", {
    mask: 0x18,
    names: {
      0: "Subscribed delivery order (in MS to network direction)",
      1: "With delivery order ('yes')",
      2: "Without delivery order ('no')",
      3: "Reserved",
    },
  }),
  qos_del_err_sdu: uint8("Delivery of erroneous SDU", {
    mask: 0x7,
    names: {
      0: "Subscribed delivery of erroneous SDUs (in MS to network direction)",
      1: "No detect ('-')",
      2: "Erroneous SDUs are delivered ('yes')",
      3: "Erroneous SDUs are not delivered ('no')",
      7: "Reserved",
    },
  }),
  qos_max_sdu_size: uint8("Maximum SDU size", {
    names: {
      0: "Subscribed maximum SDU size (in MS to network direction",
      151: "1502 octets",
      152: "1510 octets",
      153: "1520 octets",
    },
  }),
  qos_max_ul: uint8("Maximum bit rate for uplink", {
    names: { 0: "Subscribed maximum bit rate for uplink (in MS to network direction)", 255: "0 kbps" },
  }),
  qos_max_dl: uint8("Maximum bit rate for downlink", {
    names: { 0: "Subscribed maximum bit rate for downlink (in MS to network direction)", 255: "0 kbps" },
  }),
  qos_res_ber: uint8("Residual BER", {
    mask: 0xf0,
    names: {
      0: "Subscribed residual BER (in MS to network direction)",
      1: "1/20 = 5x10^-2",
      2: "1/100 = 1x10^-2",
      3: "1/200 = 5x10^-3",
      4: "1/250 = 4x10^-3",
      5: "1/1 000 = 1x10^-3",
      6: "1/10 000 = 1x10^-4",
      7: "1/100 000 = 1x10^-5",
      8: "1/1 000 000 = 1x10^-6",
      9: "3/50 000 000 = 6x10^-8",
      15: "Reserved",
    },
  }),
  qos_sdu_err_ratio: uint8("SDU Error ratio", {
    mask: 0xf,
    names: {
      0: "Subscribed SDU error ratio (in MS to network direction)",
      1: "1/100 = 1x10^-2",
      2: "7/1000 = 7x10^-3",
      3: "1/1 000 = 1x10^-3",
      4: "1/10 000 = 1x10^-4",
      5: "1/100 000 = 1x10^-5",
      6: "1/1 000 000 = 1x10^-6",
      7: "1/10 = 1x10^-1",
      15: "Reserved",
    },
  }),
  qos_trans_delay: uint8("Transfer delay", {
    mask: 0xfc,
    names: {
      0: "Subscribed Transfer Delay (in MS to network direction)",
      1: "10 ms",
      2: "20 ms",
      3: "30 ms",
      4: "40 ms",
      5: "50 ms",
      6: "60 ms",
      7: "70 ms",
      8: "80 ms",
      9: "90 ms",
      10: "100 ms",
      11: "110 ms",
      12: "120 ms",
      13: "130 ms",
      14: "140 ms",
      15: "150 ms",
      16: "200 ms",
      17: "250 ms",
      18: "300 ms",
      19: "350 ms",
      20: "400 ms",
      21: "450 ms",
      22: "500 ms",
      23: "550 ms",
      24: "600 ms",
      25: "650 ms",
      26: "700 ms",
      27: "750 ms",
      28: "800 ms",
      29: "850 ms",
      30: "900 ms",
      31: "950 ms",
      32: "1000 ms",
      33: "1100 ms",
      34: "1200 ms",
      35: "1300 ms",
      36: "1400 ms",
      37: "1500 ms",
      38: "1600 ms",
      39: "1700 ms",
      40: "1800 ms",
      41: "1900 ms",
      42: "2000 ms",
      43: "2100 ms",
      44: "2200 ms",
      45: "2300 ms",
      46: "2400 ms",
      47: "2500 ms",
      48: "2600 ms",
      49: "2700 ms",
      50: "2800 ms",
      51: "2900 ms",
      52: "3000 ms",
      53: "3100 ms",
      54: "3200 ms",
      55: "3300 ms",
      56: "3400 ms",
      57: "3500 ms",
      58: "3600 ms",
      59: "3700 ms",
      60: "3800 ms",
      61: "3900 ms",
      62: "4000 ms",
      63: "Reserved",
    },
  }),
  qos_traf_handl_prio: uint8("Traffic handling priority", {
    mask: 0x3,
    names: {
      0: "Subscribed traffic handling priority (in MS to network direction)",
      1: "Priority level 1",
      2: "Priority level 2",
      3: "Priority level 3",
    },
  }),
  qos_guar_ul: uint8("Guaranteed bit rate for uplink", {
    names: { 0: "Subscribed guaranteed bit rate for uplink (in MS to network direction)", 255: "0 kbps" },
  }),
  qos_guar_dl: uint8("Guaranteed bit rate for downlink", {
    names: { 0: "Subscribed guaranteed bit rate for downlink (in MS to network direction)", 255: "0 kbps" },
  }),
  qos_spare4: uint8("Spare", { mask: 0xe0 }),
  sig_ind: flag("Signalling Indication", 0x10, {
    states: ["Optimised for signalling traffic", "Not optimised for signalling traffic"],
  }),
  src_stat_desc: uint8("Source Statistics Descriptor", { mask: 0xf, names: { 0: "unknown", 1: "speech" } }),
  usualMaximum: expert("note", "protocol", "Use the value indicated by the Maximum bit rate", "max_bit_rate_value"),
  usualGuarantee: expert(
    "note",
    "protocol",
    "Use the value indicated by the Guaranteed bit rate",
    "guaranteed_bit_rate_value",
  ),
});
const f = qualityFields;

function addSduSize(cursor: Cursor): void {
  const code = cursor.tvb.uint8(cursor.offset);
  if (code === 0 || code > LARGEST_PLAIN_SDU) cursor.add(f.qos_max_sdu_size);
  else cursor.addValue(f.qos_max_sdu_size, 1, 10 * code).setValueText(`${10 * code} octets`);
}

const bitRate =
  (field: Field<"uint8" | "uint16" | "uint32">): LayoutStep =>
  (cursor) => {
    const code = cursor.tvb.uint8(cursor.offset);
    if (nameOfValue(field, code) !== undefined) return cursor.add(field, 1);
    const rate = code < 64 ? code : code < 128 ? 64 + 8 * (code - 64) : 576 + 64 * (code - 128);
    return cursor.addValue(field, 1, rate).setValueText(`${rate} kbps`);
  };

const extendedRate =
  (field: Field<"uint8" | "uint16" | "uint32">, unused: Field, octet: number): LayoutStep =>
  (cursor) => {
    const { tree, tvb, offset } = cursor;
    const code = tvb.uint8(offset);
    cursor.skip(1);
    if (code === 0)
      return tree.addExpertItem(unused, tvb, offset, 1, `Ext ${field.title}: Use the value in octet ${octet}`);
    const [rate, unit] =
      code <= 0x4a
        ? [8600 + 100 * code, "kbps"]
        : code <= 0xba
          ? [16 + code - 0x4a, "Mbps"]
          : [128 + 2 * (code - 0xba), "Mbps"];
    return tree.addValue(field, tvb, offset, 1, rate).setText(`Ext ${field.title}: ${rate} ${unit}`);
  };

export const QUALITY: Layout = [
  f.qos_al_ret_priority,
  bitFields(1, [f.qos_spare1, f.qos_delay, f.qos_reliability]),
  bitFields(1, [f.qos_peak, f.qos_spare2, f.qos_precedence]),
  bitFields(1, [f.qos_spare3, f.qos_mean]),
  optional(
    [
      bitFields(1, [f.qos_traf_class, f.qos_del_order, f.qos_del_err_sdu]),
      addSduSize,
      bitRate(f.qos_max_ul),
      bitRate(f.qos_max_dl),
      bitFields(1, [f.qos_res_ber, f.qos_sdu_err_ratio]),
      bitFields(1, [f.qos_trans_delay, f.qos_traf_handl_prio]),
      bitRate(f.qos_guar_ul),
      bitRate(f.qos_guar_dl),
    ],
    bitFields(1, [f.qos_spare4, f.sig_ind, f.src_stat_desc]),
    extendedRate(f.qos_max_dl, f.usualMaximum, 9),
    extendedRate(f.qos_guar_dl, f.usualGuarantee, 13),
    extendedRate(f.qos_max_ul, f.usualMaximum, 8),
    extendedRate(f.qos_guar_ul, f.usualGuarantee, 12),
  ),
];
