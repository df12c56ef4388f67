import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { formatHex } from "@thresher/ftypes";
import type { Cursor, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { Encapsulation } from "@thresher/wtap";
import { addLayout } from "../../toolkit/layout.ts";
import { padded } from "../../toolkit/tlv.ts";
import { Phy, type RadioInfo } from "../radio/info.ts";
import { DSSS_RATES, OFDM_RATES } from "../radio/rates.ts";
import { ARGUMENTS } from "./arguments.ts";
import { radiotapFields as f } from "./fields.ts";
import { presenceFlags, RADIOTAP_FLAG_SETS } from "./flags.ts";

const PRESENCE_OFFSET = 4;
const Next = { radiotap: 1 << 29, vendor: 1 << 30, word: 1 << 31 } as const;
const PRESENCE_FLAGS = Object.values(presenceFlags);
const NAMESPACE_FLAGS = PRESENCE_FLAGS.slice(-3);
const VENDOR_HEADER_BYTES = 6;

/** Adds the words that say what is present, and returns them. A word in another namespace comes back without its own bits. */
function readPresence(item: Item, tvb: Tvb): number[] {
  const words: number[] = [];
  for (let isOwn = true, word = Next.word; word & Next.word; isOwn = (word & Next.radiotap) !== 0) {
    const offset = PRESENCE_OFFSET + 4 * words.length;
    word = tvb.uint32le(offset);
    item.addBitmask(f.present_word, tvb, offset, isOwn ? PRESENCE_FLAGS : NAMESPACE_FLAGS, { summary: "none" });
    words.push(isOwn ? word : word & Next.vendor);
  }
  item.setLength(4 * words.length);
  return words;
}

function addVendorData(cursor: Cursor, packet: Packet): void {
  const { tree, tvb, offset } = cursor;
  const length = tvb.uint16le(offset + 4);
  const item = tree.add(f.vendor_namespace, tvb, offset, VENDOR_HEADER_BYTES + length);
  item.setValueText(
    () => `${packet.names.vendor(tvb.uint24(offset)) ?? formatHex(tvb.bytes(offset, 3), ":")}-${tvb.uint8(offset + 3)}`,
  );
  item.add(f.vendor_oui, tvb, offset, 3, "big");
  item
    .cursor(tvb, offset + 3)
    .addEach(f.vendor_subns, f.vendor_data_len)
    .add(f.vendor_data, length);
  cursor.skip(VENDOR_HEADER_BYTES + length);
}

/** Returns whether all that the words promise lies within the header. */
function addArguments(cursor: Cursor, words: readonly number[], packet: Packet, info: RadioInfo): boolean {
  for (const word of words) {
    for (let bit = 0; bit < ARGUMENTS.length; bit++) {
      if (!(word & (1 << bit))) continue;
      const [alignment, length, layout = []] = ARGUMENTS[bit];
      const start = padded(cursor.offset, alignment);
      if (start + length > cursor.tvb.reportedLength) return false;
      cursor.offset = start;
      addLayout(cursor, layout, info);
      cursor.offset = start + length;
    }
    if (word & Next.vendor) addVendorData(cursor.skip(cursor.offset & 1), packet);
  }
  return true;
}

/** Drivers name the channel's kind, where it is the rate that tells how this frame was sent. */
function settlePhy(info: RadioInfo): void {
  const { phy, rate = 0 } = info;
  if (info.vht) info.phy = Phy.ac;
  else if (info.ht) info.phy = Phy.n;
  else if (phy === Phy.g && DSSS_RATES.includes(rate)) info.phy = Phy.b;
  else if (phy === Phy.b && OFDM_RATES.includes(rate)) info.phy = Phy.g;
}

/** The header that most drivers put before a frame in monitor mode. */
export const radiotap: Protocol = defineProtocol({
  name: "radiotap",
  title: "IEEE 802.11 Radiotap Capture header",
  shortName: "802.11 Radiotap",
  fields: [f, ...RADIOTAP_FLAG_SETS],
  on: { wtap_encap: Encapsulation.radiotap },
  dissect(tvb, packet, parent) {
    const [version, length] = [tvb.uint8(0), tvb.uint16le(2)];
    packet.setProtocol("WLAN");
    packet.info.set(() => `Radiotap Capture v${version}, Length ${length}`);
    const tree = parent
      .addProtocol(radiotap, tvb, 0, length)
      .setText(() => `Radiotap Header v${version}, Length ${length}`);
    const cursor = tree.cursor(tvb.subset(0, length)).addEach(f.version, f.pad, f.length);
    const presence = tree.add(f.present, tvb, PRESENCE_OFFSET, 4);
    const words = readPresence(presence, cursor.tvb);
    const info: RadioInfo = {};
    if (!addArguments(cursor.skip(4 * words.length), words, packet, info)) {
      presence.addExpert(f.data_past_header);
      tree.appendText(" (malformed)");
    }
    settlePhy(info);
    packet.call("wlan_radio", tvb.from(length), parent, info);
    return tvb.capturedLength;
  },
});
