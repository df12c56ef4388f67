import { booleanPreference, defineProtocol, type Protocol } from "@thresher/epan";
import { bytes, defineFields, int32, string } from "@thresher/proto-tree";
import { plural } from "../toolkit/text.ts";

export const dataFields = defineFields("data", {
  data: bytes("Data"),
  text: string("Text"),
  len: int32("Length"),
});

const preferences = { show_as_text: booleanPreference("Whether to show the bytes as text too", false) };

/** Bytes that no protocol claimed. */
export const data: Protocol = defineProtocol({
  name: "data",
  title: "Data",
  layer: "application",
  shortName: "Data",
  fields: dataFields,
  preferences,
  on: { "tcp.port": [], "udp.port": [], ethertype: [], "ip.proto": [], media_type: "application/octet-stream" },
  dissect(tvb, packet, parent) {
    const tree = parent.addProtocol(data, tvb);
    if (tree.visible) tree.setText(`Data (${plural(tvb.capturedLength, "byte")})`);
    tree.add(dataFields.data, tvb, 0);
    if (packet.preference(preferences.show_as_text)) tree.add(dataFields.text, tvb, 0, undefined, "utf-8");
    tree.addGenerated(dataFields.len, tvb, tvb.capturedLength);
    return Math.max(1, tvb.capturedLength);
  },
});
