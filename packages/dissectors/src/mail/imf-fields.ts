import type { Field } from "@thresher/proto-tree";
import { defineFields, none, string } from "@thresher/proto-tree";

export const fields = defineFields("imf", {
  content_type_type: string("Type", { name: "content.type.type" }),
  content_type_parameters: string("Parameters", { name: "content.type.parameters" }),
  extension: string("Unknown-Extension"),
  extension_type: string("Type", { name: "extension.type" }),
  extension_value: string("Value", { name: "extension.value" }),
  display_name: string("Display-Name"),
  address: string("Address"),
  address_list_item: string("Item", { name: "address_list.item" }),
  mailbox_list_item: string("Item", { name: "mailbox_list.item" }),
  message_text: none("Message-Text"),
});

/** Each is titled with its header's name. */
export const headerFields = defineFields("imf", {
  date: string("Date"),
  from: string("From"),
  sender: string("Sender"),
  reply_to: string("Reply-To"),
  to: string("To"),
  cc: string("Cc"),
  bcc: string("Bcc"),
  message_id: string("Message-ID"),
  in_reply_to: string("In-Reply-To"),
  references: string("References"),
  subject: string("Subject"),
  comments: string("Comments"),
  user_agent: string("User-Agent"),
  keywords: string("Keywords"),
  resent_date: string("Resent-Date", { name: "resent.date" }),
  resent_from: string("Resent-From", { name: "resent.from" }),
  resent_sender: string("Resent-Sender", { name: "resent.sender" }),
  resent_to: string("Resent-To", { name: "resent.to" }),
  resent_cc: string("Resent-Cc", { name: "resent.cc" }),
  resent_bcc: string("Resent-Bcc", { name: "resent.bcc" }),
  resent_message_id: string("Resent-Message-ID", { name: "resent.message_id" }),
  return_path: string("Return-Path"),
  received: string("Received"),
  content_type: string("Content-Type", { name: "content.type" }),
  content_description: string("Content-Description", { name: "content.description" }),
  content_id: string("Content-ID", { name: "content.id" }),
  content_transfer_encoding: string("Content-Transfer-Encoding", { name: "content.transfer_encoding" }),
  mime_version: string("MIME-Version"),
  autoforwarded: string("Autoforwarded"),
  autosubmitted: string("Autosubmitted"),
  x400_content_identifier: string("X400-Content-Identifier"),
  content_language: string("Content-Language"),
  conversion: string("Conversion"),
  conversion_with_loss: string("Conversion-With-Loss"),
  delivery_date: string("Delivery-Date"),
  discarded_x400_ipms_extensions: string("Discarded-X400-IPMS-Extensions"),
  discarded_x400_mts_extensions: string("Discarded-X400-MTS-Extensions"),
  dl_expansion_history: string("DL-Expansion-History"),
  deferred_delivery: string("Deferred-Delivery"),
  expires: string("Expires"),
  importance: string("Importance"),
  incomplete_copy: string("Incomplete-Copy"),
  latest_delivery_time: string("Latest-Delivery-Time"),
  message_type: string("Message-Type"),
  original_encoded_information_types: string("Original-Encoded-Information-Types"),
  originator_return_address: string("Originator-Return-Address"),
  priority: string("Priority"),
  reply_by: string("Reply-By"),
  sensitivity: string("Sensitivity"),
  supersedes: string("Supersedes"),
  x400_content_type: string("X400-Content-Type"),
  x400_mts_identifier: string("X400-MTS-Identifier"),
  x400_originator: string("X400-Originator"),
  x400_received: string("X400-Received"),
  x400_recipients: string("X400-Recipients"),
  delivered_to: string("Delivered-To"),
  ext_mailer: string("X-Mailer", { name: "ext.mailer" }),
  ext_mimeole: string("X-MimeOLE", { name: "ext.mimeole" }),
  ext_expiry_date: string("Expiry-Date", { name: "ext.expiry-date" }),
  ext_tnef_correlator: string("X-MS-TNEF-Correlator", { name: "ext.tnef-correlator" }),
  ext_uidl: string("X-UIDL", { name: "ext.uidl" }),
  ext_authentication_warning: string("X-Authentication-Warning", { name: "ext.authentication_warning" }),
  ext_virus_scanned: string("X-Virus-Scanned", { name: "ext.virus_scanned" }),
  ext_original_to: string("X-Original-To", { name: "ext.original-to" }),
  thread_index: string("Thread-Index", { name: "thread-index" }),
  lines: string("Lines"),
  precedence: string("Precedence"),
});

const h = headerFields;

/** By the header's name in lower case. */
export const HEADER_FIELDS = new Map<string, Field<"string">>(
  Object.values(h).map((field) => [field.title.toLowerCase(), field]),
);

/** The headers that hold addresses, by the rules of RFC 5322 section 3.4. */
export const ADDRESS_FORMS = new Map<Field, "mailbox" | "mailbox-list" | "address-list">([
  ...[h.sender, h.resent_sender, h.delivered_to].map((field) => [field, "mailbox"] as const),
  ...[h.from, h.resent_from].map((field) => [field, "mailbox-list"] as const),
  ...[h.reply_to, h.to, h.cc, h.bcc, h.resent_to, h.resent_cc, h.resent_bcc, h.ext_original_to].map(
    (field) => [field, "address-list"] as const,
  ),
]);
