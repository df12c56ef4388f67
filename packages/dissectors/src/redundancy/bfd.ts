// Bidirectional Forwarding Detection, RFC 5880, and its version 0.
import { defineProtocol, type Protocol } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  flag,
  States,
  string,
  uint8,
  uint32,
} from "@thresher/proto-tree";
import { BYTE_UNIT } from "../toolkit/text.ts";

const HAS_AUTHENTICATION = 0x04;
const MIN_AUTHENTICATED_BYTES = 28;
const SIMPLE_PASSWORD = 1;
const DIGEST_BYTES: Readonly<Record<number, number | undefined>> = { 2: 16, 3: 16, 4: 20, 5: 20 };

const interval = (microseconds: number): string =>
  `${`${Math.floor(microseconds / 1000)}`.padStart(4)} ms (${microseconds} us)`;

const fields = defineFields("bfd", {
  version: uint8("Protocol Version", { mask: 0xe0 }),
  diag: uint8("Diagnostic Code", {
    base: "hex",
    mask: 0x1f,
    names: {
      0: "No Diagnostic",
      1: "Control Detection Time Expired",
      2: "Echo Function Failed",
      3: "Neighbor Signaled Session Down",
      4: "Forwarding Plane Reset",
      5: "Path Down",
      6: "Concatenated Path Down",
      7: "Administratively Down",
      8: "Reverse Concatenated Path Down",
      9: "Mis-Connectivity Defect",
    },
  }),
  sta: uint8("Session State", { base: "hex", mask: 0xc0, names: { 0: "AdminDown", 1: "Down", 2: "Init", 3: "Up" } }),
  flags: uint8("Message Flags", { base: "hex" }),
  detect_time_multiplier: uint8("Detect Time Multiplier"),
  message_length: uint8("Message Length", { unit: BYTE_UNIT }),
  my_discriminator: uint32("My Discriminator", { base: "hex" }),
  your_discriminator: uint32("Your Discriminator", { base: "hex" }),
  desired_min_tx_interval: uint32("Desired Min TX Interval", { format: interval }),
  required_min_rx_interval: uint32("Required Min RX Interval", { format: interval }),
  required_min_echo_interval: uint32("Required Min Echo Interval", { format: interval }),
  checksum: bytes("Checksum"),
  auth_type: uint8("Authentication Type", {
    name: "auth.type",
    names: {
      1: "Simple Password",
      2: "Keyed MD5",
      3: "Meticulous Keyed MD5",
      4: "Keyed SHA1",
      5: "Meticulous Keyed SHA1",
    },
  }),
  auth_len: uint8("Authentication Length", { name: "auth.len", unit: BYTE_UNIT }),
  auth_key: uint8("Authentication Key ID", { name: "auth.key" }),
  auth_password: string("Password", { name: "auth.password" }),
  auth_seq_num: uint32("Sequence Number", { name: "auth.seq_num", base: "hex" }),
  badLength: expert("warning", "malformed", "Length of authentication section is invalid", "auth.len.invalid"),
  noData: expert(
    "warning",
    "malformed",
    "Authentication flag is set in a BFD packet, but no authentication data is present",
    "auth.no_data",
  ),
});

const flags = defineFields("bfd.flags", {
  p: flag("Poll", 0x20, { states: States.set, bits: 6 }),
  f: flag("Final", 0x10, { states: States.set, bits: 6 }),
  c: flag("Control Plane Independent", 0x8, { states: States.set, bits: 6 }),
  a: flag("Authentication Present", 0x4, { states: States.set, bits: 6 }),
  d: flag("Demand", 0x2, { states: States.set, bits: 6 }),
  m: flag("Multipoint", 0x1, { states: States.set, bits: 6 }),
});
const oldFlags = defineFields("bfd.flags", {
  h: flag("I hear you", 0x80, { states: States.set }),
  d: flag("Demand", 0x40, { states: States.set }),
  p: flag("Poll", 0x20, { states: States.set }),
  f: flag("Final", 0x10, { states: States.set }),
});

export const bfd: Protocol = defineProtocol({
  name: "bfd",
  title: "Bidirectional Forwarding Detection Control Message",
  shortName: "BFD Control",
  layer: "application",
  fields: [fields, flags, oldFlags],
  on: { "udp.port": [3784, 4784, 6784, 7784], "pwach.channel_type": [7, 0x22, 0x23] },
  dissect(tvb, packet, parent) {
    packet.setProtocol("BFD Control");
    const isOld = tvb.uint8(0) >> 5 === 0;
    const bits = tvb.uint8(1);
    const length = tvb.uint8(3);
    packet.info.set(() => {
      const state = isOld ? "" : ` State: ${nameOfValue(fields.sta, bits >> 6)},`;
      return `Diag: ${nameOfValue(fields.diag, tvb.uint8(0) & 0x1f) ?? "Unknown"},${state} Flags: ${hex(isOld ? bits : bits & 0x3e, 2)}`;
    });
    const tree = parent.addProtocol(bfd, tvb, 0, length).setText("BFD Control message");
    const cursor = tree.cursor(tvb).addFlags([fields.version, fields.diag], 1);
    if (!isOld) tree.add(fields.sta, tvb, 1);
    const parts: readonly Field[] = Object.values(isOld ? oldFlags : flags);
    cursor
      .addBitmask(fields.flags, parts, { summary: "none" })
      .appendText(() => parts.map(({ mask, title }) => (bits & Number(mask) ? `, ${title}: Set` : "")).join(""));
    cursor
      .add(fields.detect_time_multiplier)
      .appendText(() => ` (= ${tvb.uint8(2) * Math.floor(tvb.uint32(12) / 1000)} ms Detection time)`);
    cursor.addEach(
      fields.message_length,
      fields.my_discriminator,
      fields.your_discriminator,
      fields.desired_min_tx_interval,
      fields.required_min_rx_interval,
      fields.required_min_echo_interval,
    );
    if (isOld || !(bits & HAS_AUTHENTICATION)) return tvb.capturedLength;
    if (length >= MIN_AUTHENTICATED_BYTES) addAuthentication(cursor);
    else
      tree.addExpertItem(
        fields.noData,
        tvb,
        cursor.offset,
        0,
        `Authentication: Length of the BFD frame is invalid (${length})`,
      );
    return tvb.capturedLength;
  },
});

function addAuthentication({ tree, tvb, offset }: Cursor): void {
  const type = tvb.uint8(offset);
  const length = tvb.uint8(offset + 1);
  const name = nameOfValue(fields.auth_type, type) ?? `Unknown Authentication Type (${type})`;
  const cursor = tree.addText(tvb, offset, length, `Authentication: ${name}`).cursor(tvb, offset);
  cursor.addEach(fields.auth_type, fields.auth_len, fields.auth_key);
  if (type === SIMPLE_PASSWORD) cursor.add(fields.auth_password, length - 3);
  const digestBytes = DIGEST_BYTES[type];
  if (digestBytes === undefined) return;
  if (length !== 8 + digestBytes)
    cursor.tree.addExpertItem(
      fields.badLength,
      tvb,
      offset,
      length,
      `Length of authentication section (${length}) is invalid for Authentication Type: ${name}`,
    );
  cursor.skip(1).addEach(fields.auth_seq_num).add(fields.checksum, digestBytes);
}

const echoFields = defineFields("bfd_echo", {
  packet: bytes("Echo"),
});

export const bfdEcho: Protocol = defineProtocol({
  name: "bfd_echo",
  title: "Bidirectional Forwarding Detection Echo Packet",
  shortName: "BFD Echo",
  layer: "application",
  fields: echoFields,
  on: { "udp.port": 3785 },
  dissect(tvb, packet, parent) {
    packet.setProtocol("BFD Echo");
    packet.info.set("Originator specific content");
    parent.addProtocol(bfdEcho, tvb).setText("BFD Echo message").add(echoFields.packet, tvb, 0);
    return tvb.capturedLength;
  },
});
