import { defineProtocol, defineTap, type Protocol, type Tap } from "@thresher/epan";
import { formatHex, hex } from "@thresher/ftypes";
import {
  bool,
  bytes,
  type Cursor,
  defineFields,
  expert,
  fieldGroup,
  flag,
  type Item,
  ipv4,
  string,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addressAt } from "../toolkit/addresses.ts";
import { COMPOUND_OPTIONS, compoundOptionFields, messageTypeName, optionName } from "./compound-options.ts";
import type { DhcpMessage } from "./message.ts";
import { type OptionReader, SIMPLE_OPTIONS, simpleOptionFields } from "./simple-options.ts";
import { VENDOR_OPTIONS, vendorOf, vendorOptionFields } from "./vendor-options.ts";

const SERVER_NAME = { offset: 44, length: 64, overload: 2 } as const;
const FILE_NAME = { offset: 108, length: 128, overload: 1 } as const;
const COOKIE_OFFSET = 236;
const FIRST_OPTION = 240;
const COOKIE = 0x63825363;
const Option = { pad: 0, vendorOptions: 43, overload: 52, messageType: 53, vendorClass: 60, end: 255 } as const;

const f = defineFields("dhcp", {
  type: uint8("Message type", { names: { 1: "Boot Request", 2: "Boot Reply" } }),
  hw_len: uint8("Hardware address length", { name: "hw.len" }),
  hops: uint8("Hops"),
  id: uint32("Transaction ID", { base: "hex" }),
  secs: uint16("Seconds elapsed"),
  secs_le: expert("note", "protocol", "Seconds elapsed appears to be encoded as little-endian"),
  flags: uint16("Bootp flags", { base: "hex" }),
  flags_bc: flag("Broadcast flag", 0x8000, { name: "flags.bc", states: ["Broadcast", "Unicast"] }),
  flags_reserved: uint16("Reserved flags", { name: "flags.reserved", base: "hex", mask: 0x7fff }),
  ip_client: ipv4("Client IP address", { name: "ip.client" }),
  ip_your: ipv4("Your (client) IP address", { name: "ip.your" }),
  ip_server: ipv4("Next server IP address", { name: "ip.server" }),
  ip_relay: ipv4("Relay agent IP address", { name: "ip.relay" }),
  hw_addr: bytes("Client hardware address", { name: "hw.addr" }),
  hw_addr_padding: bytes("Client hardware address padding", { name: "hw.addr_padding" }),
  server: string("Server host name"),
  file: string("Boot file name"),
  cookie: ipv4("Magic cookie"),
  bootp: bool("Frame is BOOTP"),
  vendor_specific_options: bytes("Bootp vendor specific options"),
  option_type: uint8("Option", { name: "option.type" }),
  option_length: uint8("Length", { name: "option.length" }),
  option_value: bytes("Value", { name: "option.value" }),
  option_padding: bytes("Padding", { name: "option.padding" }),
  option_end: uint8("Option End", { name: "option.end" }),
  server_name_overloaded_by_dhcp: expert("note", "protocol", "Server name option overloaded by DHCP"),
  boot_filename_overloaded_by_dhcp: expert("note", "protocol", "Boot file name option overloaded by DHCP"),
  end_option_missing: expert("error", "protocol", "End option missing"),
});
const ALL_FIELDS = [f, simpleOptionFields, compoundOptionFields, ...vendorOptionFields];
const anyDhcpField = fieldGroup(...ALL_FIELDS);
const OPTIONS: Readonly<Record<number, OptionReader>> = { ...SIMPLE_OPTIONS, ...COMPOUND_OPTIONS, ...VENDOR_OPTIONS };

/** Carries the name of each message's type. */
export const dhcpTap: Tap<string> = defineTap("dhcp");

/** The Dynamic Host Configuration Protocol, RFC 2131, and BOOTP under it. */
export const dhcp: Protocol = defineProtocol({
  name: "dhcp",
  title: "Dynamic Host Configuration Protocol",
  layer: "application",
  shortName: "DHCP/BOOTP",
  fields: ALL_FIELDS,
  taps: [dhcpTap],
  on: { "udp.port": [67, 68, 4011] },
  dissect(tvb, packet, parent) {
    packet.setProtocol("BOOTP");
    const operation = tvb.uint8(0);
    const addressLength = tvb.uint8(2);
    const hasMac = (tvb.uint8(1) === 1 || tvb.uint8(1) === 6) && addressLength === 6;
    packet.info.set(() => {
      if (operation !== 1) return operation === 2 ? "Boot Reply" : `Unknown BOOTP message type (${operation})`;
      if (!hasMac) return `Boot Request from ${formatHex(tvb.bytes(28, addressLength))}`;
      const mac = addressAt("ether", tvb, 28, 6);
      return `Boot Request from ${mac} (${mac.resolved(packet.names)})`;
    });
    const tree = parent.addProtocol(dhcp, tvb);
    const hasOptions = tvb.has(COOKIE_OFFSET, 4) && tvb.uint32(COOKIE_OFFSET) === COOKIE;
    const message: DhcpMessage = { packet, type: undefined, vendorClass: "", hasVendorOptions: false, overload: 0 };
    if (hasOptions) survey(tvb, message);
    // tshark counts a vendor's options as a second layer.
    if (message.hasVendorOptions && vendorOf(message)) packet.addLayer(dhcp);
    if (message.type !== undefined) {
      const name = messageTypeName(message.type);
      packet.protocolColumn.set("DHCP");
      packet.info.set(() => `DHCP ${name.padEnd(8)} - Transaction ID ${hex(tvb.uint32(4), 1)}`);
      tree.appendText(` (${name})`);
      packet.publish(dhcpTap, name);
    }
    if (!tree.wants(anyDhcpField) && !packet.info.active) return tvb.capturedLength;

    addFixedPart(tree.cursor(tvb), hasMac, message);
    if (message.type === undefined) tree.addHidden(f.bootp, tvb, 0, 0, true);
    if (!hasOptions) {
      tree.add(f.vendor_specific_options, tvb, COOKIE_OFFSET, 64);
      return tvb.capturedLength;
    }
    tree.add(f.cookie, tvb, COOKIE_OFFSET).setValueText("DHCP");
    const end = addOptions(tree, tvb, FIRST_OPTION, tvb.reportedLength, message);
    if (end === undefined && message.type !== undefined) tree.addExpert(f.end_option_missing);
    if (end !== undefined && end < tvb.reportedLength) tree.add(f.option_padding, tvb, end, tvb.reportedLength - end);
    return tvb.capturedLength;
  },
});

/** Finds the options that decide how the rest is read, wherever they stand. */
function survey(tvb: Tvb, message: DhcpMessage): void {
  for (let at = FIRST_OPTION; at < tvb.reportedLength && tvb.uint8(at) !== Option.end; ) {
    const code = tvb.uint8(at);
    const length = code === Option.pad ? -1 : tvb.uint8(at + 1);
    if (code === Option.messageType && tvb.has(at + 2, 1)) message.type = tvb.uint8(at + 2);
    if (code === Option.overload && tvb.has(at + 2, 1)) message.overload = tvb.uint8(at + 2);
    if (code === Option.vendorClass && tvb.has(at + 2, length)) message.vendorClass = tvb.string(at + 2, length);
    if (code === Option.vendorOptions) message.hasVendorOptions = true;
    at += 2 + length;
  }
}

function addFixedPart(cursor: Cursor, hasMac: boolean, { overload }: DhcpMessage): void {
  const { tree, tvb } = cursor;
  cursor.addEach(f.type, compoundOptionFields.hw_type, f.hw_len, f.hops, f.id);
  // Windows has sent the seconds in the wrong byte order.
  if (tvb.uint8(8) !== 0 && tvb.uint8(9) === 0)
    cursor.add(f.secs, 2, "little").addExpert(f.secs_le, `Seconds elapsed appears to be encoded as little-endian`);
  else cursor.add(f.secs);
  cursor
    .addBitmask(f.flags, [f.flags_bc, f.flags_reserved])
    .appendText(tvb.uint8(10) & 0x80 ? " (Broadcast)" : " (Unicast)");
  cursor.addEach(f.ip_client, f.ip_your, f.ip_server, f.ip_relay);
  const addressLength = Math.min(16, tvb.uint8(2));
  if (hasMac) cursor.add(compoundOptionFields.hw_mac_addr);
  else
    cursor
      .add(f.hw_addr, 16)
      .setText(
        addressLength === 0
          ? "Client address not given"
          : `Client hardware address: ${formatHex(tvb.bytes(28, addressLength))}`,
      );
  if (addressLength > 0 && addressLength < 16) tree.add(f.hw_addr_padding, tvb, 28 + addressLength, 16 - addressLength);
  for (const [place, field, notice] of [
    [SERVER_NAME, f.server, f.server_name_overloaded_by_dhcp],
    [FILE_NAME, f.file, f.boot_filename_overloaded_by_dhcp],
  ] as const) {
    if (overload & place.overload) tree.addExpertItem(notice, tvb, place.offset, place.length);
    else if (tvb.uint8(place.offset) !== 0) tree.add(field, tvb, place.offset, place.length);
    else {
      tvb.ensure(place.offset, place.length);
      tree.addValue(field, tvb, place.offset, place.length, "").setText(() => `${field.title} not given`);
    }
  }
}

/** Returns the offset after the end option, if there is one. */
function addOptions(parent: Item, tvb: Tvb, start: number, limit: number, message: DhcpMessage): number | undefined {
  for (let at = start; at < limit; ) {
    const code = tvb.uint8(at);
    const length = code === Option.pad || code === Option.end ? 1 : 2 + tvb.uint8(at + 1);
    const tree = parent
      .addValue(f.option_type, tvb, at, length, code === Option.end ? 0 : code)
      .setValueText(() => `(${code}) ${optionName(code)}`);
    if (code === Option.end) return tree.add(f.option_end, tvb, at) && at + 1;
    if (code === Option.pad) {
      const first = at;
      while (at < limit && tvb.uint8(at) === Option.pad) at++;
      tree.add(f.option_padding, tvb, first, at - first);
      continue;
    }
    tree.add(f.option_length, tvb, at + 1);
    const value = tree.cursor(tvb.subset(at + 2, length - 2));
    const rawItem = tree.add(f.option_value, value.tvb, 0, length - 2);
    if (OPTIONS[code] || code === Option.overload) rawItem.hide();
    if (code !== Option.overload) OPTIONS[code]?.(value, message);
    else if (start === FIRST_OPTION) addOverloads(value, tvb, at + 2, message);
    at += length;
  }
  return undefined;
}

/** Options may go on in the places of the two names. */
function addOverloads(value: Cursor, tvb: Tvb, valueOffset: number, message: DhcpMessage): void {
  value.add(compoundOptionFields.option_option_overload);
  for (const [place, title] of [
    [SERVER_NAME, "Server host name"],
    [FILE_NAME, "Boot file name"],
  ] as const) {
    if (!(tvb.uint8(valueOffset) & place.overload)) continue;
    const tree = value.tree.addText(tvb, place.offset, place.length, `${title} option overload`);
    addOptions(tree, tvb, place.offset, place.offset + place.length, message);
  }
}
