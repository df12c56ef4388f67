import type { Packet } from "@thresher/epan";
import { defineFields, type Field, flag } from "@thresher/proto-tree";
import { flagBytes, type LayoutStep, nested } from "../../toolkit/layout.ts";

export const channelFlags = defineFields("btcommon", {
  le_channel_map_0: flag("RF Channel 1 (2404 MHz - Data - 0)", 0x1, { name: "le_channel_map.0" }),
  le_channel_map_1: flag("RF Channel 2 (2406 MHz - Data - 1)", 0x2, { name: "le_channel_map.1" }),
  le_channel_map_2: flag("RF Channel 3 (2408 MHz - Data - 2)", 0x4, { name: "le_channel_map.2" }),
  le_channel_map_3: flag("RF Channel 4 (2410 MHz - Data - 3)", 0x8, { name: "le_channel_map.3" }),
  le_channel_map_4: flag("RF Channel 5 (2412 MHz - Data - 4)", 0x10, { name: "le_channel_map.4" }),
  le_channel_map_5: flag("RF Channel 6 (2414 MHz - Data - 5)", 0x20, { name: "le_channel_map.5" }),
  le_channel_map_6: flag("RF Channel 7 (2416 MHz - Data - 6)", 0x40, { name: "le_channel_map.6" }),
  le_channel_map_7: flag("RF Channel 8 (2418 MHz - Data - 7)", 0x80, { name: "le_channel_map.7" }),
  le_channel_map_8: flag("RF Channel 9 (2420 MHz - Data - 8)", 0x1, { name: "le_channel_map.8" }),
  le_channel_map_9: flag("RF Channel 10 (2422 MHz - Data - 9)", 0x2, { name: "le_channel_map.9" }),
  le_channel_map_10: flag("RF Channel 11 (2424 MHz - Data - 10)", 0x4, { name: "le_channel_map.10" }),
  le_channel_map_11: flag("RF Channel 13 (2428 MHz - Data - 11)", 0x8, { name: "le_channel_map.11" }),
  le_channel_map_12: flag("RF Channel 14 (2430 MHz - Data - 12)", 0x10, { name: "le_channel_map.12" }),
  le_channel_map_13: flag("RF Channel 15 (2432 MHz - Data - 13)", 0x20, { name: "le_channel_map.13" }),
  le_channel_map_14: flag("RF Channel 16 (2434 MHz - Data - 14)", 0x40, { name: "le_channel_map.14" }),
  le_channel_map_15: flag("RF Channel 17 (2436 MHz - Data - 15)", 0x80, { name: "le_channel_map.15" }),
  le_channel_map_16: flag("RF Channel 18 (2438 MHz - Data - 16)", 0x1, { name: "le_channel_map.16" }),
  le_channel_map_17: flag("RF Channel 19 (2440 MHz - Data - 17)", 0x2, { name: "le_channel_map.17" }),
  le_channel_map_18: flag("RF Channel 20 (2442 MHz - Data - 18)", 0x4, { name: "le_channel_map.18" }),
  le_channel_map_19: flag("RF Channel 21 (2444 MHz - Data - 19)", 0x8, { name: "le_channel_map.19" }),
  le_channel_map_20: flag("RF Channel 22 (2446 MHz - Data - 20)", 0x10, { name: "le_channel_map.20" }),
  le_channel_map_21: flag("RF Channel 23 (2448 MHz - Data - 21)", 0x20, { name: "le_channel_map.21" }),
  le_channel_map_22: flag("RF Channel 24 (2450 MHz - Data - 22)", 0x40, { name: "le_channel_map.22" }),
  le_channel_map_23: flag("RF Channel 25 (2452 MHz - Data - 23)", 0x80, { name: "le_channel_map.23" }),
  le_channel_map_24: flag("RF Channel 26 (2454 MHz - Data - 24)", 0x1, { name: "le_channel_map.24" }),
  le_channel_map_25: flag("RF Channel 27 (2456 MHz - Data - 25)", 0x2, { name: "le_channel_map.25" }),
  le_channel_map_26: flag("RF Channel 28 (2458 MHz - Data - 26)", 0x4, { name: "le_channel_map.26" }),
  le_channel_map_27: flag("RF Channel 29 (2460 MHz - Data - 27)", 0x8, { name: "le_channel_map.27" }),
  le_channel_map_28: flag("RF Channel 30 (2462 MHz - Data - 28)", 0x10, { name: "le_channel_map.28" }),
  le_channel_map_29: flag("RF Channel 31 (2464 MHz - Data - 29)", 0x20, { name: "le_channel_map.29" }),
  le_channel_map_30: flag("RF Channel 32 (2466 MHz - Data - 30)", 0x40, { name: "le_channel_map.30" }),
  le_channel_map_31: flag("RF Channel 33 (2468 MHz - Data - 31)", 0x80, { name: "le_channel_map.31" }),
  le_channel_map_32: flag("RF Channel 34 (2470 MHz - Data - 32)", 0x1, { name: "le_channel_map.32" }),
  le_channel_map_33: flag("RF Channel 35 (2472 MHz - Data - 33)", 0x2, { name: "le_channel_map.33" }),
  le_channel_map_34: flag("RF Channel 36 (2474 MHz - Data - 34)", 0x4, { name: "le_channel_map.34" }),
  le_channel_map_35: flag("RF Channel 37 (2476 MHz - Data - 35)", 0x8, { name: "le_channel_map.35" }),
  le_channel_map_36: flag("RF Channel 38 (2478 MHz - Data - 36)", 0x10, { name: "le_channel_map.36" }),
  le_channel_map_37: flag("Reserved", 0x20, { name: "le_channel_map.37" }),
  le_channel_map_38: flag("Reserved", 0x40, { name: "le_channel_map.38" }),
  le_channel_map_39: flag("Reserved", 0x80, { name: "le_channel_map.39" }),
});

/** The five bytes that say which LE channels are in use. Where the last three bits have another use, `bits` is 37. */
export function channelMap(field: Field, bits = 40): LayoutStep<{ readonly packet: Packet }> {
  const layout = nested(field, 5, flagBytes(Object.values(channelFlags).slice(0, bits)));
  return (cursor, context) => {
    context.packet.addLayer("btcommon");
    layout(cursor, context);
  };
}
