import { defineProtocol, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import { defineFields, flag, uint8, uint16 } from "@thresher/proto-tree";
import { addLayout } from "../../toolkit/layout.ts";
import { forEachTlv } from "../../toolkit/tlv.ts";
import { ALLIANCE, ATTRIBUTE_FORMAT, MESSAGE_TYPE, setupAttributes, setupFields } from "./wps.ts";
import { registrationFields } from "./wps-registration.ts";

const HAS_LENGTH = 0x02;

const f = defineFields("eap.wps", {
  code: uint8("Opcode", {
    names: { 1: "WSC Start", 2: "WSC Ack", 3: "WSC Nack", 4: "WSC Msg", 5: "WSC Done", 6: "WSC Frag Ack" },
  }),
  flags: uint8("Flags", { base: "hex" }),
  more: flag("More flag", 0x01, { name: "flags.more" }),
  hasLength: flag("Length field present", HAS_LENGTH, { name: "flags.length" }),
  msglen: uint16("Length field"),
});

/** Wi-Fi Protected Setup, as a method of EAP. */
export const wps: Protocol = defineProtocol({
  name: "wps",
  title: "Wifi Protected Setup",
  fields: [f, ...setupFields],
  on: { "eap.ext.vendor_id": ALLIANCE },
  dissect(tvb, packet, tree) {
    tree.appendText(" (Wifi Alliance, WifiProtectedSetup)");
    packet.info.append(", WPS");
    const cursor = tree.cursor(tvb).addEach(f.code);
    cursor.addBitmask(f.flags, [f.more, f.hasLength], { summary: "none" });
    if (tvb.uint8(1) & HAS_LENGTH) cursor.add(f.msglen);
    const { offset } = cursor;
    forEachTlv(tvb, offset, ATTRIBUTE_FORMAT, (type, value) => {
      if (type !== MESSAGE_TYPE) return;
      const message = value.uint8(0);
      packet.info.append(() => `, ${nameOfValue(registrationFields.message_type, message) ?? "Unknown"}`);
    });
    addLayout(cursor, setupAttributes, undefined);
    // As in tshark, a message without attributes is shown as data too.
    return offset < tvb.reportedLength ? tvb.capturedLength : 0;
  },
});
