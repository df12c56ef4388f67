// Protocol configuration options, 3GPP TS 24.008 section 10.5.6.3.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex } from "@thresher/ftypes";
import { type Cursor, defineFields, type Field, flag, int32, ipv4, ipv6, uint8, uint16 } from "@thresher/proto-tree";
import { PPP_PROTOCOL_NAMES } from "../ppp/names.ts";
import { keepingSummary } from "../toolkit/columns.ts";
import { forEachTlv } from "../toolkit/tlv.ts";

const FIRST_PPP_PROTOCOL = 0x8000;
/** By container: its name from the mobile, and from the network. */
const CONTAINER_NAMES: Readonly<Record<number, readonly [string, string] | undefined>> = {
  1: ["P-CSCF IPv6 Address Request", "P-CSCF IPv6 Address"],
  3: ["DNS Server IPv6 Address Request", "DNS Server IPv6 Address"],
  5: ["MS Support of Network Requested Bearer Control indicator", "Selected Bearer Control Mode"],
  10: ["IP address allocation via NAS signalling", "Reserved"],
  12: ["P-CSCF IPv4 Address Request", "P-CSCF IPv4 Address"],
  13: ["DNS Server IPv4 Address Request", "DNS Server IPv4 Address"],
  16: ["IPv4 Link MTU Request", "IPv4 Link MTU"],
  17: ["MS support of Local address in TFT indicator", "Network support of Local address in TFT indicator"],
};

const fields = defineFields("gsm_a.gm", {
  dns4: ipv4("IPv4", { name: "sm.pco.dns.ipv4" }),
  dns6: ipv6("IPv6", { name: "sm.pco.dns.ipv6" }),
  mtu: uint16("IPv4 link MTU size", { name: "sm.pco.ipv4_link_mtu_size", unit: " octets" }),
  bearerControl: uint8("Selected Bearer Control Mode", {
    name: "sm.pco.sel_bearer_ctrl_mode",
    names: { 1: "MS only", 2: "MS/NW" },
  }),
  direction: int32("Link direction", {
    name: "sm.link_dir",
    names: { 4294967295: "Unknown", 0: "MS to network", 1: "Network to MS" },
  }),
  extension: flag("Extension", 0x80, { name: "sm.ext" }),
  configuration_protocol: uint8("Configuration Protocol", {
    mask: 0x7,
    format: (protocol) => `PPP for use with IP PDP type or IP PDN type (${protocol})`,
  }),
  container: uint16("Protocol or Container ID", { name: "sm.pco_pid", base: "hex" }),
  length: uint8("Length", { name: "sm.pco.length", base: "hex-dec" }),
});

const CONTAINER_VALUES: Readonly<Record<number, Field | undefined>> = {
  3: fields.dns6,
  5: fields.bearerControl,
  13: fields.dns4,
  16: fields.mtu,
};

export const mobileProtocols: readonly Protocol[] = [
  defineProtocol({
    name: "gsm_a.gm",
    title: "GSM A-I/F GPRS Mobility and Session Management",
    shortName: "GSM Management",
    fields,
  }),
];

export function addConfiguration({ tree, tvb }: Cursor, packet: Packet, fromNetwork: boolean): void {
  tree.addGenerated(fields.direction, tvb, Number(fromNetwork));
  tree.addFlags([fields.extension, fields.configuration_protocol], tvb, 0, 1);
  forEachTlv(tvb, 1, { typeBytes: 2, lengthBytes: 1 }, (id, value, whole) => {
    const name = id >= FIRST_PPP_PROTOCOL ? PPP_PROTOCOL_NAMES[id] : CONTAINER_NAMES[id]?.[Number(fromNetwork)];
    const item = tree.add(fields.container, whole, 0, 2).setValueText(() => `${name ?? "Unknown"} (${hex(id, 4)})`);
    item.add(fields.length, whole, 2);
    const field = CONTAINER_VALUES[id];
    if (field?.width === value.reportedLength) item.add(field, value, 0);
    if (id >= FIRST_PPP_PROTOCOL && value.reportedLength > 0)
      keepingSummary(packet, () => packet.callTable("ppp.protocol", id, value, item));
  });
}
