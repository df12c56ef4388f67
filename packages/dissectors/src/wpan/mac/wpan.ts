import { type Dissect, defineMemo, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { Address, formatHex, hex, nameOfValue } from "@thresher/ftypes";
import type { Column, Cursor, Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { crc16, crc32 } from "../../toolkit/crc.ts";
import { addLayout } from "../../toolkit/layout.ts";
import {
  BROADCAST,
  macAddresses,
  type Sighting,
  type Station,
  shortText,
  stationText,
  type WpanContext,
} from "./addresses.ts";
import { addCommand, addCommandId, beaconFields } from "./commands.ts";
import { addElements, HEADER_ELEMENTS, PAYLOAD_ELEMENTS, PAYLOAD_ELEMENTS_FOLLOW } from "./elements.ts";
import { wpanFields as f } from "./fields.ts";

const WITH_FCS = 104;
const WITHOUT_FCS = 127;
const Type = { beacon: 0, data: 1, acknowledgement: 2, command: 3 } as const;
const Control = { secured: 0x08, panCompression: 0x40, noSequence: 0x100, hasElements: 0x200 } as const;
const Mode = { none: 0, reserved: 1, short: 2, long: 3 } as const;
const VERSION_2015 = 2;
const CONTROL_PARTS = [
  f.frame_type,
  f.security,
  f.pending,
  f.ack_request,
  f.pan_id_compression,
  f.fcf_reserved,
  f.seqno_suppression,
  f.ie_present,
  f.dst_addr_mode,
  f.version,
  f.src_addr_mode,
];
const SECURITY_PARTS = [
  f.aux_sec_sec_level,
  f.aux_sec_key_id_mode,
  f.aux_sec_frame_counter_suppression,
  f.aux_sec_asn_in_nonce,
  f.aux_sec_reserved,
];
/** By security level, and by key identifier mode. */
const MIC_BYTES = [0, 4, 8, 16];
const KEY_SOURCE_BYTES = [0, 0, 4, 8];
const ENCRYPTS = 0x04;

const memo = defineMemo<Sighting>();

/** Whether the destination's and the source's PAN are sent. Table 7-2. */
function presentPans(control: number, destination: number, source: number): [boolean, boolean] {
  const isCompressed = (control & Control.panCompression) !== 0;
  if (((control >> 12) & 3) < VERSION_2015) return [destination !== Mode.none, source !== Mode.none && !isCompressed];
  if (destination === Mode.none) return source === Mode.none ? [isCompressed, false] : [false, !isCompressed];
  if (source === Mode.none || (source === Mode.long && destination === Mode.long)) return [!isCompressed, false];
  return [true, !isCompressed];
}

/** What makes the rest of a header unreadable, if anything does. */
function faultOf(control: number): Field | undefined {
  if (((control >> 10) & 3) === Mode.reserved) return f.dst_invalid;
  if (control >> 14 === Mode.reserved) return f.src_invalid;
  return ((control >> 12) & 3) > VERSION_2015 ? f.frame_version_unknown : undefined;
}

function showStation(tree: Item, packet: Packet, word: string, station: Station, column: Column): void {
  if (station.short === undefined && station.long === undefined) return;
  const text = () => `, ${word}: ${stationText(station, packet)}`;
  tree.appendText(text);
  packet.info.append(text);
  column.set(() => (station.long ? formatHex(station.long, ":") : (stationText(station, packet) ?? "")));
}

function readStation(
  cursor: Cursor,
  mode: number,
  pan: number,
  shortField: Field<"uint16">,
  longField: Field<"eui64">,
): Station {
  const { tree, tvb, offset } = cursor;
  if (mode === Mode.short) {
    const short = cursor.read(shortField);
    tree.addHidden(f.addr16, tvb, offset, 2, short);
    return { pan, short };
  }
  if (mode !== Mode.long) return { pan };
  const long = cursor.read(longField);
  tree.addHidden(f.addr64, tvb, offset, 8, long);
  return { pan, long };
}

function addressOf({ short, long }: Station): Address | undefined {
  return short === undefined ? long && new Address("eui64", long) : Address.text(shortText(short));
}

function readAddressing(cursor: Cursor, control: number, packet: Packet): WpanContext {
  const { tree, tvb } = cursor;
  const [destinationMode, sourceMode] = [(control >> 10) & 3, control >> 14];
  const [hasDestinationPan, hasSourcePan] = presentPans(control, destinationMode, sourceMode);
  const destination = readStation(
    cursor,
    destinationMode,
    hasDestinationPan ? cursor.read(f.dst_pan) : BROADCAST,
    f.dst16,
    f.dst64,
  );
  showStation(tree, packet, "Dst", destination, packet.destinationColumn);
  const source = readStation(
    cursor,
    sourceMode,
    hasSourcePan ? cursor.read(f.src_pan) : destination.pan,
    f.src16,
    f.src64,
  );
  const find = (): Sighting => ({
    known: source.short === undefined ? undefined : macAddresses.find(packet, source.pan, source.short),
  });
  const sighting = packet.visited ? packet.recall(memo) : packet.remember(memo, find());
  const known = (packet.session.revisits && sighting?.revised) || sighting?.known;
  if (known) {
    tree.addGenerated(f.src64, tvb, known.long, cursor.offset - 2);
    tree.addHidden(f.addr64, tvb, cursor.offset - 2, 0, known.long);
    tree.addGenerated(f.src64_origin, tvb, known.origin);
  }
  packet.setLinkAddresses(addressOf(source), addressOf(destination));
  showStation(tree, packet, "Src", source, packet.sourceColumn);
  return { source, destination, sighting };
}

/** Returns the security level. */
function readSecurityHeader(cursor: Cursor): number {
  const control = cursor.tvb.uint8(cursor.offset);
  const keyMode = (control >> 3) & 3;
  cursor.subtree(f.aux_sec_hdr, () => {
    cursor.addBitmask(f.aux_sec_security_control_field, SECURITY_PARTS);
    if (!(control & 0x20)) cursor.add(f.aux_sec_frame_counter);
    if (keyMode === 0) return;
    cursor.subtree("Key Identifier Field", (item) => {
      const length = KEY_SOURCE_BYTES[keyMode];
      if (length > 0) {
        item.add(f.aux_sec_key_source, cursor.tvb, cursor.offset, length, "big");
        cursor.add(f.aux_sec_key_source_bytes, length).hide();
      }
      cursor.add(f.aux_sec_key_index);
    });
  });
  return control & 0x07;
}

function addFcs(tree: Item, frame: Tvb, fcsBytes: number, isRight: boolean | undefined): void {
  const end = frame.reportedLength - fcsBytes;
  if (isRight === undefined) {
    tree.addValue(f.fcs_ok, frame, 0, 0, true).setValueText("Unknown").hide();
    return;
  }
  const advice = () => ` (Incorrect, expected FCS=${hex(fcsOf(frame, fcsBytes), 2 * fcsBytes)})`;
  tree.add(fcsBytes === 2 ? f.fcs : f.fcs32, frame, end).appendText(isRight ? " (Correct)" : advice);
  tree.addHidden(f.fcs_ok, frame, end, 2, isRight);
  if (!isRight) tree.appendText(", Bad FCS").addExpert(f.fcs_bad);
}

const fcsOf = (frame: Tvb, fcsBytes: number): number =>
  (fcsBytes === 2 ? crc16 : crc32)(frame.bytes(0, frame.reportedLength - fcsBytes));

/** Dissects a frame that ends with an FCS of 0, 2 or 4 bytes. */
export function dissectFrame(whole: Tvb, packet: Packet, parent: Item, fcsBytes: number): number {
  const tvb = whole.subset(0, Math.max(0, whole.reportedLength - fcsBytes));
  const isRight =
    fcsBytes > 0 && whole.has(tvb.reportedLength, fcsBytes)
      ? whole.uint(tvb.reportedLength, fcsBytes, true) === fcsOf(whole, fcsBytes)
      : undefined;
  packet.setProtocol("IEEE 802.15.4");
  const tree = parent.addProtocol(wpan, tvb);
  tree.addHidden(f.frame_length, tvb, 0, 0, tvb.reportedLength);
  const control = tvb.uint16le(0);
  const [type, version] = [control & 0x07, (control >> 12) & 3];
  const name = () => nameOfValue(f.frame_type, type) ?? "Reserved";
  tree.setText(() => `IEEE 802.15.4 ${name()}`);
  packet.info.set(name);
  const cursor = tree.cursor(tvb);
  cursor.addBitmask(f.fcf, CONTROL_PARTS);
  const sequence = control & Control.noSequence ? undefined : cursor.read(f.seq_no);
  if (type === Type.acknowledgement && sequence !== undefined) tree.appendText(`, Sequence Number: ${sequence}`);
  const fault = faultOf(control);
  if (fault) {
    tree.addExpert(fault);
    return whole.capturedLength;
  }
  const context = readAddressing(cursor, control, packet);
  const level = control & Control.secured && version > 0 ? readSecurityHeader(cursor) : 0;
  const micBytes = MIC_BYTES[level & 3];
  const body = tree.cursor(tvb.subset(0, Math.max(cursor.offset, tvb.reportedLength - micBytes)), cursor.offset);
  const hasPayloadElements =
    control & Control.hasElements && addElements(body, HEADER_ELEMENTS) === PAYLOAD_ELEMENTS_FOLLOW;
  // Before 2015 these come before the encrypted part.
  if (type === Type.beacon && version < VERSION_2015) addLayout(body, beaconFields, undefined);
  const earlyCommand = type === Type.command && version < VERSION_2015 ? addCommandId(body, packet) : undefined;
  if (micBytes > 0) tree.add(f.mic, tvb, body.tvb.reportedLength, micBytes);

  const isEncrypted = (level & ENCRYPTS) !== 0 || (version === 0 && (control & Control.secured) !== 0);
  if (isEncrypted) tree.addExpert(f.decrypt_error, "No encryption key set - can't decrypt");
  else if (hasPayloadElements) addElements(body, PAYLOAD_ELEMENTS);
  const payload = body.tvb.from(body.offset);
  if (isEncrypted || (isRight === false && type !== Type.command)) packet.callData(payload, parent);
  else if (type === Type.command) addCommand(body, earlyCommand ?? addCommandId(body, packet), { ...context, packet });
  else packet.guard(type === Type.beacon ? handOnBeacon : handOnData, payload, parent, context);
  if (isRight === false) packet.info.append(", Bad FCS");
  addFcs(tree, whole, fcsBytes, isRight);
  return whole.capturedLength;
}

function handOn(list: string): Dissect<WpanContext> {
  return (tvb, packet, parent, context) =>
    (tvb.reportedLength > 0 && packet.tryHeuristics(list, tvb, parent, context)) || packet.callData(tvb, parent);
}
const handOnBeacon = handOn("wpan.beacon");
const handOnData = handOn("wpan");

/** IEEE 802.15.4-2020. */
export const wpan: Protocol = defineProtocol({
  name: "wpan",
  title: "IEEE 802.15.4 Low-Rate Wireless PAN",
  shortName: "IEEE 802.15.4",
  fields: f,
  on: { wtap_encap: WITH_FCS },
  dissect: (tvb, packet, parent) => dissectFrame(tvb, packet, parent, 2),
  dissectors: {
    wpan_nofcs: {
      on: { wtap_encap: WITHOUT_FCS },
      dissect: (tvb, packet, parent) => dissectFrame(tvb, packet, parent, 0),
    },
  },
});
