// The header of an encrypted body.

import type { Packet } from "@thresher/epan";
import { formatHex } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { type Cipher, EXTENDED_HEADER_BYTES } from "../keys/ciphers.ts";
import { decryptFrame, type FrameKey } from "../keys/keyring.ts";
import { macFields as f } from "./fields.ts";
import type { MacHeader } from "./frame.ts";

const HAS_EXTENDED_IV = 0x20;
const WEP_HEADER_BYTES = 4;
const ICV_BYTES = 4;

const counterText = (value: number): string => `0x${value.toString(16).toUpperCase().padStart(12, "0")}`;

/** The frame does not name its cipher, but TKIP derives its second byte from its first and CCMP keeps its third zero. */
function cipherOf(body: Tvb): Cipher {
  if (!(body.uint8(3) & HAS_EXTENDED_IV)) return "WEP";
  return body.uint8(1) === ((body.uint8(0) | 0x20) & 0x7f) ? "TKIP" : "CCMP";
}

function addKeys(tree: Item, tvb: Tvb, { temporal, master, isGroup }: FrameKey): void {
  tree.addGenerated(isGroup ? f.analysis_gtk : f.analysis_tk, tvb, formatHex(temporal));
  if (master) tree.addGenerated(f.analysis_pmk, tvb, formatHex(master));
}

/** Adds the cipher's header. Returns the plain body, or else shows the encrypted one as data. */
export function openBody(tree: Item, header: MacHeader, body: Tvb, packet: Packet, parent: Item): Tvb | undefined {
  const cipher = cipherOf(body);
  const opened =
    body.capturedLength === body.reportedLength ? decryptFrame(packet, header, body.bytes(), cipher) : undefined;
  const length = cipher === "WEP" ? WEP_HEADER_BYTES : EXTENDED_HEADER_BYTES;
  const item = tree.addText(body, 0, length, `${opened?.cipher ?? cipher} parameters`);
  if (cipher === "WEP") item.add(f.wep_iv, body, 0, 3, "big");
  else {
    tree.setEnd(body, length);
    const low = cipher === "TKIP" ? (body.uint8(0) << 8) | body.uint8(2) : body.uint16le(0);
    item.addValue(
      cipher === "TKIP" ? f.tkip_extiv : f.ccmp_extiv,
      body,
      0,
      length,
      counterText(body.uint32le(4) * 0x10000 + low),
    );
  }
  item.addValue(f.wep_key, body, 3, 1, body.uint8(3) >> 6);
  const end = body.reportedLength - (cipher === "WEP" ? ICV_BYTES : 0);
  if (cipher === "WEP" && body.has(end, ICV_BYTES))
    item.add(f.wep_icv, body, end, ICV_BYTES, "big").appendText(opened ? " (correct)" : " (not verified)");
  if (opened === undefined) {
    packet.callData(body.subset(length, end - length), parent);
    return undefined;
  }
  if (cipher !== "WEP") addKeys(item, header.tvb, opened.key);
  return packet.addSource(`Decrypted ${opened.cipher} data`, opened.plain);
}
