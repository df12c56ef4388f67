import { createHash } from "node:crypto";
import { escapeText } from "@thresher/ftypes";
import type { Cursor, Field } from "@thresher/proto-tree";
import { fields as f, hostFields as h, NAME_LISTS } from "./fields.ts";

/** What one side offered: its lists of key exchanges, and of each direction's ciphers, MACs and compressions. */
export interface Offer {
  readonly exchanges: string;
  readonly ciphers: readonly string[];
  readonly macs: readonly string[];
  readonly compressions: readonly string[];
}

/** Of a list that is kept until the other side's comes. */
const MAX_KEPT_LIST = 2048;
const COOKIE_LENGTH = 16;

/** The first of the client's names that the server has too, RFC 4253 section 7.1. */
export const agreeOn = (client = "", server = ""): string | undefined =>
  client.split(",").find((name) => name !== "" && server.split(",").includes(name));

/** SSH_MSG_KEXINIT, with the HASSH fingerprint of its sender. */
export function addOffer(cursor: Cursor, fromServer: boolean): Offer {
  cursor.tree = cursor.tree.addText(cursor.tvb, cursor.offset, cursor.remaining, "Algorithms");
  const { tree, tvb } = cursor;
  const start = cursor.offset;
  cursor.add(f.cookie, COOKIE_LENGTH);
  const lists = NAME_LISTS.map(({ length, names }) => cursor.read(names, cursor.read(length)));
  cursor.add(f.first_kex_packet_follows);
  cursor.add(f.reserved, 4);
  tree.setLength(cursor.offset - start);
  const [inputField, hashField] = fromServer ? [f.serverHasshInput, f.serverHassh] : [f.hasshInput, f.hassh];
  if (tree.wants(inputField) || tree.wants(hashField)) {
    const input = [lists[0], ...[2, 4, 6].map((index) => lists[index + Number(fromServer)])].join(";");
    tree.addGenerated(inputField, tvb, input, cursor.offset);
    tree.addGenerated(hashField, tvb, createHash("md5").update(input).digest("hex"), cursor.offset);
  }
  const kept = lists.map((list) => list.slice(0, MAX_KEPT_LIST));
  return { exchanges: kept[0], ciphers: kept.slice(2, 4), macs: kept.slice(4, 6), compressions: kept.slice(6, 8) };
}

type Read = (cursor: Cursor) => void;

const counted =
  (lengthField: Field<"uint32">, field: Field): Read =>
  (cursor) =>
    cursor.add(field, cursor.read(lengthField));
const integers = (...all: Field[]): Read => inTurn(...all.map((field) => counted(f.mpint_length, field)));
const inTurn =
  (...reads: Read[]): Read =>
  (cursor) => {
    for (const read of reads) read(cursor);
  };

const KEYS: readonly (readonly [RegExp, Read])[] = [
  [/^ssh-rsa$/, integers(h.rsaExponent, h.rsaModulus)],
  [/^ssh-dss$/, integers(h.dsaP, h.dsaQ, h.dsaG, h.dsaY)],
  [/^ecdsa-sha2-/, inTurn(counted(h.curveLength, h.curve), counted(h.pointLength, h.point))],
  [/^ssh-ed/, counted(h.edKeyLength, h.edKey)],
];

const addHostKey: Read = (cursor) =>
  cursor.subtree("KEX host key", (item) => {
    const end = cursor.offset + 4 + cursor.read(h.keyLength);
    const type = cursor.read(h.keyType, cursor.read(h.keyTypeLength));
    item.appendText(() => ` (type: ${escapeText(type)})`);
    const read = KEYS.find(([pattern]) => pattern.test(type))?.[1];
    if (read) read(cursor);
    else cursor.add(h.keyData, end - cursor.offset);
    cursor.offset = end;
  });

const addSignature: Read = (cursor) =>
  cursor.subtree("KEX host signature", (item) => {
    const start = cursor.offset;
    const length = cursor.read(h.signatureLength);
    const type = cursor.read(h.signatureType, cursor.read(h.signatureTypeLength));
    item.appendText(() => ` (type: ${escapeText(type)})`);
    if (type === "ssh-rsa" || type === "ssh-dss")
      integers(type === "ssh-rsa" ? h.rsaSignature : h.dsaSignature)(cursor);
    else {
      // The words, and the warning, are tshark's.
      item.addExpert(f.undecoded, `Decoded ${cursor.offset - start} bytes, but packet legnth is ${length} bytes`);
      if (!/^(ssh-ed|ecdsa-)/.test(type)) cursor.add(h.signatureData, start + 4 + length - cursor.offset);
    }
    cursor.offset = start + 4 + length;
  });

/** A method's messages by their codes. */
export type Messages = Readonly<Record<number, readonly [name: string, read: Read]>>;

/** RFC 4253 section 8. */
const FIXED_GROUP: Messages = {
  30: ["Diffie-Hellman Key Exchange Init", integers(f.e)],
  31: ["Diffie-Hellman Key Exchange Reply", inTurn(addHostKey, integers(f.f), addSignature)],
};

/** RFC 4419. */
export const GROUP_EXCHANGE: Messages = {
  30: ["Diffie-Hellman Group Exchange Request (Old)", (cursor) => cursor.add(f.bits)],
  31: ["Diffie-Hellman Group Exchange Group", integers(f.p, f.g)],
  32: ["Diffie-Hellman Group Exchange Init", integers(f.e)],
  33: ["Diffie-Hellman Group Exchange Reply", inTurn(addHostKey, integers(f.f), addSignature)],
  34: ["Diffie-Hellman Group Exchange Request", (cursor) => cursor.addEach(f.min, f.bits, f.max)],
};

/** RFC 5656 and RFC 8731. */
const ELLIPTIC: Messages = {
  30: ["Elliptic Curve Diffie-Hellman Key Exchange Init", counted(f.clientKeyLength, f.clientKey)],
  31: [
    "Elliptic Curve Diffie-Hellman Key Exchange Reply",
    inTurn(addHostKey, counted(f.serverKeyLength, f.serverKey), addSignature),
  ],
};

export function messagesOf(method = ""): Messages {
  if (method.startsWith("diffie-hellman-group-exchange")) return GROUP_EXCHANGE;
  return /^(ecdh-sha2-|curve25519-sha256|curve448-sha512)/.test(method) ? ELLIPTIC : FIXED_GROUP;
}
