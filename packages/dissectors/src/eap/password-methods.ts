import { defineMemo } from "@thresher/epan";
import type { Cursor } from "@thresher/proto-tree";
import { bytes, defineFields, expert, string, uint8, uint16 } from "@thresher/proto-tree";
import { defineState } from "@thresher/wmem";
import { addRest } from "../toolkit/tlv.ts";
import { type Exchange, enterAuthentication, REQUEST } from "./exchange.ts";

export const passwordFields = defineFields("eap", {
  md5_value_size: uint8("EAP-MD5 Value-Size", { name: "md5.value_size" }),
  md5_value: bytes("EAP-MD5 Value", { name: "md5.value" }),
  md5_extra_data: bytes("EAP-MD5 Extra Data", { name: "md5.extra_data" }),
  md5_value_size_overflow: expert("warning", "protocol", "Overflow", "md5.value_size.overflow"),
  mitm_attacks: expert("warning", "security", "Vulnerable to MITM attacks. If possible, change EAP type."),
  leap_version: uint8("EAP-LEAP Version", { name: "leap.version" }),
  leap_reserved: uint8("EAP-LEAP Reserved", { name: "leap.reserved", base: "hex" }),
  leap_count: uint8("EAP-LEAP Count", { name: "leap.count" }),
  leap_peer_challenge: bytes("EAP-LEAP Peer-Challenge", { name: "leap.peer_challenge" }),
  leap_peer_response: bytes("EAP-LEAP Peer-Response", { name: "leap.peer_response" }),
  leap_ap_challenge: bytes("EAP-LEAP AP-Challenge", { name: "leap.ap_challenge" }),
  leap_ap_response: bytes("EAP-LEAP AP-Response", { name: "leap.ap_response" }),
  leap_data: bytes("EAP-LEAP Data", { name: "leap.data" }),
  leap_name: string("EAP-LEAP Name", { name: "leap.name" }),
  dictionary_attacks: expert(
    "warning",
    "security",
    "Vulnerable to dictionary attacks. If possible, change EAP type. See http://www.cisco.com/warp/public/cc/pd/witc/ao350ap/prodlit/2331_pp.pdf",
  ),
  opcode: uint8("EAP-MS-CHAP-v2 OpCode", {
    name: "ms_chap_v2.opcode",
    names: { 1: "Challenge", 2: "Response", 3: "Success", 4: "Failure", 7: "Change-Password" },
  }),
  chapId: uint8("EAP-MS-CHAP-v2 Id", { name: "ms_chap_v2.id" }),
  chapLength: uint16("EAP-MS-CHAP-v2 Length", { name: "ms_chap_v2.length" }),
  valueSize: uint8("EAP-MS-CHAP-v2 Value-Size", { name: "ms_chap_v2.value_size" }),
  challenge: bytes("EAP-MS-CHAP-v2 Challenge", { name: "ms_chap_v2.challenge" }),
  chapName: string("EAP-MS-CHAP-v2 Name", { name: "ms_chap_v2.name" }),
  peerChallenge: bytes("EAP-MS-CHAP-v2 Peer-Challenge", { name: "ms_chap_v2.peer_challenge" }),
  reserved: bytes("EAP-MS-CHAP-v2 Reserved", { name: "ms_chap_v2.reserved" }),
  ntResponse: bytes("EAP-MS-CHAP-v2 NT-Response", { name: "ms_chap_v2.nt_response" }),
  flags: uint8("EAP-MS-CHAP-v2 Flags", { name: "ms_chap_v2.flags", base: "hex" }),
  response: bytes("EAP-MS-CHAP-v2 Response (Unknown Length)", { name: "ms_chap_v2.response" }),
  message: string("EAP-MS-CHAP-v2 Message", { name: "ms_chap_v2.message" }),
  failure: string("EAP-MS-CHAP-v2 Failure-Request", { name: "ms_chap_v2.failure_request" }),
  chapData: bytes("EAP-MS-CHAP-v2 Data", { name: "ms_chap_v2.data" }),
  badLength: expert("warning", "protocol", "Invalid Length", "ms_chap_v2.length.invalid"),
});
const fields = passwordFields;

export function addMd5(cursor: Cursor, { typeItem }: Exchange): void {
  typeItem.addExpert(fields.mitm_attacks);
  const size = cursor.tvb.uint8(0);
  const sizeItem = cursor.add(fields.md5_value_size);
  if (size > cursor.remaining) sizeItem.addExpert(fields.md5_value_size_overflow);
  cursor.add(fields.md5_value, Math.min(size, cursor.remaining));
  addRest(cursor, fields.md5_extra_data);
}

/** LEAP's four messages look alike, and are known by their order. */
const LEAP_STEPS = [
  fields.leap_peer_challenge,
  fields.leap_peer_response,
  fields.leap_ap_challenge,
  fields.leap_ap_response,
];
const leapProgress = defineState(() => ({ step: 0 }), 32);
const leapStep = defineMemo<number>();

export function addLeap(cursor: Cursor, exchange: Exchange): void {
  const { packet, typeItem, code } = exchange;
  typeItem.addExpert(fields.dictionary_attacks);
  const count = cursor.addEach(fields.leap_version, fields.leap_reserved).read(fields.leap_count);
  let step = packet.recall(leapStep);
  if (!packet.visited) {
    const progress = enterAuthentication(exchange).state(leapProgress);
    if (progress.step >= LEAP_STEPS.length && code === REQUEST) progress.step = 0;
    step = packet.remember(leapStep, progress.step++);
  }
  cursor.add(LEAP_STEPS[step ?? 0] ?? fields.leap_data, count);
  addRest(cursor, fields.leap_name);
}

const Opcode = { challenge: 1, response: 2, success: 3, failure: 4 } as const;
const RESPONSE_BYTES = 49;

export function addMsChap(cursor: Cursor): void {
  const opcode = cursor.read(fields.opcode);
  if (cursor.remaining === 0) return;
  cursor.add(fields.chapId);
  const lengthItem = cursor.add(fields.chapLength);
  if (cursor.tvb.uint16(2) !== cursor.tvb.reportedLength) lengthItem.addExpert(fields.badLength);
  if (opcode !== Opcode.challenge && opcode !== Opcode.response) {
    addRest(
      cursor,
      opcode === Opcode.success ? fields.message : opcode === Opcode.failure ? fields.failure : fields.chapData,
    );
    return;
  }
  const size = cursor.read(fields.valueSize);
  if (opcode === Opcode.response && size === RESPONSE_BYTES) {
    cursor.add(fields.peerChallenge, 16);
    cursor.add(fields.reserved, 8);
    cursor.add(fields.ntResponse, 24);
    cursor.add(fields.flags);
  } else cursor.add(opcode === Opcode.challenge ? fields.challenge : fields.response, size);
  addRest(cursor, fields.chapName);
}
