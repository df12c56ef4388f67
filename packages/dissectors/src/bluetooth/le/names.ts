import type { ValueNames } from "@thresher/ftypes";

export const CONTROL_REJECT_OPCODE_NAMES: ValueNames = {
  0: "LL_CONNECTION_UPDATE_IND",
  1: "LL_CHANNEL_MAP_IND",
  2: "LL_TERMINATE_IND",
  3: "LL_ENC_REQ",
  4: "LL_ENC_RSP",
  5: "LL_START_ENC_REQ",
  6: "LL_START_ENC_RSP",
  7: "LL_UNKNOWN_RSP",
  8: "LL_FEATURE_REQ",
  9: "LL_FEATURE_RSP",
  10: "LL_PAUSE_ENC_REQ",
  11: "LL_PAUSE_ENC_RSP",
  12: "LL_VERSION_IND",
  13: "LL_REJECT_IND",
  14: "LL_SLAVE_FEATURE_REQ",
  15: "LL_CONNECTION_PARAM_REQ",
  16: "LL_CONNECTION_PARAM_RSP",
  17: "LL_REJECT_EXT_IND",
  18: "LL_PING_REQ",
  19: "LL_PING_RSP",
  20: "LL_LENGTH_REQ",
  21: "LL_LENGTH_RSP",
  22: "LL_PHY_REQ",
  23: "LL_PHY_RSP",
  24: "LL_PHY_UPDATE_IND",
  25: "LL_MIN_USED_CHANNELS_IND",
  26: "LL_CTE_REQ",
  27: "LL_CTE_RSP",
  28: "LL_PERIODIC_SYNC_IND",
  29: "LL_CLOCK_ACCURACY_REQ",
  30: "LL_CLOCK_ACCURACY_RSP",
  31: "LL_CIS_REQ",
  32: "LL_CIS_RSP",
  33: "LL_CIS_IND",
  34: "LL_CIS_TERMINATE_IND",
  35: "LL_POWER_CONTROL_REQ",
  36: "LL_POWER_CONTROL_RSP",
  37: "LL_POWER_CHANGE_IND",
};

export const CONTROL_SLEEP_CLOCK_ACCURACY_NAMES: ValueNames = {
  0: "251 ppm to 500 ppm",
  1: "151 ppm to 250 ppm",
  2: "101 ppm to 150 ppm",
  3: "76 ppm to 100 ppm",
  4: "51 ppm to 75 ppm",
  5: "31 ppm to 50 ppm",
  6: "21 ppm to 30 ppm",
  7: "0 ppm to 20 ppm",
};

export const DATA_HEADER_CTE_INFO_TYPE_NAMES: ValueNames = {
  0: "AoA Constant Tone Extension",
  1: "AoD Constant Tone Extension with 1 usec slots",
  2: "AoD Constant Tone Extension with 2 usec slots",
  3: "Reserved for future use",
};

export const DATA_HEADER_LLID_NAMES: ValueNames = {
  1: "Continuation fragment of an L2CAP message, or an Empty PDU",
  2: "Start of an L2CAP message or a complete L2CAP message with no fragmentation",
  3: "Control PDU",
  0: "Unframed CIS Data PDU; end fragment of an SDU or a complete SDU",
};

export const PDU_TYPE_NAMES: ValueNames = {
  0: "Advertising or Data (Unspecified Direction)",
  1: "Auxiliary Advertising",
  2: "Data, Master to Slave",
  3: "Data, Slave to Master",
  4: "Connected Isochronous, Master to Slave",
  5: "Connected Isochronous, Slave to Master",
  6: "Broadcast Isochronous",
  7: "Reserved",
};
