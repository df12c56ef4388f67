import { defineProtocol, type Protocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { bytes, defineFields, textField } from "@thresher/proto-tree";
import { addLine, linesOf } from "../toolkit/lines.ts";
import { plural } from "../toolkit/text.ts";
import { type MediaContext, noteType, typeSuffix } from "./context.ts";

const mediaFields = defineFields("media", { type: bytes("Media type") });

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
    if (tvb.reportedLength === 0) return 0;
    parent
      .addProtocol(media, tvb)
      .add(mediaFields.type, tvb, 0)
      .setValueText(`${type}${parameters} (${plural(tvb.reportedLength, "byte")})`);
    return tvb.capturedLength;
  },
});

const TEXT_TYPES = [
  ...[
    "plain",
    "richtext",
    "enriched",
    "parameters",
    "html",
    "xml-external-parsed-entity",
    "css",
    "javascript",
    "vnd.sun.j2me.app-descriptor",
  ].map((name) => `text/${name}`),
  ...[
    "xml-external-parsed-entity",
    "javascript",
    "x-javascript",
    "x-tia-p25-issi",
    "x-tia-p25-sndcp",
    "x-ns-proxy-autoconfig",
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
    if (tvb.capturedLength > 38 && tvb.equals(0, "<?xml") && packet.tryCall("xml", tvb, parent))
      return tvb.capturedLength;
    const tree = parent.addProtocol(textLines, tvb);
    noteType(packet, context);
    if (!tree.visible && !tree.wants(textField)) return tvb.capturedLength;
    let count = 0;
    for (const line of linesOf(tvb)) {
      addLine(tree, tvb, line);
      count++;
    }
    tree.appendText(`${typeSuffix(context)} (${count} lines)`);
    return tvb.capturedLength;
  },
});
