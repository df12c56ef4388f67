import { booleanPreference, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { formatHex, nameOfValue } from "@thresher/ftypes";
import { addChecksum, type Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { Encapsulation } from "@thresher/wtap";
import { crc32 } from "../../toolkit/crc.ts";
import { Defragmenter } from "../../toolkit/fragments.ts";
import { flagLetters } from "../../toolkit/text.ts";
import { padded } from "../../toolkit/tlv.ts";
import { keyPreferences } from "../keys/secrets.ts";
import { managementFields } from "../management/fields.ts";
import { MANAGEMENT_FLAG_SETS } from "../management/flags.ts";
import { addManagementBody } from "../management/management.ts";
import type { RadioInfo } from "../radio/info.ts";
import { addMacAddress, Role } from "./addresses.ts";
import { addControlFrame, isPoll } from "./control.ts";
import { aggregateFields, macFields as f } from "./fields.ts";
import { currentHeader, FrameFlag, FrameType, MacHeader, RECEIVER, SEQUENCE } from "./frame.ts";
import { addAddressing, addControlWords } from "./header.ts";
import { addMeshControl, meshControlLength } from "./mesh.ts";
import { openBody } from "./protection.ts";

const WITH_RADIO_INFO = 22;
const FCS_BYTES = 4;
const SUBFRAME_HEADER_BYTES = 14;
const FLAG_LETTERS = "opmPRMFT";
const LATER_FLAGS = [f.fc_pwrmgt, f.fc_moredata, f.fc_protected, f.fc_order];
const FCS = { checksum: f.fcs, status: f.fcs_status, bad: f.fcs_bad_checksum };

const preferences = {
  ...keyPreferences,
  check_fcs: booleanPreference("Whether frames end with an FCS, where no radio header says", false),
  check_checksum: booleanPreference("Whether to check the FCS", false),
};

const defragmenter = new Defragmenter("Reassembled 802.11", {
  all: f.fragments,
  one: f.fragment,
  count: f.fragment_count,
  length: f.reassembled_length,
  reassembledIn: f.reassembled_in,
});

function addFrameControl(tree: Item, header: MacHeader): void {
  const { tvb, type, subtype, flags } = header;
  tree.addValue(f.fc_type_subtype, tvb, 0, 1, (type << 4) | subtype);
  const control = tree.add(f.fc, tvb, 0, 2, "big").addFlags([f.fc_version, f.fc_type, f.fc_subtype], tvb, 0, 1);
  const item = control.add(f.flags, tvb, 1);
  item.add(f.fc_ds, tvb, 1);
  item.addHidden(f.fc_tods, tvb, 1, 1, (flags & FrameFlag.toDs) !== 0);
  item.addHidden(f.fc_fromds, tvb, 1, 1, (flags & FrameFlag.fromDs) !== 0);
  item.add(f.fc_frag, tvb, 1);
  const retry = item.add(f.fc_retry, tvb, 1);
  if (flags & FrameFlag.retry) retry.addExpert(f.fc_retry_expert);
  item.addFlags(LATER_FLAGS, tvb, 1, 1);
  const hasId = (tvb.uint16le(2) & 0x8000) !== 0;
  tree.add(!hasId ? f.duration : isPoll(header) ? f.aid : f.duration_id, tvb, 2);
}

function addAggregate(body: Tvb, packet: Packet, parent: Item): void {
  const tree = parent.addProtocol(wlanAggregate, body);
  for (let offset = 0, index = 1; body.reportedRemaining(offset) >= SUBFRAME_HEADER_BYTES; index++) {
    const length = body.uint16(offset + 12);
    const size = Math.min(padded(SUBFRAME_HEADER_BYTES + length, 4), body.reportedRemaining(offset));
    const item = tree.add(aggregateFields.a_mdsu_subframe, body, offset, size).appendText(` #${index}`);
    addMacAddress(item, Role.destination, body, offset, packet);
    addMacAddress(item, Role.source, body, offset + 6, packet);
    item.add(aggregateFields.a_mdsu_length, body, offset + 12);
    packet.call("llc", body.subset(offset + SUBFRAME_HEADER_BYTES, length), item);
    offset += size;
  }
}

/** The whole body, or `undefined` after a fragment was shown. */
function reassemble(tree: Item, header: MacHeader, body: Tvb, packet: Packet, parent: Item): Tvb | undefined {
  const word = header.tvb.uint16le(SEQUENCE);
  const more = (header.flags & FrameFlag.moreFragments) !== 0;
  if (!more && (word & 0x0f) === 0) return body;
  const key = `${formatHex(header.tvb.bytes(RECEIVER, 12))}/${word >> 4}`;
  const whole = defragmenter.addNumbered(packet, tree, key, body, word & 0x0f, more);
  if (whole) return whole;
  // A last fragment with no others before it is taken as it is.
  if (!more) return body;
  packet.info.set("Fragmented IEEE 802.11 frame");
  packet.callData(body, parent);
  return undefined;
}

function dissectBody(tree: Item, header: MacHeader, start: number, packet: Packet, parent: Item): void {
  if (!header.hasBody) return;
  const sent = header.tvb.from(start);
  const plain = header.flags & FrameFlag.protected ? openBody(tree, header, sent, packet, parent) : sent;
  const body = plain && reassemble(tree, header, plain, packet, parent);
  if (body === undefined) return;
  packet.state(currentHeader).header = header;
  if (header.type === FrameType.management) addManagementBody(body, header, packet, parent);
  else if (header.isAggregate) addAggregate(body, packet, parent);
  else if (body.reportedLength > 0) packet.call("llc", body, parent);
}

function addUnknownVersion(tvb: Tvb, whole: Tvb, packet: Packet, parent: Item, version: number): Item {
  packet.info.set(`Unknown protocol version: ${version}`);
  const tree = parent.addProtocol(wlan, whole).setText(`IEEE 802.11 Unknown Protocol Version:${version}`);
  tree.add(f.fc_version, tvb, 0);
  packet.callData(tvb.from(2), tree);
  return tree;
}

function addFcs(tree: Item, frame: Tvb, packet: Packet): void {
  const end = frame.reportedLength - FCS_BYTES;
  if (!frame.has(end, FCS_BYTES)) return;
  addChecksum(
    tree,
    FCS,
    frame,
    end,
    packet.preference(preferences.check_checksum) ? crc32(frame.bytes(0, end)) : undefined,
  );
}

/** IEEE 802.11-2020. */
export const wlan: Protocol = defineProtocol({
  name: "wlan",
  title: "IEEE 802.11 wireless LAN",
  shortName: "IEEE 802.11",
  fields: [f, managementFields, ...MANAGEMENT_FLAG_SETS],
  preferences,
  on: { wtap_encap: [Encapsulation.ieee80211, WITH_RADIO_INFO] },
  dissect(whole, packet, parent, radio: RadioInfo | undefined) {
    packet.setProtocol("802.11");
    const hasFcs = (radio?.hasFcs ?? packet.preference(preferences.check_fcs)) && whole.reportedLength >= FCS_BYTES;
    const tvb = hasFcs ? whole.subset(0, whole.reportedLength - FCS_BYTES) : whole;
    const version = tvb.uint8(0) & 3;
    if (version !== 0) {
      const tree = addUnknownVersion(tvb, whole, packet, parent, version);
      if (hasFcs) addFcs(tree, whole, packet);
      return whole.capturedLength;
    }
    const header = new MacHeader(tvb);
    const { type, subtype, flags } = header;
    const name = () => nameOfValue(f.fc_type_subtype, (type << 4) | subtype) ?? "Unrecognized (Reserved frame)";
    const letters = () => `${flagLetters(flags, FLAG_LETTERS, ".")}${hasFcs ? "C" : ""}`;
    const isAddressed = type === FrameType.management || type === FrameType.data;
    packet.info.set(name);
    const bodyOffset = radio?.isPadded ? padded(header.length, 4) : header.length;
    const meshBytes = meshControlLength(header, bodyOffset);
    const tree = parent
      .addProtocol(wlan, tvb, 0, isAddressed ? bodyOffset + meshBytes : undefined)
      .setText(() => `IEEE 802.11 ${name()}`);
    addFrameControl(tree, header);
    if (type === FrameType.control) addControlFrame(tree, header, packet);
    else if (isAddressed) {
      addAddressing(tree, header, packet);
      packet.info.append(() => `, SN=${tvb.uint16le(SEQUENCE) >> 4}, FN=${tvb.uint8(SEQUENCE) & 0x0f}`);
    }
    tree.appendText(() => `, Flags: ${letters()}`);
    packet.info.append(() => `, Flags=${letters()}`);
    if (hasFcs) addFcs(tree, whole, packet);
    if (isAddressed) addControlWords(tree, header, meshBytes > 0);
    if (meshBytes > 0) addMeshControl(tree, tvb, bodyOffset, meshBytes);
    if (isAddressed) dissectBody(tree, header, bodyOffset + meshBytes, packet, parent);
    return whole.capturedLength;
  },
});

export const wlanAggregate: Protocol = defineProtocol({
  name: "wlan_aggregate",
  title: "IEEE 802.11 Aggregate MSDU",
  fields: aggregateFields,
});
