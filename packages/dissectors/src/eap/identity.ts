import type { Cursor } from "@thresher/proto-tree";
import { fields } from "./fields.ts";

/** The first character of a 3GPP identity says what follows: 3GPP TS 23.003, clause 14 and 19. */
const MOBILE_KINDS: Readonly<Record<string, string>> = {
  0: "EAP-AKA Permanent",
  1: "EAP-SIM Permanent",
  2: "EAP-AKA Pseudonym",
  3: "EAP-SIM Pseudonym",
  4: "EAP-AKA Reauth ID",
  5: "EAP-SIM Reauth ID",
  6: "EAP-AKA Prime Permanent",
  7: "EAP-AKA Prime Pseudonym",
  8: "EAP-AKA Prime Reauth ID",
};
const MOBILE_IDENTITY = /^[0-8][^@]*@wlan\.mnc\d+\.mcc\d+\.3gppnetwork\.org$/;

export function addIdentity(cursor: Cursor, length: number): void {
  const { tree, tvb, offset } = cursor;
  const text = tvb.string(offset, length);
  if (MOBILE_IDENTITY.test(text)) {
    tree.add(fields.identity_prefix, tvb, offset);
    cursor.addValue(fields.identity_type, 1, MOBILE_KINDS[text[0]]);
    cursor.add(fields.identity_full, length - 1);
    return;
  }
  const item = cursor.add(fields.identity, length);
  if (text.includes("\ufffd")) item.addExpert(fields.identity_nonascii);
}
