import { createHash } from "node:crypto";
import { booleanPreference, defineProtocol, defineTap, type Packet, type Protocol, type Tap } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import {
  absoluteTime,
  bool,
  defineFields,
  expert,
  type Field,
  fieldGroup,
  flag,
  type Item,
  int8,
  int16,
  NO_BYTES,
  phrasesOf,
  relativeTime,
  States,
  string,
  subprotocol,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import type { CaptureInterface, Frame, FrameDetails } from "@thresher/wtap";
import { ENTERPRISE_NAMES } from "../toolkit/enterprises.ts";
import { plural } from "../toolkit/text.ts";
import { ENCAPSULATION_NAMES } from "./names.ts";

const fields = defineFields("frame", {
  section_number: uint32("Section number"),
  interface_id: uint32("Interface id"),
  interface_name: string("Interface name"),
  interface_description: string("Interface description"),
  interface_queue: uint32("Interface queue"),
  packet_flags: uint32("Packet flags", { base: "hex" }),
  packet_id: uint64("Packet id"),
  encap_type: int16("Encapsulation type", { names: ENCAPSULATION_NAMES }),
  time: absoluteTime("Arrival Time"),
  offset_shift: relativeTime("Time shift for this packet"),
  time_epoch: relativeTime("Epoch Time"),
  time_delta: relativeTime("Time delta from previous captured frame"),
  time_delta_displayed: relativeTime("Time delta from previous displayed frame"),
  time_relative: relativeTime("Time since reference or first frame"),
  number: uint32("Frame Number"),
  len: uint32("Frame length on the wire"),
  cap_len: uint32("Frame length stored into the capture file"),
  drop_count: uint64("Drop Count"),
  md5_hash: string("Frame MD5 Hash"),
  marked: bool("Frame is marked"),
  ignored: bool("Frame is ignored"),
  cb_pen: uint32("Private Enterprise Number"),
  cb_copy: bool("Copying", { states: ["Allowed", "Not Allowed"] }),
  protocols: string("Protocols in frame"),
  comment: string("Comment"),
  comment_expert: expert("comment", "comment", "Formatted comment", "comment.expert"),
  len_lt_caplen: expert("error", "malformed", "Frame length is less than captured length"),
  coloring_rule_name: string("Coloring Rule Name", { name: "coloring_rule.name" }),
  coloring_rule_string: string("Coloring Rule String", { name: "coloring_rule.string" }),
  p2p_dir: int8("Point-to-Point Direction", { names: { 0: "Sent", 1: "Received" } }),
});
const flagFields = defineFields("frame", {
  packet_flags_direction: uint32("Direction", {
    base: "hex",
    mask: 0x3,
    names: { 0: "Unknown", 1: "Inbound", 2: "Outbound" },
  }),
  packet_flags_reception_type: uint32("Reception type", {
    mask: 0x1c,
    names: { 0: "Not specified", 1: "Unicast", 2: "Multicast", 3: "Broadcast", 4: "Promiscuous" },
  }),
  packet_flags_fcs_length: uint32("FCS length", { mask: 0x1e0 }),
  packet_flags_reserved: uint32("Reserved", { mask: 0xfe00 }),
  packet_flags_crc_error: flag("CRC error", 0x1000000, { states: States.set }),
  packet_flags_packet_too_error: flag("Packet too long error", 0x2000000, { states: States.set }),
  packet_flags_packet_too_short_error: flag("Packet too short error", 0x4000000, { states: States.set }),
  packet_flags_wrong_inter_frame_gap_error: flag("Wrong interframe gap error", 0x8000000, { states: States.set }),
  packet_flags_unaligned_frame_error: flag("Unaligned frame error", 0x10000000, { states: States.set }),
  packet_flags_start_frame_delimiter_error: flag("Start frame delimiter error", 0x20000000, { states: States.set }),
  packet_flags_preamble_error: flag("Preamble error", 0x40000000, { states: States.set }),
  packet_flags_symbol_error: flag("Symbol error", 0x80000000, { states: States.set }),
});
const commentFields = defineFields("", { pkt_comment: subprotocol("Packet comments") });

const { time, offset_shift, time_epoch, time_delta, time_delta_displayed, time_relative } = fields;
const timeFields = fieldGroup({ time, offset_shift, time_epoch, time_delta, time_delta_displayed, time_relative });

const preferences = {
  generate_md5_hash: booleanPreference("Whether to work out an MD5 hash of each frame", false),
  generate_epoch_time: booleanPreference("Whether to show each frame's time as seconds since 1970", true),
  generate_bits_field: booleanPreference("Whether to show each frame's length in bits too", true),
};

/** Published for every frame. */
export const frameTap: Tap<undefined> = defineTap("frame");

/** The record around a packet: its number, time and lengths, and what the capture file says about it. */
export const frame: Protocol = defineProtocol({
  name: "frame",
  title: "Frame",
  layer: "packet",
  affectedByApplications: [fields.protocols],
  shortName: "Frame",
  fields: [fields, flagFields, commentFields],
  preferences,
  tables: { wtap_encap: { title: "Wiretap encapsulation type", keys: "uint32" } },
  taps: [frameTap],
  dissect(tvb, packet, parent) {
    const { details, length, capturedLength } = packet.frame;
    if (details?.comments) addComments(parent, tvb, details.comments);
    const tree = parent.addProtocol(frame, tvb);
    if (tree.visible) setHeadline(tree, packet);
    addOrigin(tree, tvb, packet.frame);
    if (tree.wants(timeFields) && !details?.untimed) addTimes(tree, tvb, packet);
    tree.addValue(fields.number, tvb, 0, 0, packet.number);
    const lengthItem = tree.addValue(fields.len, tvb, 0, 0, length);
    const capturedItem = tree.addValue(fields.cap_len, tvb, 0, 0, capturedLength);
    if (tree.visible) {
      lengthItem.setText(frameLengthText(length));
      capturedItem.setText(captureLengthText(capturedLength));
    }
    if (length < capturedLength) lengthItem.addExpert(fields.len_lt_caplen);
    if (details?.dropCount !== undefined) tree.addValue(fields.drop_count, tvb, 0, 0, details.dropCount);
    if (tree.wants(fields.md5_hash) && packet.preference(preferences.generate_md5_hash)) {
      tree.addGenerated(fields.md5_hash, tvb, createHash("md5").update(tvb.bytes()).digest("hex"));
    }
    tree.addGenerated(fields.marked, tvb, false);
    tree.addGenerated(fields.ignored, tvb, false);
    if (details !== undefined) addDetails(tree, tvb, details);
    packet.guard(dissectContent, tvb, parent, undefined);
    if (tree.wants(fields.protocols))
      tree.addGenerated(fields.protocols, tvb, packet.layers.map(({ name }) => name).join(":"));
    packet.publish(frameTap, undefined);
    return tvb.capturedLength;
  },
});

/** Notes in a dissected frame's tree which colouring rule it matched. */
export function addColoringRule(packet: Packet, name: string, filter: string): void {
  const tree = packet.tree.root.children.find((item) => item.field === frame.field) ?? packet.tree.ghost;
  tree.addGenerated(fields.coloring_rule_name, NO_BYTES, name);
  tree.addGenerated(fields.coloring_rule_string, NO_BYTES, filter);
}

function dissectContent(tvb: Tvb, packet: Packet, parent: Item): number {
  const { details, encapsulation } = packet.frame;
  if (details?.custom) {
    const { enterprise, mayCopy } = details.custom;
    packet.setProtocol("PCAPNG");
    packet.info.set(`Custom Block: PEN = ${enterpriseText(enterprise)}, will${mayCopy ? "" : " not"} be copied`);
  } else if (details?.journal) packet.setProtocol("systemd Journal");
  else if (packet.tryTable("wtap_encap", encapsulation, tvb, parent)) return tvb.capturedLength;
  else {
    packet.setProtocol("UNKNOWN");
    packet.info.set(`WTAP_ENCAP = ${encapsulation}`);
  }
  return packet.callData(tvb, parent);
}

const size = (count: number, withBits: boolean, place = "") =>
  `${plural(count, "byte")}${place}${withBits ? ` (${8 * count} bits)` : ""}`;
const frameLengthText = phrasesOf((length) => `Frame Length: ${size(length, true)}`);
const captureLengthText = phrasesOf((length) => `Capture Length: ${size(length, true)}`);
const lengthsText = (length: number, captured: number, withBits: boolean) =>
  `: ${size(length, withBits, " on wire")}, ${size(captured, withBits, " captured")}`;
const wholeLengthText = phrasesOf((length) => lengthsText(length, length, true));
const enterpriseText = (number: number) => `${ENTERPRISE_NAMES[number] ?? "Unknown"} (${number})`;
const interfaceName = (link: CaptureInterface): string =>
  link.namesake ? interfaceName(link.namesake) : (link.name ?? link.description ?? "unknown");

export function directionOf({ direction, flags = 0 }: FrameDetails): FrameDetails["direction"] {
  return direction ?? ([undefined, "received", "sent", undefined] as const)[flags & 3];
}

function setHeadline(tree: Item, packet: Packet): void {
  const { number, frame } = packet;
  const { length, capturedLength, details, interface: link } = frame;
  const withBits = packet.preference(preferences.generate_bits_field);
  if (details?.journal) tree.setText(`Systemd Journal Entry ${number}: ${size(length, false)}`);
  else if (details?.custom) {
    const { enterprise, mayCopy } = details.custom;
    const owner = `PEN ${enterpriseText(enterprise)}, copying${mayCopy ? "" : " not"} allowed`;
    tree.setText(`PCAPNG Custom Block ${number}: ${size(length, withBits)} of custom data and options, ${owner}`);
  } else {
    const isUsual = withBits && length === capturedLength;
    tree.setText(`Frame ${number}`);
    tree.appendText(isUsual ? wholeLengthText(length) : lengthsText(length, capturedLength, withBits));
    if (link) tree.appendText(` on interface ${escapeText(interfaceName(link))}, id ${link.id}`);
    if (details?.flags) tree.appendText(["", " (inbound)", " (outbound)", ""][details.flags & 3]);
  }
}

function addComments(parent: Item, tvb: Tvb, comments: readonly string[]): void {
  const tree = parent.add(commentFields.pkt_comment, tvb, 0, 0);
  for (const comment of comments)
    tree.addValue(fields.comment, tvb, 0, 0, comment).setText(comment).addExpert(fields.comment_expert, comment);
}

function addOrigin(tree: Item, tvb: Tvb, { section, interface: link, details, encapsulation }: Frame): void {
  if (section !== undefined) tree.addValue(fields.section_number, tvb, 0, 0, section + 1);
  if (link !== undefined) {
    const item = tree.addValue(fields.interface_id, tvb, 0, 0, link.id);
    if (item.visible) item.appendText(` (${escapeText(interfaceName(link))})`);
    item.addValue(fields.interface_name, tvb, 0, 0, interfaceName(link));
    const { description } = link.namesake ?? link;
    if (description !== undefined) item.addValue(fields.interface_description, tvb, 0, 0, description);
  }
  if (details !== undefined) {
    const { queue, flags, packetId, custom, journal } = details;
    if (queue !== undefined) tree.addValue(fields.interface_queue, tvb, 0, 0, queue);
    if (flags !== undefined) {
      const item = tree.addValue(fields.packet_flags, tvb, 0, 0, flags);
      for (const part of Object.values<Field>(flagFields)) {
        const value = (flags & Number(part.mask)) >>> part.shift;
        item.addValue(part, tvb, 0, 0, part.type === "boolean" ? value !== 0 : value);
      }
    }
    if (packetId !== undefined) tree.addValue(fields.packet_id, tvb, 0, 0, packetId);
    if (custom || journal) return;
  }
  tree.addValue(fields.encap_type, tvb, 0, 0, encapsulation);
}

function addTimes(tree: Item, tvb: Tvb, packet: Packet): void {
  tree.addValue(time, tvb, 0, 0, packet.time);
  tree.addGenerated(offset_shift, tvb, { seconds: 0, nanoseconds: 0 });
  if (packet.preference(preferences.generate_epoch_time)) tree.addValue(time_epoch, tvb, 0, 0, packet.time);
  tree.addGenerated(time_delta, tvb, packet.deltaTime);
  tree.addGenerated(time_delta_displayed, tvb, packet.displayedDeltaTime);
  tree.addGenerated(time_relative, tvb, packet.relativeTime);
}

function addDetails(tree: Item, tvb: Tvb, details: FrameDetails): void {
  const direction = directionOf(details);
  if (direction) tree.addValue(fields.p2p_dir, tvb, 0, 0, direction === "sent" ? 0 : 1);
  if (details.custom === undefined) return;
  tree
    .addValue(fields.cb_pen, tvb, 0, 0, details.custom.enterprise)
    .setValueText(enterpriseText(details.custom.enterprise));
  tree.addValue(fields.cb_copy, tvb, 0, 0, details.custom.mayCopy);
}
export const frameProtocolsField: Field<"string"> = fields.protocols;
