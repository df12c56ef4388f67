import { defineProtocol, type Protocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { bytes, defineFields, textField } from "@thresher/proto-tree";
import { plural } from "../toolkit/text.ts";
import type { MediaContext } from "./body.ts";
import { printable } from "./head-items.ts";

export const mediaFields = defineFields("media", { type: bytes("Media type") });

/** A body of a type that has no dissector. */
export const media: Protocol = defineProtocol({
  name: "media",
  title: "Media Type",
  shortName: "Media",
  fields: mediaFields,
  dissect(tvb, packet, parent, context: MediaContext | undefined) {
    const type = escapeText(context?.type ?? "");
    packet.info.append(` (${type})`);
    const parameters = context?.parameters ? `; ${escapeText(context.parameters)}` : "";
    parent
      .addProtocol(media, tvb)
      .add(mediaFields.type, tvb, 0)
      .setValueText(`${type}${parameters} (${plural(tvb.reportedLength, "byte")})`);
    return tvb.capturedLength;
  },
});

const TEXT_TYPES = [
  ...["plain", "richtext", "enriched", "parameters", "html", "xml-external-parsed-entity", "css", "javascript"].map(
    (name) => `text/${name}`,
  ),
  ...[
    "xml-external-parsed-entity",
    "javascript",
    "x-javascript",
    "x-tia-p25-issi",
    "x-tia-p25-sndcp",
    "x-ns-proxy-autoconfig",
  ].map((name) => `application/${name}`),
  ...[
    "vnd.wap.sic",
    "vnd.wap.slc",
    "vnd.wap.coc",
    "vnd.wap.emn+wbxml",
    "x-wms-logplaystats",
    "x-wms-sendevent",
    "x-rtsp-udp-packetpair",
  ].map((name) => `application/${name}`),
];

/** A body of text, line by line. */
export const textLines: Protocol = defineProtocol({
  name: "data-text-lines",
  title: "Line-based text data",
  shortName: "Line-based text data",
  on: { media_type: TEXT_TYPES },
  dissect(tvb, packet, parent, context: MediaContext | undefined) {
    const tree = parent.addProtocol(textLines, tvb);
    if (context) packet.info.appendSeparated(" ", `(${escapeText(context.type)})`);
    if (!tree.visible && !tree.wants(textField)) return tvb.capturedLength;
    let count = 0;
    for (let offset = 0; offset < tvb.capturedLength; count++) {
      const next = tvb.lineEnd(offset)?.next ?? tvb.capturedLength;
      // A label has room for less than this.
      tree.addText(tvb, offset, next - offset, () => printable(tvb, offset, Math.min(next - offset, 512)));
      offset = next;
    }
    tree.appendText(`${context ? `: ${escapeText(context.type)}` : ""} (${count} lines)`);
    return tvb.capturedLength;
  },
});
