import { defineMemo, type Packet } from "@thresher/epan";
import { hex, nameOfValue } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import {
  addLayout,
  bitFields,
  type Layout,
  type LayoutStep,
  type Layouts,
  nested,
  remainder,
  selected,
} from "../../toolkit/layout.ts";
import type { LinkContext } from "../adapter.ts";
import { type Channel, channelKey, findChannel, opposite } from "./channel.ts";
import { l2capFields as f } from "./fields.ts";
import { readOptions } from "./options.ts";

export const FIRST_DYNAMIC_PSM = 0x1000;
const COMMAND_HEADER_BYTES = 4;

interface Signal extends LinkContext {
  readonly packet: Packet;
  /** The protocol's own item. */
  readonly top: Item;
}

const named = (field: Field, value: number, other = "Unknown"): string => nameOfValue(field, value) ?? other;
const cidText = (cid: number): string => hex(cid, 4);
const openedMemo = defineMemo<Channel>();

function open(
  { packet, link, direction }: Signal,
  psm: number,
  cid: number,
  isCreditBased: boolean,
): Channel | undefined {
  if (packet.visited) return packet.recall(openedMemo);
  const channel: Channel = {
    psm,
    connectFrame: packet.number,
    disconnectFrame: 0,
    isClosed: false,
    isCreditBased,
    mode: 0,
    missing: [0, 0],
  };
  link.channels.set(channelKey(cid, opposite(direction)), channel);
  return packet.remember(openedMemo, channel);
}

/** Gives a channel the identifier of its second end. */
function accept({ packet, link, direction }: Signal, cid: number, channel: Channel | undefined): void {
  if (channel && !packet.visited) link.channels.set(channelKey(cid, opposite(direction)), channel);
}

const connectionRequest: LayoutStep<Signal> = (cursor, signal) => {
  const psm = cursor.tvb.uint16le(cursor.offset);
  cursor.add(psm < FIRST_DYNAMIC_PSM ? f.psm : f.dynamic_psm);
  const scid = cursor.read(f.scid);
  signal.packet.info.append(
    () => ` (${psm < FIRST_DYNAMIC_PSM ? named(f.psm, psm, "Unknown PSM") : "<NONE>"}, SCID: ${cidText(scid)})`,
  );
  const closedIn = open(signal, psm, scid, false)?.disconnectFrame;
  if (closedIn || (signal.direction && psm < FIRST_DYNAMIC_PSM))
    signal.top.addGenerated(f.disconnect_in, cursor.tvb, closedIn ?? 0);
};

function connectionResponse(results: Field<"uint16">): LayoutStep<Signal> {
  return (cursor, signal) => {
    const { packet, link, direction } = signal;
    const [dcid, scid, result] = [cursor.read(f.dcid), cursor.read(f.scid), cursor.read(results)];
    cursor.add(f.status);
    packet.info.append(() =>
      result === 0
        ? ` - Success (SCID: ${cidText(scid)}, DCID: ${cidText(dcid)})`
        : ` - ${named(results, result)} (SCID: ${cidText(scid)})`,
    );
    accept(signal, dcid, link.channels.get(channelKey(scid, direction)));
  };
}

const configurationFlags = bitFields(2, [f.flags_reserved, f.flags_continuation]);

function configure(cursor: Cursor, { packet, link, direction }: Signal, cid: number): void {
  const mode = readOptions(cursor);
  const channel = link.channels.get(channelKey(cid, direction));
  if (channel && mode !== undefined && !packet.visited) channel.mode = mode;
}

const configureRequest: LayoutStep<Signal> = (cursor, signal) => {
  const dcid = cursor.read(f.dcid);
  signal.packet.info.append(() => ` (DCID: ${cidText(dcid)})`);
  configurationFlags(cursor, signal);
  configure(cursor, signal, dcid);
};

const configureResponse: LayoutStep<Signal> = (cursor, signal) => {
  const scid = cursor.read(f.scid);
  configurationFlags(cursor, signal);
  const result = cursor.read(f.conf_result);
  signal.packet.info.append(() => ` - ${named(f.conf_result, result)} (SCID: ${cidText(scid)})`);
  configure(cursor, signal, scid);
};

function disconnection(isResponse: boolean): LayoutStep<Signal> {
  return (cursor, { packet, link, direction, top }) => {
    const [dcid, scid] = [cursor.read(f.dcid), cursor.read(f.scid)];
    const channel = findChannel(packet, link, isResponse ? scid : dcid, direction);
    packet.info.append(() => {
      const service = channel
        ? `${cidText(channel.psm)}, Service: ${named(f.psm, channel.psm)}`
        : "Unknown, Service: Unknown";
      return ` (SCID: ${cidText(scid)}, DCID: ${cidText(dcid)}, PSM: ${service})`;
    });
    if (channel === undefined) return;
    if (!packet.visited) {
      channel.disconnectFrame ||= packet.number;
      channel.isClosed = isResponse;
    }
    top.addGenerated(f.psm, cursor.tvb, channel.psm, cursor.offset);
    top.addGenerated(f.connect_in, cursor.tvb, channel.connectFrame);
  };
}

const FEATURES = [
  f.info_flowcontrol,
  f.info_retransmission,
  f.info_bidirqos,
  f.info_enh_retransmission,
  f.info_streaming,
  f.info_fcs,
  f.info_flow_spec,
  f.info_fixedchan,
  f.info_window,
  f.info_unicast,
];
const FEATURE_WORDS = [
  "FlowControl",
  "Retransmission",
  "BiDirQOS",
  "EnhRetransmission",
  "Streaming",
  "FCS",
  "FlowSpec",
  "FixedChan",
  "WindowSize",
  "Unicast",
];

const INFORMATION: Layouts = {
  0x01: f.info_mtu,
  0x02: nested(f.info_extfeatures, 4, ({ tree, tvb, offset }) => {
    const mask = tvb.uint32le(offset);
    tree.setText(() => `Features: ${FEATURE_WORDS.map((word, bit) => (mask & (1 << bit) ? `${word} ` : "")).join("")}`);
    tree.addFlags(FEATURES, tvb, offset, 4);
  }),
  0x03: nested(f.info_fixedchans, 8, [
    ({ tree }) => tree.setText("Fixed Channels Supported:"),
    bitFields(4, [
      f.info_fixedchans_null,
      f.info_fixedchans_signal,
      f.info_fixedchans_connless,
      f.info_fixedchans_amp_man,
    ]),
    bitFields(4, [f.info_fixedchans_amp_test]),
  ]),
};

const informationResponse: LayoutStep<Signal> = (cursor, { packet }) => {
  const [type, result] = [cursor.read(f.info_type), cursor.read(f.info_result)];
  packet.info.append(
    () => ` (${named(f.info_type, type, "Unknown type")}, ${named(f.info_result, result, "Unknown result")})`,
  );
  if (cursor.remaining > 0) addLayout(cursor, INFORMATION[type] ?? remainder(f.cmd_data), undefined);
};

/** Numbers that the summary line shows too. */
function summarized(
  fields: readonly Field<"uint8" | "uint16">[],
  summary: (values: number[]) => string,
): LayoutStep<Signal> {
  return (cursor, { packet }) => {
    const values = fields.map((field) => cursor.read(field));
    packet.info.append(() => ` (${summary(values)})`);
  };
}

const credits = (cid: number, count: number, kind = "Initial Credits"): string =>
  `CID: ${cidText(cid).slice(2)}, ${kind}: ${count}`;

const creditBasedRequest: Layout<Signal> = [
  ({ tvb, offset }, signal) => open(signal, tvb.uint16le(offset), tvb.uint16le(offset + 2), true),
  summarized([f.le_psm, f.scid, f.option_mtu, f.mps, f.initial_credits], (values) => credits(values[1], values[4])),
];
const creditBasedResponse: Layout<Signal> = [
  ({ tvb, offset }, signal) =>
    accept(
      signal,
      tvb.uint16le(offset),
      [...signal.link.channels.values()].findLast((channel) => channel.isCreditBased),
    ),
  summarized([f.dcid, f.option_mtu, f.mps, f.initial_credits, f.le_result], (values) => credits(values[0], values[3])),
];

const COMMANDS: Layouts<Signal> = {
  0x01: selected(f.rej_reason, { 1: f.sig_mtu, 2: [f.scid, f.dcid] }),
  0x02: connectionRequest,
  0x03: connectionResponse(f.result),
  0x04: configureRequest,
  0x05: configureResponse,
  0x06: disconnection(false),
  0x07: disconnection(true),
  0x08: remainder(f.data),
  0x09: remainder(f.data),
  0x0a: summarized([f.info_type], ([type]) => named(f.info_type, type, "Unknown type")),
  0x0b: informationResponse,
  0x0c: [connectionRequest, f.ctrl_id],
  0x0d: connectionResponse(f.result),
  0x0e: summarized(
    [f.icid, f.dctrl_id],
    ([cid, to]) => `ICID: ${cidText(cid)}, move to ${named(f.dctrl_id, to, "Unknown controller")}`,
  ),
  0x0f: summarized(
    [f.icid, f.move_result],
    ([cid, result]) => `ICID: ${cidText(cid)}, ${named(f.move_result, result, "Unknown result")}`,
  ),
  0x10: summarized(
    [f.icid, f.move_confirmation],
    ([cid, result]) => `ICID: ${cidText(cid)}, ${named(f.move_confirmation, result, "Unknown result")}`,
  ),
  0x11: summarized([f.icid], ([cid]) => `ICID: ${cidText(cid)}`),
  0x12: [f.min_interval, f.max_interval, f.slave_latency, f.timeout_multiplier],
  0x13: summarized([f.update_result], ([result]) => named(f.update_result, result, "Unknown result")),
  0x14: creditBasedRequest,
  0x15: creditBasedResponse,
  0x16: summarized([f.cid, f.credits], ([cid, count]) => credits(cid, count, "Credits")),
};

/** The commands of a signaling channel, up to the end. */
export function addSignals(cursor: Cursor, packet: Packet, { link, direction }: LinkContext): void {
  const { tree: top, tvb } = cursor;
  while (cursor.remaining > 0) {
    const { offset } = cursor;
    const item = top.add(f.command, tvb, offset, cursor.remaining).setText("Command: ");
    const header = item.cursor(tvb, offset);
    const code = header.read(f.cmd_code);
    const length = COMMAND_HEADER_BYTES + header.addEach(f.cmd_ident).read(f.cmd_length);
    const name = named(f.cmd_code, code, "Unknown command");
    item.setLength(length).appendText(name);
    packet.info.append(name);
    const layout = COMMANDS[code];
    if (layout)
      addLayout(item.cursor(tvb.subset(0, offset + length), header.offset), layout, { packet, link, direction, top });
    else item.addExpertItem(f.unknown_command_code, tvb, header.offset, length - COMMAND_HEADER_BYTES);
    cursor.skip(length);
  }
}
