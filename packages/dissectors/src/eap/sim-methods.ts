import type { Cursor } from "@thresher/proto-tree";
import { bytes, defineFields, none, uint8, uint16 } from "@thresher/proto-tree";
import { addRest, forEachTlv, type TlvFormat } from "../toolkit/tlv.ts";
import { fields } from "./fields.ts";
import { addIdentity } from "./identity.ts";
import { SIM_ATTRIBUTE_NAMES, SIM_NOTIFICATION_NAMES } from "./names.ts";

const ATTRIBUTES: TlvFormat = { typeBytes: 1, lengthBytes: 1, countsHeader: true, unit: 4 };
const Attribute = { notification: 12, identity: 14, clientError: 22 } as const;

const sim = defineFields("eap.sim", {
  subtype: uint8("EAP-SIM Subtype", {
    names: { 10: "Start", 11: "Challenge", 12: "Notification", 13: "Re-authentication", 14: "Client-Error" },
  }),
  reserved: uint16("EAP-SIM Reserved", { base: "hex" }),
  attribute: none("EAP-SIM Attribute", { name: "subtype.attribute" }),
  type: uint8("EAP-SIM Type", { name: "subtype.type", names: SIM_ATTRIBUTE_NAMES }),
  length: uint8("EAP-SIM Length", { name: "subtype.len" }),
  value: bytes("EAP-SIM Value", { name: "subtype.value" }),
  notification_type: uint16("EAP-SIM Notification Type", { names: SIM_NOTIFICATION_NAMES }),
  error_code: uint16("EAP-SIM Error Code", {
    names: {
      0: "Unable to process packet",
      1: "Unsupported version",
      2: "Insufficient number of challenges",
      3: "RANDs are not fresh",
    },
  }),
});
const aka: typeof sim = defineFields("eap.aka", {
  subtype: uint8("EAP-AKA Subtype", {
    names: {
      1: "AKA-Challenge",
      2: "AKA-Authentication-Reject",
      4: "AKA-Synchronization-Failure",
      5: "AKA-Identity",
      12: "Notification",
      13: "Re-authentication",
      14: "Client-Error",
    },
  }),
  reserved: uint16("EAP-AKA Reserved", { base: "hex" }),
  attribute: none("EAP-AKA Attribute", { name: "subtype.attribute" }),
  type: uint8("EAP-AKA Type", { name: "subtype.type", names: SIM_ATTRIBUTE_NAMES }),
  length: uint8("EAP-AKA Length", { name: "subtype.len" }),
  value: bytes("EAP-AKA Value", { name: "subtype.value" }),
  notification_type: uint16("EAP-AKA Notification Type", { names: SIM_NOTIFICATION_NAMES }),
  error_code: uint16("EAP-AKA Error Code", {
    names: {
      0: "Unable to process packet",
      1: "Unsupported version",
      2: "Insufficient number of challenges",
      3: "RANDs are not fresh",
    },
  }),
});

export const simFields = [sim, aka];

/** RFC 4186. */
export const addSim = (cursor: Cursor): void => addMessage(cursor, sim);
/** RFC 4187 and RFC 5448. */
export const addAka = (cursor: Cursor): void => addMessage(cursor, aka);

function addMessage(cursor: Cursor, method: typeof sim): void {
  cursor.addEach(method.subtype, method.reserved);
  forEachTlv(cursor.tvb, cursor.offset, ATTRIBUTES, (type, _, whole) => {
    const item = cursor.tree
      .add(method.attribute, whole, 0)
      .setValueText(() => `${SIM_ATTRIBUTE_NAMES[type] ?? "Unknown"} (${type})`);
    const body = item.cursor(whole).addEach(method.type, method.length);
    if (type === Attribute.identity) {
      addIdentity(body, body.read(fields.identity_actual_len));
      addRest(body, fields.identity_padding);
    } else
      body.add(
        type === Attribute.notification
          ? method.notification_type
          : type === Attribute.clientError
            ? method.error_code
            : method.value,
      );
  });
}
