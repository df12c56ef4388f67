// The packets of RFC 3550.
import type { Packet } from "@thresher/epan";
import { escapeText, nameOfValue } from "@thresher/ftypes";
import type { Cursor } from "@thresher/proto-tree";
import { type Layout, type LayoutStep, nested, skipped } from "../../toolkit/layout.ts";
import { upperHex } from "../../toolkit/value-text.ts";
import { rtcpFields as f } from "./fields.ts";

/** One packet of a compound, as its layout sees it. */
export interface Report {
  readonly packet: Packet;
  /** The five bits after the padding flag. */
  readonly count: number;
}

const PRIVATE_ITEM = 8;

const receptionBlock = [
  f.ssrc_identifier,
  nested("SSRC contents", 20, [f.ssrc_fraction, f.ssrc_cum_nr]),
  skipped(-16),
  nested(f.ssrc_ext_high, 4, [f.ssrc_high_cycles, f.ssrc_high_seq]),
  f.ssrc_jitter,
  f.ssrc_lsr,
  f.ssrc_dlsr,
];

const profileExtensions: LayoutStep<Report> = (cursor, { packet }) => {
  while (cursor.remaining > 0) {
    const name = nameOfValue(f.profile_specific_extension_type, cursor.tvb.uint16(cursor.offset)) ?? "Unknown";
    packet.info.append(`(PSE:${name}  )  `);
    cursor.subtree(`Payload Specific Extension (${name})`, () => {
      cursor.add(f.profile_specific_extension_type);
      cursor.add(f.profile_specific_extension, Math.max(0, cursor.read(f.profile_specific_extension_length) - 4));
    });
  }
};

export const receptionReports: LayoutStep<Report> = (cursor, report) => {
  for (let index = 1; index <= report.count; index++) nested(`Source ${index}`, 24, receptionBlock)(cursor, report);
  profileExtensions(cursor, report);
};

export const senderInfo: Layout = [
  f.timestamp_ntp_msw,
  f.timestamp_ntp_lsw,
  ({ tree, tvb, offset }) => tree.add(f.timestamp_ntp, tvb, offset - 8, 8).markGenerated(),
  f.timestamp_rtp,
  f.sender_packetcount,
  f.sender_octetcount,
];

function addItems(cursor: Cursor): void {
  while (cursor.remaining > 0 && cursor.read(f.sdes_type) !== 0) {
    const isPrivate = cursor.tvb.uint8(cursor.offset - 1) === PRIVATE_ITEM;
    const end = cursor.read(f.sdes_length, 1) + cursor.offset;
    if (isPrivate && cursor.offset < end) cursor.add(f.sdes_prefix_string, cursor.read(f.sdes_prefix_length));
    if (cursor.offset < end) cursor.add(f.sdes_text, end - cursor.offset);
  }
}

export const descriptions: LayoutStep<Report> = (cursor, { count }) => {
  for (let index = 1; index <= count; index++) {
    cursor.subtree(`Chunk ${index}, SSRC/CSRC ${upperHex(cursor.tvb.uint32(cursor.offset), 1)}`, () => {
      cursor.add(f.ssrc_identifier);
      cursor.subtree("SDES items", () => addItems(cursor));
      cursor.skip(-cursor.offset & 3);
    });
  }
};

export const goodbye: LayoutStep<Report> = (cursor, { count }) => {
  for (let index = 0; index < count; index++) cursor.add(f.ssrc_identifier);
  if (cursor.remaining > 0) cursor.add(f.sdes_text, cursor.read(f.sdes_length, 1));
};

export const application: LayoutStep<Report> = (cursor, { packet, count }) => {
  cursor.add(f.ssrc_identifier);
  const name = cursor.read(f.app_name, 4);
  packet.info.append(() => `( ${escapeText(name)} ) subtype=${count}`);
  if (cursor.remaining === 0) return;
  const isText = cursor.tvb.bytes(cursor.offset, cursor.remaining).every((byte) => byte >= 0x20 && byte < 0x7f);
  cursor.add(isText ? f.app_data_str : f.app_data, cursor.remaining);
};
