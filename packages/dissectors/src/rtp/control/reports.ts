// The packets of RFC 3550.

import type { Packet } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import type { Cursor } from "@thresher/proto-tree";
import { type Layout, type LayoutStep, nested, sized, skipped } from "../../toolkit/layout.ts";
import { upperHex } from "../../toolkit/value-text.ts";
import { rtcpFields as f } from "./fields.ts";

/** One packet of a compound, as its layout sees it. */
export interface Report {
  readonly packet: Packet;
  /** The five bits after the padding flag. */
  readonly count: number;
  /** Where its header says that it ends. Encrypted packets look like this too, so a layout may read past it. */
  readonly end: number;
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

const profileExtensions: LayoutStep<Report> = (cursor, { packet, end }) => {
  if (cursor.offset >= end) return;
  const { tvb } = cursor;
  packet.info.append("(");
  while (cursor.offset < end) {
    const length = Math.max(4, tvb.int16(cursor.offset + 2));
    const name = nameOfValue(f.profile_specific_extension_type, tvb.uint16(cursor.offset)) ?? "Unknown";
    tvb.ensure(cursor.offset, length);
    const parts = [
      f.profile_specific_extension_type,
      f.profile_specific_extension_length,
      sized(f.profile_specific_extension, length - 4),
    ];
    nested(`Payload Specific Extension (${name})`, length, parts)(cursor, undefined);
    packet.info.append(`PSE:${name}  `);
  }
  packet.info.append(")  ");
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

export const goodbye: LayoutStep<Report> = (cursor, { count, end }) => {
  for (let index = 0; index < count; index++) cursor.add(f.ssrc_identifier);
  if (cursor.offset >= end) return;
  const length = cursor.read(f.sdes_length, 1);
  const { tree, tvb, offset } = cursor;
  cursor.add(f.sdes_text, length);
  const padding = -cursor.offset & 3;
  if (!tvb.has(cursor.offset, padding) || tvb.bytes(cursor.offset, padding).some(Boolean))
    tree.addExpertItem(f.bye_reason_not_padded, tvb, offset, length);
  cursor.skip(padding);
};

const isPrintable = (bytes: Uint8Array): boolean => bytes.every((byte) => byte >= 0x20 && byte < 0x7f);

export const application: LayoutStep<Report> = (cursor, { packet, count, end }) => {
  const { tree, tvb } = cursor.addEach(f.ssrc_identifier);
  if (isPrintable(tvb.bytes(cursor.offset, 4))) packet.info.append(`( ${cursor.read(f.app_name, 4)} ) `);
  else tree.addExpertItem(f.appl_not_ascii, tvb, cursor.skip(4).offset - 4, 4);
  packet.info.append(`subtype=${count}`);
  const length = end - cursor.offset;
  if (length > 0) cursor.add(isPrintable(tvb.bytes(cursor.offset, length)) ? f.app_data_str : f.app_data, length);
};
