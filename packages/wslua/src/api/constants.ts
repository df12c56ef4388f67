import { ONE_MORE_SEGMENT, UNTIL_END_OF_STREAM } from "@thresher/epan";
import { FIELD_TYPES, type FieldType, typeInfo } from "@thresher/ftypes";
import { EXPERT_GROUPS, type ExpertGroup, SEVERITIES, type Severity } from "@thresher/proto-tree";
import { type Installer, mapEntries } from "../binding/define.ts";
import { ENCODING_CONSTANTS, MENU_CONSTANTS } from "../tables/globals.ts";
import { ENCAPSULATION_NAMES, FILE_TYPES } from "../tables/wiretap.ts";
import { numbered } from "../tables/words.ts";

export const BASES: Readonly<Record<string, number>> = {
  ...numbered(`NONE DEC HEX OCT DEC_HEX HEX_DEC CUSTOM EXP DOT DASH COLON SPACE NETMASK
    PT_UDP PT_TCP PT_DCCP PT_SCTP OUI LOCAL UTC DOY_UTC NTP_UTC`),
  RANGE_STRING: 0x100,
  UNIT_STRING: 0x1000,
};

/** A type's key in `ftypes`. */
export const typeKey = (type: FieldType): string => typeInfo(type).name.slice("FT_".length);

export const FIELD_TYPE_NUMBERS: Readonly<Record<string, number>> = numbered(FIELD_TYPES.map(typeKey).join(" "));

export const PRESENCE_FLAGS = { TS: 1, CAP_LEN: 2, INTERFACE_ID: 4, SECTION_NUMBER: 8 } as const;
export const PER_PACKET_ENCAPSULATION = -1;

const SEVERITY_KEYS: Readonly<Record<string, Severity>> = {
  COMMENT: "comment",
  CHAT: "chat",
  NOTE: "note",
  WARN: "warning",
  ERROR: "error",
};
const GROUP_KEYS: Readonly<Record<string, ExpertGroup>> = {
  CHECKSUM: "checksum",
  SEQUENCE: "sequence",
  RESPONSE_CODE: "response",
  REQUEST_CODE: "request",
  UNDECODED: "undecoded",
  REASSEMBLE: "reassemble",
  MALFORMED: "malformed",
  DEBUG: "debug",
  PROTOCOL: "protocol",
  SECURITY: "security",
  COMMENTS_GROUP: "comment",
  DECRYPTION: "decryption",
  ASSUMPTION: "assumption",
  DEPRECATED: "deprecated",
};

/** The level that two of Lua's numbers stand for, if both are valid. */
export function expertLevel(group: number, severity: number): { group: ExpertGroup; severity: Severity } | undefined {
  const foundGroup = Object.values(GROUP_KEYS).find((key) => EXPERT_GROUPS[key].value === group);
  const foundSeverity = Object.values(SEVERITY_KEYS).find((key) => SEVERITIES[key].value === severity);
  return foundGroup && foundSeverity && { group: foundGroup, severity: foundSeverity };
}

function prefixed(prefix: string, entries: Readonly<Record<string, number>>): Record<string, number> {
  return Object.fromEntries(Object.entries(entries).map(([key, value]) => [prefix + key, value]));
}

export const constants: Installer = ({ vm }) => {
  const groups = mapEntries(GROUP_KEYS, (key) => EXPERT_GROUPS[key].value);
  const severities = mapEntries(SEVERITY_KEYS, (key) => SEVERITIES[key].value);
  const precisions = { SEC: 0, DSEC: 1, CSEC: 2, MSEC: 3, USEC: 6, NSEC: 9 };
  const encapsulations = vm.table({ PER_PACKET: PER_PACKET_ENCAPSULATION, ...numbered(ENCAPSULATION_NAMES.join(" ")) });
  const fileTypes = Object.fromEntries(FILE_TYPES.flatMap(([, , key], number) => (key ? [[key, number]] : [])));
  vm.globals.assign({
    ...ENCODING_CONSTANTS,
    ...MENU_CONSTANTS,
    ...prefixed("PI_", { ...groups, ...severities, SEVERITY_MASK: 0xf00000, GROUP_MASK: 0xff000000 }),
    ...prefixed("P2P_DIR_", numbered("UNKNOWN SENT RECV", -1)),
    DESEGMENT_ONE_MORE_SEGMENT: ONE_MORE_SEGMENT,
    DESEGMENT_UNTIL_FIN: UNTIL_END_OF_STREAM,
    base: vm.table(BASES),
    expert: vm.table({ group: vm.table(groups), severity: vm.table(severities) }),
    frametype: vm.table(numbered("NONE REQUEST RESPONSE ACK DUP_ACK RETRANS_PREV RETRANS_NEXT")),
    ftypes: vm.table(FIELD_TYPE_NUMBERS),
    wtap: encapsulations,
    wtap_comments: vm.table({ PER_SECTION: 1, PER_INTERFACE: 2, PER_PACKET: 4 }),
    wtap_encaps: encapsulations,
    wtap_filetypes: vm.table({ UNKNOWN: -1, ...fileTypes, ...prefixed("TSPREC_", precisions) }),
    wtap_presence_flags: vm.table(PRESENCE_FLAGS),
    wtap_rec_types: vm.table(
      numbered("PACKET FT_SPECIFIC_EVENT FT_SPECIFIC_REPORT SYSCALL SYSTEMD_JOURNAL_EXPORT CUSTOM_BLOCK"),
    ),
    wtap_tsprecs: vm.table(precisions),
  });
};
