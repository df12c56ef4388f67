import type { Cursor } from "@thresher/proto-tree";
import { nameOrDecimal } from "../../toolkit/value-text.ts";
import { GROUP_NAMES, Message } from "../names.ts";
import type { SharedFields } from "./fields.ts";
import { addOpaque, nest, type Read, take, vector } from "./vectors.ts";

const ESNI_NONCE_LENGTH = 16;

function addKeyShareEntry(cursor: Cursor, f: SharedFields): void {
  cursor.subtree("Key Share Entry", (item) => {
    const group = cursor.read(f.shareGroup);
    item.appendText(() => `: Group: ${nameOrDecimal(GROUP_NAMES, group)}`);
    const { length } = addOpaque(cursor, f, f.shareLength, f.share, 1);
    item.appendText(() => `, Key Exchange length: ${length}`);
  });
}

/** RFC 8446 section 4.2.8. */
export const addKeyShare: Read = (cursor, { f }, message) => {
  if (cursor.remaining === 0) return;
  nest(cursor, "Key Share extension");
  if (message === Message.helloRetryRequest) cursor.add(f.selectedGroup);
  else if (message === Message.serverHello) addKeyShareEntry(cursor, f);
  else for (const list = vector(cursor, f, f.sharesLength); list.remaining > 0; ) addKeyShareEntry(list, f);
};

/** RFC 8446 section 4.2.11. */
export const addPreSharedKey: Read = (cursor, { f }, message) => {
  nest(cursor, "Pre-Shared Key extension");
  if (message !== Message.clientHello) {
    cursor.add(f.selectedIdentity);
    return;
  }
  for (const list = vector(cursor, f, f.identitiesLength, 7); list.remaining > 0; ) {
    const length = list.tvb.uint16(list.offset);
    const identity = nest(take(list, Math.min(list.remaining, length + 6)), `PSK Identity (length: ${length})`);
    addOpaque(identity, f, f.pskLength, f.pskIdentity, 1);
    identity.add(f.ticketAge);
  }
  addOpaque(cursor, f, f.bindersLength, f.binders, 33);
};

/** The drafts of encrypted server names that came before Encrypted Client Hello. */
export const addEncryptedName: Read = (cursor, { f }, message) => {
  if (message === Message.encryptedExtensions) cursor.add(f.esniNonce, ESNI_NONCE_LENGTH);
  if (message !== Message.clientHello) return;
  cursor.add(f.esniSuite);
  addKeyShareEntry(cursor, f);
  addOpaque(cursor, f, f.esniDigestLength, f.esniDigest);
  addOpaque(cursor, f, f.esniLength, f.esniName);
};
