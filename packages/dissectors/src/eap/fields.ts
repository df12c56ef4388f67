import { bytes, char, defineFields, expert, string, uint8, uint16 } from "@thresher/proto-tree";
import { METHOD_NAMES } from "./names.ts";

export const fields = defineFields("eap", {
  code: uint8("Code", {
    names: { 1: "Request", 2: "Response", 3: "Success", 4: "Failure", 5: "Initiate", 6: "Finish" },
  }),
  id: uint8("Id"),
  len: uint16("Length"),
  type: uint8("Type", { names: METHOD_NAMES }),
  desired_type: uint8("Desired Auth Type", { names: METHOD_NAMES }),
  notification: string("Notification"),
  data: bytes("EAP Data"),
  ext_vendor_id: uint16("EAP-EXT Vendor Id", { name: "ext.vendor_id", base: "hex", names: { 14122: "WFA" } }),
  ext_vendor_type: uint8("EAP-EXT Vendor Type", { name: "ext.vendor_type", base: "hex", names: { 1: "SimpleConfig" } }),
  identity: string("Identity"),
  identity_prefix: char("Identity Prefix", { name: "identity.prefix", base: "hex" }),
  identity_type: string("Identity Type", { name: "identity.type" }),
  identity_full: string("Identity (Full)", { name: "identity.full" }),
  identity_actual_len: uint16("Identity Actual Length", { name: "identity.actual_len" }),
  identity_padding: bytes("Padding", { name: "identity.padding" }),
  identity_nonascii: expert("warning", "protocol", "Non-ASCII characters within identity", "identity.nonascii"),
  retransmission: expert("note", "sequence", "This packet is a retransmission"),
  bad_length: expert("warning", "protocol", "Bad length (too small or too large)"),
});
