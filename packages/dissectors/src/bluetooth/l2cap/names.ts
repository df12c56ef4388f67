import type { RangeNames, ValueNames } from "@thresher/ftypes";

export const CID_NAMES: RangeNames = [
  [0x0, 0x0, "Null identifier"],
  [0x1, 0x1, "L2CAP Signaling Channel"],
  [0x2, 0x2, "Connectionless Channel"],
  [0x3, 0x3, "AMP Manager Protocol"],
  [0x4, 0x4, "Attribute Protocol"],
  [0x5, 0x5, "Low Energy L2CAP Signaling Channel"],
  [0x6, 0x6, "Security Manager Protocol"],
  [0x7, 0x3e, "Reserved"],
  [0x3f, 0x3f, "AMP Test Manager"],
  [0x40, 0xffff, "Dynamically Allocated Channel"],
];

export const CMD_CODE_NAMES: ValueNames = {
  1: "Command Reject",
  2: "Connection Request",
  3: "Connection Response",
  4: "Configure Request",
  5: "Configure Response",
  6: "Disconnection Request",
  7: "Disconnection Response",
  8: "Echo Request",
  9: "Echo Response",
  10: "Information Request",
  11: "Information Response",
  12: "Create Channel Request",
  13: "Create Channel Response",
  14: "Move Channel Request",
  15: "Move Channel Response",
  16: "Move Channel Confirmation",
  17: "Move Channel Confirmation Response",
  18: "Connection Parameter Update Request",
  19: "Connection Parameter Update Response",
  20: "LE Credit Based Connection Request",
  21: "LE Credit Based Connection Response",
  22: "LE Flow Control Credit",
};

export const LE_RESULT_NAMES: ValueNames = {
  0: "Connection Successful",
  2: "Connection Refused - LE_PSM Not Supported",
  4: "Connection Refused - No Resources Available",
  5: "Connection Refused - Insufficient Authentication",
  6: "Connection Refused - Insufficient Authorization",
  7: "Connection Refused - Insufficient Encryption Key Size",
  8: "Connection Refused - Insufficient Encryption",
};

export const MOVE_RESULT_NAMES: ValueNames = {
  0: "Success",
  1: "Pending",
  2: "Refused - Controller ID not supported",
  3: "Refused - New Controller ID is same as old",
  4: "Refused - Configuration not supported",
  5: "Refused - Move Channel collision",
  6: "Refused - Channel not allowed to be moved",
};

export const PSM_NAMES: ValueNames = {
  1: "SDP",
  3: "RFCOMM",
  5: "TCS-BIN",
  7: "TCS-BIN-CORDLESS",
  15: "BNEP",
  17: "HID-Control",
  19: "HID-Interrupt",
  21: "UPnP",
  23: "AVCTP-Control",
  25: "AVDTP",
  27: "AVCTP-Browsing",
  29: "UDI_C-Plane",
  31: "ATT",
  33: "3DSP",
  35: "IPSP",
  37: "OTS",
};
