import { defineFields, string } from "@thresher/proto-tree";

/** Stands on a SIP message, and on the SDP and RTP of its call, so that one filter finds them all. */
export const callFields = defineFields("sip", {
  call_id_generated: string("Generated Call-ID"),
});
