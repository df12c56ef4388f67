import type { ValueNames } from "@thresher/ftypes";

/** The IANA private enterprise numbers that captures most often hold. */
export const ENTERPRISE_NAMES: ValueNames = {
  0: "Reserved",
  2: "IBM (https://w3.ibm.com/standards )",
  9: "ciscoSystems",
  11: "Hewlett-Packard",
  43: "3Com",
  193: "Ericsson AB",
  311: "Microsoft",
  2011: "HUAWEI Technology Co.,Ltd",
  2636: "Juniper Networks, Inc.",
  3561: "Broadband Forum (previously 'DSL Forum')",
  4491: "Cable Television Laboratories, Inc.",
  8072: "net-snmp",
  10415: "3GPP",
  32473: "Example Enterprise Number for Documentation Use",
};
