import { formatDuration, formatIPv4 } from "@thresher/ftypes";
import {
  absoluteTime,
  bool,
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  int32,
  ipv4,
  States,
  string,
  stringz,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { DhcpMessage } from "./message.ts";
import { ARCHITECTURE_NAMES } from "./names.ts";

export const simpleOptionFields = defineFields("dhcp", {
  client_network_id_major: uint8("Major Version"),
  option_all_subnets_are_local: bool("All Subnets are Local", {
    name: "option.all_subnets_are_local",
    states: States.yes,
  }),
  option_andsf_server: ipv4("ANDSF Server", { name: "option.andsf_server" }),
  option_arp_cache_timeout: uint32("ARP Cache Timeout", { name: "option.arp_cache_timeout" }),
  option_associated_ip_option: ipv4("Associated IP option", { name: "option.associated_ip_option" }),
  option_boot_file_size: uint16("Boot File Size", { name: "option.boot_file_size" }),
  option_bootfile_name: stringz("Bootfile name", { name: "option.bootfile_name" }),
  option_broadcast_address: ipv4("Broadcast Address", { name: "option.broadcast_address" }),
  option_bulk_lease_base_time: absoluteTime("Base Time", { name: "option.bulk_lease.base_time", encoding: "secs-ntp" }),
  option_bulk_lease_data_source: bool("Data Source", {
    name: "option.bulk_lease.data_source",
    states: ["Remote", "Local"],
  }),
  option_bulk_lease_dhcp_state: uint8("Dhcp State", {
    name: "option.bulk_lease.dhcp_state",
    names: {
      1: "Available",
      2: "Active",
      3: "Expired",
      4: "Released",
      5: "Abandoned",
      6: "Reset",
      7: "Remote",
      8: "Transitioning",
    },
  }),
  option_bulk_lease_query_end_time: absoluteTime("Query End Time", {
    name: "option.bulk_lease.query_end_time",
    encoding: "secs-ntp",
  }),
  option_bulk_lease_query_start_time: absoluteTime("Query Start Time", {
    name: "option.bulk_lease.query_start_time",
    encoding: "secs-ntp",
  }),
  option_bulk_lease_start_time_of_state: uint32("Start Time Of State", {
    name: "option.bulk_lease.start_time_of_state",
  }),
  option_captive_portal: string("Captive Portal", { name: "option.captive_portal" }),
  option_capwap_access_controller: ipv4("CAPWAP Access Controllers", { name: "option.capwap_access_controller" }),
  option_classless_static_route: bytes("Subnet/MaskWidth-Router", { name: "option.classless_static_route" }),
  option_client_last_transaction_time: uint32("Client last transaction time", {
    name: "option.client_last_transaction_time",
  }),
  option_client_system_architecture: uint16("Client System Architecture", {
    name: "option.client_system_architecture",
    names: ARCHITECTURE_NAMES,
  }),
  option_default_finger_server: ipv4("Default Finger Server", { name: "option.default_finger_server" }),
  option_default_ip_ttl: uint8("Default IP Time-to-Live", { name: "option.default_ip_ttl" }),
  option_default_irc_server: ipv4("Default IRC Server", { name: "option.default_irc_server" }),
  option_default_www_server: ipv4("Default WWW Server", { name: "option.default_www_server" }),
  option_dhcp_auto_configuration: uint8("DHCP Auto-Configuration", {
    name: "option.dhcp_auto_configuration",
    names: { 0: "DoNotAutoConfigure", 1: "AutoConfigure" },
  }),
  option_dhcp_max_message_size: uint16("Maximum DHCP Message Size", { name: "option.dhcp_max_message_size" }),
  option_dhcp_server_id: ipv4("DHCP Server Identifier", { name: "option.dhcp_server_id" }),
  option_domain_name: stringz("Domain Name", { name: "option.domain_name" }),
  option_domain_name_server: ipv4("Domain Name Server", { name: "option.domain_name_server" }),
  option_ethernet_encapsulation: bool("Ethernet Encapsulation", {
    name: "option.ethernet_encapsulation",
    states: States.enabled,
  }),
  option_extension_path: stringz("Extensions Path", { name: "option.extension_path" }),
  option_forcerenew_nonce_algorithm: uint8("Algorithm", {
    name: "option.forcerenew_nonce.algorithm",
    names: { 1: "HMAC-MD5" },
  }),
  option_hostname: stringz("Host Name", { name: "option.hostname" }),
  option_impress_server: ipv4("Impress Server", { name: "option.impress_server" }),
  option_interface_mtu: uint16("Interface MTU", { name: "option.interface_mtu" }),
  option_ip_address_lease_time: uint32("IP Address Lease Time", { name: "option.ip_address_lease_time" }),
  option_ip_forwarding: bool("IP Forwarding", { name: "option.ip_forwarding", states: States.enabled }),
  option_log_server: ipv4("Log Server", { name: "option.log_server" }),
  option_lpr_server: ipv4("LPR Server", { name: "option.lpr_server" }),
  option_mask_supplier: bool("Mask Supplier", { name: "option.mask_supplier", states: States.yes }),
  option_max_datagram_reassembly_size: uint16("Maximum Datagram Reassembly Size", {
    name: "option.max_datagram_reassembly_size",
  }),
  option_merit_dump_file: stringz("Merit Dump File", { name: "option.merit_dump_file" }),
  option_message: stringz("Message", { name: "option.message" }),
  option_mobile_ip_home_agent: ipv4("Mobile IP Home Agent", { name: "option.mobile_ip_home_agent" }),
  option_mudurl: string("MUDURL", { name: "option.mudurl" }),
  option_name_server: ipv4("Name Server", { name: "option.name_server" }),
  option_netbios_over_tcpip_dd_name_server: ipv4("NetBIOS over TCP/IP Datagram Distribution Name Server", {
    name: "option.netbios_over_tcpip_dd_name_server",
  }),
  option_netbios_over_tcpip_name_server: ipv4("NetBIOS over TCP/IP Name Server", {
    name: "option.netbios_over_tcpip_name_server",
  }),
  option_netbios_over_tcpip_node_type: uint8("NetBIOS over TCP/IP Node Type", {
    name: "option.netbios_over_tcpip_node_type",
    names: { 1: "B-node", 2: "P-node", 4: "M-node", 8: "H-node" },
  }),
  option_netbios_over_tcpip_scope: stringz("NetBIOS over TCP/IP Scope", { name: "option.netbios_over_tcpip_scope" }),
  option_netinfo_parent_server_address: ipv4("NetInfo Parent Server Address", {
    name: "option.netinfo_parent_server_address",
  }),
  option_netinfo_parent_server_tag: stringz("NetInfo Parent Server Tag", { name: "option.netinfo_parent_server_tag" }),
  option_nis_domain: stringz("Network Information Service Domain", { name: "option.nis_domain" }),
  option_nis_plus_domain: stringz("Network Information Service+ Domain", { name: "option.nis_plus_domain" }),
  option_nis_plus_server: ipv4("Network Information Service+ Server", { name: "option.nis_plus_server" }),
  option_nis_server: ipv4("Network Information Service Server", { name: "option.nis_server" }),
  option_nntp_server: ipv4("NNTP Server", { name: "option.nntp_server" }),
  option_non_local_source_routing: bool("Non-Local Source Routing", {
    name: "option.non_local_source_routing",
    states: States.enabled,
  }),
  option_novell_ds_context: stringz("Novell Directory Services Context", { name: "option.novell_ds_context" }),
  option_novell_ds_tree_name: stringz("Novell Directory Services Tree Name", { name: "option.novell_ds_tree_name" }),
  option_novell_dss_ip: ipv4("IP Address", { name: "option.novell_dss.ip" }),
  option_ntp_server: ipv4("Network Time Protocol Server", { name: "option.ntp_server" }),
  option_pana_agent: ipv4("PAA IPv4 Address", { name: "option.pana_agent" }),
  option_path_mtu_aging_timeout: uint32("Path MTU Aging Timeout", { name: "option.path_mtu_aging_timeout" }),
  option_path_mtu_plateau_table_item: uint16("Path MTU Plateau Table Item", {
    name: "option.path_mtu_plateau_table_item",
  }),
  option_perform_mask_discovery: bool("Perform Mask Discovery", {
    name: "option.perform_mask_discovery",
    states: States.enabled,
  }),
  option_perform_router_discover: bool("Perform Router Discover", {
    name: "option.perform_router_discover",
    states: States.enabled,
  }),
  option_pop3_server: ipv4("POP3 Server", { name: "option.pop3_server" }),
  option_private_proxy_autodiscovery: stringz("Private/Proxy autodiscovery", {
    name: "option.private_proxy_autodiscovery",
  }),
  option_pxe_config_file: string("PXELINUX configuration file", { name: "option.pxe_config_file" }),
  option_pxe_path_prefix: string("PXELINUX path prefix", { name: "option.pxe_path_prefix" }),
  option_quotes_server: ipv4("Quotes Server", { name: "option.quotes_server" }),
  option_rebinding_time_value: uint32("Rebinding Time Value", { name: "option.rebinding_time_value" }),
  option_renewal_time_value: uint32("Renewal Time Value", { name: "option.renewal_time_value" }),
  option_requested_ip_address: ipv4("Requested IP Address", { name: "option.requested_ip_address" }),
  option_resource_location_server: ipv4("Resource Location Server", { name: "option.resource_location_server" }),
  option_root_path: stringz("Root Path", { name: "option.root_path" }),
  option_router: ipv4("Router", { name: "option.router" }),
  option_router_solicitation_address: ipv4("Router Solicitation Address", {
    name: "option.router_solicitation_address",
  }),
  option_smtp_server: ipv4("SMTP Server", { name: "option.smtp_server" }),
  option_streettalk_da_server: ipv4("StreetTalk Directory Assistance Server", { name: "option.streettalk_da_server" }),
  option_streettalk_server: ipv4("StreetTalk Server", { name: "option.streettalk_server" }),
  option_subnet_mask: ipv4("Subnet Mask", { name: "option.subnet_mask" }),
  option_subnet_selection_option: ipv4("Subnet Selection Option", { name: "option.subnet_selection_option" }),
  option_swap_server: ipv4("Swap Server", { name: "option.swap_server" }),
  option_tcp_default_ttl: uint8("TCP Default TTL", { name: "option.tcp_default_ttl" }),
  option_tcp_keepalive_garbage: bool("TCP Keepalive Garbage", {
    name: "option.tcp_keepalive_garbage",
    states: States.enabled,
  }),
  option_tcp_keepalive_interval: uint32("TCP Keepalive Interval", { name: "option.tcp_keepalive_interval" }),
  option_tftp_server_address: ipv4("TFTP Server Address", { name: "option.tftp_server_address" }),
  option_tftp_server_name: stringz("TFTP Server Name", { name: "option.tftp_server_name" }),
  option_time_offset: int32("Time Offset", { name: "option.time_offset" }),
  option_time_server: ipv4("Time Server", { name: "option.time_server" }),
  option_trailer_encapsulation: bool("Trailer Encapsulation", {
    name: "option.trailer_encapsulation",
    states: States.enabled,
  }),
  option_tz_pcode: string("TZ PCode", { name: "option.tz_pcode" }),
  option_tz_tcode: string("TZ TCode", { name: "option.tz_tcode" }),
  option_vendor_class_id: stringz("Vendor class identifier", { name: "option.vendor_class_id" }),
  option_xwindows_system_display_manager: ipv4("X Window System Display Manager", {
    name: "option.xwindows_system_display_manager",
  }),
  option_xwindows_system_font_server: ipv4("X Window System Font Server", {
    name: "option.xwindows_system_font_server",
  }),
  bad_length: expert("error", "protocol", "length isn't 0"),
});
const f = simpleOptionFields;

/** Adds an option's value. The cursor's buffer is that value, and its item is the option's. */
export type OptionReader = (cursor: Cursor, message: DhcpMessage) => unknown;

/** Options that hold a number of seconds. */
const DURATIONS = /_(time|time_value|timeout|offset|interval|of_state)$/;

/** One value. An address is repeated in the option's label. */
export function single(field: Field): OptionReader {
  const width = field.type === "absoluteTime" ? 4 : field.width;
  return ({ tree, tvb }) => {
    if (width > 0 && tvb.reportedLength !== width) return tree.addExpert(f.bad_length, `length isn't ${width}`);
    const item = tree.add(field, tvb, 0, tvb.reportedLength);
    if (field.type === "ipv4") tree.appendText(() => ` (${formatIPv4(tvb.uint32(0))})`);
    if (!item.visible || !field.type.endsWith("int32") || !DURATIONS.test(field.name)) return item;
    const seconds = field.type === "int32" ? tvb.int32(0) : tvb.uint32(0);
    return item.setValueText(`(${seconds}s) ${seconds === 0xffffffff ? "infinity" : formatDuration(seconds)}`);
  };
}

/** Any number of entries, each of these fields. */
export function list(...entry: readonly Field[]): OptionReader {
  const width = entry.reduce((sum, field) => sum + field.width, 0);
  return (cursor) => {
    while (cursor.remaining >= width) cursor.addEach(...entry);
    if (cursor.remaining > 0) cursor.tree.addExpert(f.bad_length, `Option length isn't a multiple of ${width}`);
  };
}

/** The options of RFC 2132 and its successors that are one value, or a list of them. */
export const SIMPLE_OPTIONS: Readonly<Record<number, OptionReader>> = {
  1: single(f.option_subnet_mask),
  2: single(f.option_time_offset),
  3: list(f.option_router),
  4: list(f.option_time_server),
  5: list(f.option_name_server),
  6: list(f.option_domain_name_server),
  7: list(f.option_log_server),
  8: list(f.option_quotes_server),
  9: list(f.option_lpr_server),
  10: list(f.option_impress_server),
  11: list(f.option_resource_location_server),
  12: single(f.option_hostname),
  13: single(f.option_boot_file_size),
  14: single(f.option_merit_dump_file),
  15: single(f.option_domain_name),
  16: single(f.option_swap_server),
  17: single(f.option_root_path),
  18: single(f.option_extension_path),
  19: single(f.option_ip_forwarding),
  20: single(f.option_non_local_source_routing),
  22: single(f.option_max_datagram_reassembly_size),
  23: single(f.option_default_ip_ttl),
  24: single(f.option_path_mtu_aging_timeout),
  25: list(f.option_path_mtu_plateau_table_item),
  26: single(f.option_interface_mtu),
  27: single(f.option_all_subnets_are_local),
  28: single(f.option_broadcast_address),
  29: single(f.option_perform_mask_discovery),
  30: single(f.option_mask_supplier),
  31: single(f.option_perform_router_discover),
  32: single(f.option_router_solicitation_address),
  34: single(f.option_trailer_encapsulation),
  35: single(f.option_arp_cache_timeout),
  36: single(f.option_ethernet_encapsulation),
  37: single(f.option_tcp_default_ttl),
  38: single(f.option_tcp_keepalive_interval),
  39: single(f.option_tcp_keepalive_garbage),
  40: single(f.option_nis_domain),
  41: list(f.option_nis_server),
  42: list(f.option_ntp_server),
  44: list(f.option_netbios_over_tcpip_name_server),
  45: list(f.option_netbios_over_tcpip_dd_name_server),
  46: single(f.option_netbios_over_tcpip_node_type),
  47: single(f.option_netbios_over_tcpip_scope),
  48: list(f.option_xwindows_system_font_server),
  49: list(f.option_xwindows_system_display_manager),
  50: single(f.option_requested_ip_address),
  51: single(f.option_ip_address_lease_time),
  54: single(f.option_dhcp_server_id),
  56: single(f.option_message),
  57: single(f.option_dhcp_max_message_size),
  58: single(f.option_renewal_time_value),
  59: single(f.option_rebinding_time_value),
  60: single(f.option_vendor_class_id),
  64: single(f.option_nis_plus_domain),
  65: list(f.option_nis_plus_server),
  66: single(f.option_tftp_server_name),
  67: single(f.option_bootfile_name),
  68: list(f.option_mobile_ip_home_agent),
  69: list(f.option_smtp_server),
  70: list(f.option_pop3_server),
  71: list(f.option_nntp_server),
  72: list(f.option_default_www_server),
  73: list(f.option_default_finger_server),
  74: list(f.option_default_irc_server),
  75: list(f.option_streettalk_server),
  76: list(f.option_streettalk_da_server),
  85: list(f.option_novell_dss_ip),
  86: single(f.option_novell_ds_tree_name),
  87: single(f.option_novell_ds_context),
  91: single(f.option_client_last_transaction_time),
  92: list(f.option_associated_ip_option),
  93: list(f.option_client_system_architecture),
  94: single(f.client_network_id_major),
  100: single(f.option_tz_pcode),
  101: single(f.option_tz_tcode),
  112: list(f.option_netinfo_parent_server_address),
  113: single(f.option_netinfo_parent_server_tag),
  114: single(f.option_captive_portal),
  116: single(f.option_dhcp_auto_configuration),
  118: list(f.option_subnet_selection_option),
  121: single(f.option_classless_static_route),
  136: list(f.option_pana_agent),
  138: list(f.option_capwap_access_controller),
  142: list(f.option_andsf_server),
  145: list(f.option_forcerenew_nonce_algorithm),
  150: list(f.option_tftp_server_address),
  152: single(f.option_bulk_lease_base_time),
  153: single(f.option_bulk_lease_start_time_of_state),
  154: single(f.option_bulk_lease_query_start_time),
  155: single(f.option_bulk_lease_query_end_time),
  156: single(f.option_bulk_lease_dhcp_state),
  157: single(f.option_bulk_lease_data_source),
  160: single(f.option_captive_portal),
  161: single(f.option_mudurl),
  209: single(f.option_pxe_config_file),
  210: single(f.option_pxe_path_prefix),
  249: single(f.option_classless_static_route),
  252: single(f.option_private_proxy_autodiscovery),
};
