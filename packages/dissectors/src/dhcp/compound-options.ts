import { formatHex, formatIPv4, hex } from "@thresher/ftypes";
import {
  bytes,
  defineFields,
  ether,
  expert,
  type Field,
  flag,
  guid,
  ipv4,
  ipv6,
  string,
  stringz,
  uint8,
  uint16,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import { Tvb } from "@thresher/tvbuff";
import { HARDWARE_NAMES } from "../link/names.ts";
import { zeroPadded } from "../toolkit/addresses.ts";
import { addDomainName, readDomainName, shownName } from "../toolkit/domain-name.ts";
import { ENTERPRISE_NAMES } from "../toolkit/enterprises.ts";
import { MESSAGE_TYPE_NAMES, OPTION_NAMES } from "./names.ts";
import { list, type OptionReader, single } from "./simple-options.ts";

const ETHERNET = 1;

export const compoundOptionFields = defineFields("dhcp", {
  hw_type: uint8("Hardware type", { name: "hw.type", base: "hex", names: HARDWARE_NAMES }),
  client_hardware_address: string("Client hardware address"),
  hw_mac_addr: ether("Client MAC address", { name: "hw.mac_addr" }),
  option_dhcp: uint8("DHCP", { name: "option.dhcp", names: MESSAGE_TYPE_NAMES }),
  option_option_overload: uint8("Option Overload", {
    name: "option.option_overload",
    names: {
      1: "Boot file name holds options",
      2: "Server host name holds options",
      3: "Boot file and server host names hold options",
    },
  }),
  option_request_list_item: uint8("Parameter Request List Item", { name: "option.request_list_item" }),
  option_policy_filter_ip: ipv4("IP Address", { name: "option.policy_filter.ip" }),
  option_policy_filter_subnet_mask: ipv4("Subnet Mask", { name: "option.policy_filter.subnet_mask" }),
  option_static_route_ip: ipv4("Destination IP Address", { name: "option.static_route.ip" }),
  option_static_route_router: ipv4("Destination Router", { name: "option.static_route.router" }),
  option_classless_static_route: bytes("Subnet/MaskWidth-Router", { name: "option.classless_static_route" }),
  option_dhcp_dns_domain_search_list_fqdn: stringz("FQDN", { name: "option.dhcp_dns_domain_search_list_fqdn" }),
  option_lost_server_domain_name: stringz("LoST Server Domain Name", { name: "option.lost_server_domain_name" }),
  option_sip_server_encoding: uint8("SIP Server Encoding", {
    name: "option.sip_server.encoding",
    names: { 0: "Fully Qualified Domain Name", 1: "IPv4 Address" },
  }),
  option_sip_server_name: stringz("SIP Server Name", { name: "option.sip_server.name" }),
  option_sip_server_address: ipv4("SIP Server Address", { name: "option.sip_server.address" }),
  client_id: bytes("Identifier"),
  client_id_type: uint8("Type", { name: "client_id.type" }),
  client_id_undef: string("Client Identifier", { name: "client_id.undef" }),
  client_id_uuid: guid("Client Identifier (UUID)", { name: "client_id.uuid", littleEndian: true }),
  client_id_iaid: string("IAID", { name: "client_id.iaid" }),
  client_id_duid_type: uint16("DUID Type", {
    name: "client_id.duid_type",
    names: {
      1: "link-layer address plus time",
      2: "assigned by vendor based on Enterprise number",
      3: "link-layer address",
    },
  }),
  client_id_duid_llt_hw_type: uint16("Hardware type", { name: "client_id.duid_llt_hw_type", names: HARDWARE_NAMES }),
  client_id_duid_ll_hw_type: uint16("Hardware type", { name: "client_id.duid_ll_hw_type", names: HARDWARE_NAMES }),
  client_id_time: uint32("Time", { name: "client_id.time" }),
  client_id_link_layer_address: string("Link layer address", { name: "client_id.link_layer_address" }),
  client_id_enterprise_num: uint32("Enterprise-number", { name: "client_id.enterprise_num", names: ENTERPRISE_NAMES }),
  client_network_id_major: uint8("Major Version"),
  client_network_id_minor: uint8("Minor Version"),
  fqdn_flags: uint8("Flags", { name: "fqdn.flags", base: "hex" }),
  fqdn_mbz: uint8("Reserved flags", { name: "fqdn.mbz", base: "hex", mask: 0xf0 }),
  fqdn_n: flag("Server DDNS", 0x8, { name: "fqdn.n", states: ["No server updates", "Some server updates"] }),
  fqdn_e: flag("Encoding", 0x4, { name: "fqdn.e", states: ["Binary encoding", "ASCII encoding"] }),
  fqdn_o: flag("Server overrides", 0x2, { name: "fqdn.o", states: ["Override", "No override"] }),
  fqdn_s: flag("Server", 0x1, { name: "fqdn.s", states: ["Server", "Client"] }),
  fqdn_rcode1: uint8("A-RR result", { name: "fqdn.rcode1" }),
  fqdn_rcode2: uint8("PTR-RR result", { name: "fqdn.rcode2" }),
  fqdn_name: string("Client name", { name: "fqdn.name" }),
  option_user_class: uint8("Instance of User Class", { name: "option.user_class" }),
  option_user_class_length: uint8("User Class Length", { name: "option.user_class.length" }),
  option_user_class_data: bytes("User Class Data", { name: "option.user_class.data" }),
  option_user_class_text: string("User Class Data (Text)", { name: "option.user_class.text" }),
  option_nonstd_data: expert("note", "protocol", "Non standard compliant option data", "option.nonstd_data"),
  option_slp_directory_agent_value: uint8("Value", {
    name: "option.slp_directory_agent.value",
    names: { 0: "Dynamic Discovery", 1: "Static Discovery", 128: "Backwards compatibility" },
  }),
  option_slp_directory_agent_slpda_address: ipv4("IP Address", { name: "option.slp_directory_agent.slpda_address" }),
  option_slp_service_scope_value: uint8("Value", {
    name: "option.slp_service_scope.value",
    names: { 0: "Preferred Scope", 1: "Mandatory Scope" },
  }),
  option_slp_service_scope_string: stringz("SLP Service Scope", { name: "option.slp_service_scope.string" }),
  option_6RD_ipv4_mask_len: uint8("6RD IPv4 Mask Length", { name: "option.6RD.ipv4_mask_len" }),
  option_6RD_prefix_len: uint8("6RD Prefix Length", { name: "option.6RD.prefix_len" }),
  option_6RD_prefix: ipv6("6RD Prefix", { name: "option.6RD.prefix" }),
  option_6RD_border_relay_ip: ipv4("Border Relay IP", { name: "option.6RD.border_relay_ip" }),
  option_portparams_offset: uint8("Offset", { name: "option.portparams.offset" }),
  option_portparams_psid_length: uint8("PSID-Length", { name: "option.portparams.psid_length" }),
  option_portparams_psid: bytes("PSID", { name: "option.portparams.psid" }),
  option_bulk_lease_status_code: uint8("Status Code", {
    name: "option.bulk_lease.status_code",
    names: { 0: "Success", 1: "UpsecFail", 2: "QueryTerminated", 3: "MalformedQuery", 4: "NotAllowed" },
  }),
  option_bulk_lease_status_code_message: string("Status Code Message", {
    name: "option.bulk_lease.status_code_message",
  }),
  protocol: uint8("Protocol", {
    name: "option.dhcp_authentication.protocol",
    names: { 0: "configuration token", 1: "delayed authentication" },
  }),
  delayAlgorithm: uint8("Delay Algorithm", { name: "option.dhcp_authentication.alg_delay", names: { 1: "HMAC_MD5" } }),
  algorithm: uint8("Algorithm", { name: "option.dhcp_authentication.algorithm" }),
  method: uint8("Replay Detection Method", {
    name: "option.dhcp_authentication.rdm",
    names: { 0: "Monotonically-increasing counter" },
  }),
  replay: uint64("RDM Replay Detection Value", {
    name: "option.dhcp_authentication.rdm_replay_detection",
    base: "hex",
  }),
  secretId: uint32("Secret ID", { name: "option.dhcp_authentication.secret_id", base: "hex" }),
  hash: bytes("HMAC MD5 Hash", { name: "option.dhcp_authentication.hmac_md5_hash" }),
  information: stringz("Authentication Information", { name: "option.dhcp_authentication.information" }),
});
const f = compoundOptionFields;

export const optionName = (code: number): string => OPTION_NAMES[code] ?? (code >= 224 ? "Private" : "Unassigned");

function names(field: Field<"string" | "stringz">): OptionReader {
  return (cursor) => {
    while (cursor.remaining > 0) addDomainName(cursor, field);
  };
}

/** RFC 3442: a prefix length, the bytes of the prefix that count, and a router. */
const classlessRoutes: OptionReader = (cursor) => {
  const { tvb } = cursor;
  while (cursor.remaining > 0) {
    const bits = tvb.uint8(cursor.offset);
    const size = (bits + 7) >> 3;
    if (bits > 32 || cursor.remaining < size + 5) return;
    const network = bits === 0 ? "default" : `${zeroPadded(tvb.bytes(cursor.offset + 1, size), 4).join(".")}/${bits}`;
    const router = formatIPv4(tvb.uint32(cursor.offset + 1 + size));
    cursor.add(f.option_classless_static_route, size + 5).setText(` ${network}-${router}`);
  }
};

/** Options 61 and 97, with the DUIDs of RFC 4361. */
const clientIdentifier: OptionReader = (cursor) => {
  const { tvb, remaining } = cursor;
  const type = remaining > 0 ? tvb.uint8(0) : -1;
  if (remaining === 7 && (type === 1 || type === 6)) return cursor.addEach(f.hw_type, f.hw_mac_addr);
  if (remaining === 7 && type > 0 && type < 48)
    return cursor.addEach(f.hw_type).addValue(f.client_hardware_address, 6, formatHex(tvb.bytes(1, 6)));
  if (remaining === 17 && type === 0) return cursor.skip(1).add(f.client_id_uuid);
  if (type === 0 && remaining > 1) return cursor.addEach(f.client_id_type, f.client_id_undef);
  if (type !== 255) return undefined;
  cursor.skip(1).addValue(f.client_id_iaid, 4, formatHex(tvb.bytes(1, 4)));
  const kind = cursor.read(f.client_id_duid_type);
  if (kind === 2) return cursor.addEach(f.client_id_enterprise_num).add(f.client_id);
  if (kind !== 1 && kind !== 3) return undefined;
  const hardware = cursor.read(kind === 1 ? f.client_id_duid_llt_hw_type : f.client_id_duid_ll_hw_type);
  if (kind === 1) cursor.add(f.client_id_time);
  return cursor.addValue(
    f.client_id_link_layer_address,
    cursor.remaining,
    formatHex(tvb.bytes(cursor.offset), hardware === ETHERNET ? ":" : ""),
  );
};

export const COMPOUND_OPTIONS: Readonly<Record<number, OptionReader>> = {
  21: list(f.option_policy_filter_ip, f.option_policy_filter_subnet_mask),
  33: list(f.option_static_route_ip, f.option_static_route_router),
  53: (cursor) => cursor.tree.appendText(` (${messageTypeName(cursor.read(f.option_dhcp))})`),
  55(cursor) {
    while (cursor.remaining > 0) {
      const code = cursor.tvb.uint8(cursor.offset);
      cursor.add(f.option_request_list_item).setValueText(() => `(${code}) ${optionName(code)}`);
    }
  },
  61: clientIdentifier,
  /** RFC 3004. Windows and iPXE send plain text instead. */
  77(cursor) {
    const { tree, tvb } = cursor;
    if (cursor.remaining === 0 || tvb.uint8(0) >= cursor.remaining)
      return cursor.add(f.option_user_class_text).addExpert(f.option_nonstd_data);
    for (let index = 0; cursor.remaining > 0; index++) {
      const length = tvb.uint8(cursor.offset);
      cursor.tree = tree
        .addValue(f.option_user_class, tvb, cursor.offset, 1 + length, index)
        .setValueText(`[${index}]`);
      cursor.addEach(f.option_user_class_length).add(f.option_user_class_data, length);
    }
    return cursor;
  },
  78: (cursor, message) =>
    list(f.option_slp_directory_agent_slpda_address)(cursor.addEach(f.option_slp_directory_agent_value), message),
  79: (cursor) => cursor.addEach(f.option_slp_service_scope_value, f.option_slp_service_scope_string),
  /** RFC 4702. */
  81(cursor) {
    cursor.addBitmask(f.fqdn_flags, [f.fqdn_mbz, f.fqdn_n, f.fqdn_e, f.fqdn_o, f.fqdn_s]);
    cursor.addEach(f.fqdn_rcode1, f.fqdn_rcode2);
    if (cursor.remaining === 0) return;
    // A partial name has no root label at its end.
    const wire = Tvb.of(zeroPadded(cursor.tvb.bytes(3), cursor.remaining + 1));
    if (cursor.tvb.uint8(0) & 4) cursor.addValue(f.fqdn_name, cursor.remaining, shownName(readDomainName(wire, 0)));
    else cursor.add(f.fqdn_name);
  },
  /** RFC 3118. */
  90(cursor) {
    const isDelayed = cursor.read(f.protocol) === 1;
    cursor.addEach(isDelayed ? f.delayAlgorithm : f.algorithm, f.method, f.replay);
    if (isDelayed && cursor.remaining === 20) cursor.addEach(f.secretId, f.hash);
    else if (cursor.remaining > 0) cursor.add(f.information);
  },
  94: (cursor) =>
    cursor.tvb.uint8(0) === 1 && cursor.skip(1).addEach(f.client_network_id_major, f.client_network_id_minor),
  97: clientIdentifier,
  119: names(f.option_dhcp_dns_domain_search_list_fqdn),
  120(cursor, message) {
    const isAddress = cursor.read(f.option_sip_server_encoding) === 1;
    return (isAddress ? list(f.option_sip_server_address) : names(f.option_sip_server_name))(
      cursor.tree.cursor(cursor.tvb.from(1)),
      message,
    );
  },
  121: classlessRoutes,
  137: single(f.option_lost_server_domain_name),
  151: (cursor) =>
    cursor.addEach(f.option_bulk_lease_status_code).remaining > 0 &&
    cursor.add(f.option_bulk_lease_status_code_message),
  159: (cursor) =>
    cursor.addEach(f.option_portparams_offset, f.option_portparams_psid_length, f.option_portparams_psid),
  212: (cursor, message) =>
    list(f.option_6RD_border_relay_ip)(
      cursor.addEach(f.option_6RD_ipv4_mask_len, f.option_6RD_prefix_len, f.option_6RD_prefix),
      message,
    ),
  249: classlessRoutes,
};

export const messageTypeName = (type: number): string =>
  MESSAGE_TYPE_NAMES[type] ?? `Unknown Message Type (${hex(type, 2)})`;
