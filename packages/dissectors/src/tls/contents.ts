import { defineMemo } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { plural } from "../toolkit/text.ts";
import type { Sender } from "./handshake/vectors.ts";
import type { OpenedRecord } from "./keys/record-cipher.ts";
import { ALERT_LEVELS, ALERT_NAMES, HEARTBEAT_NAMES, Version } from "./names.ts";
import { withSide } from "./state.ts";

/** The record at hand, in TLS or DTLS. */
export interface RecordPlace {
  readonly item: Item;
  readonly sender: Sender;
  /** As the label has it, such as `TLSv1.2`. */
  readonly versionName: string;
}

const openedMemo = defineMemo<OpenedRecord | undefined>();

/** Decrypts a record, if its keys are known. Its content then becomes a source of the frame. */
export function decrypt(
  { packet, state, fromServer, carrier }: Sender,
  type: number,
  version: number,
  content: Tvb,
  sequence?: bigint,
): { type: number; tvb: Tvb } | undefined {
  const opened = packet.visited
    ? packet.recall(openedMemo)
    : packet.remember(openedMemo, state.keys?.open({ type, version, bytes: content.bytes() }, fromServer, sequence));
  return opened && { type: opened.type, tvb: packet.addSource(`Decrypted ${carrier.toUpperCase()}`, opened.bytes) };
}

/** Names the record in its label, and in the summary. */
export function describe({ item, sender, versionName }: RecordPlace, summary: string, label: string = summary): void {
  sender.packet.info.appendSeparated(", ", summary);
  if (item.visible) item.setText(`${versionName} Record Layer: ${label}`);
}

export function addChangeCipherSpec(place: RecordPlace, tvb: Tvb): void {
  const { f, state, packet, fromServer } = place.sender;
  describe(place, "Change Cipher Spec", "Change Cipher Spec Protocol: Change Cipher Spec");
  const item = place.item.add(f.change_cipher_spec, tvb, 0, 1);
  // In TLS 1.3 it only soothes middleboxes.
  if (state.version === Version.tls13) return;
  if (fromServer && state.isResumed) item.addExpert(f.resumed);
  state.isEncrypted = withSide(state.isEncrypted, packet.direction, true);
  state.keys?.enter(fromServer);
}

const ALERT_LENGTH = 2;

export function addAlert(place: RecordPlace, tvb: Tvb): void {
  const { f, carrier } = place.sender;
  const tree = place.item.add(f.alert, tvb, 0, carrier === "dtls" ? ALERT_LENGTH : tvb.reportedLength);
  const [level, description] =
    tvb.reportedLength === ALERT_LENGTH ? [ALERT_LEVELS[tvb.uint8(0)], ALERT_NAMES[tvb.uint8(1)]] : [];
  if (level === undefined || description === undefined) {
    tree.setValueText("Encrypted Alert");
    describe(place, "Encrypted Alert");
    return;
  }
  describe(place, `Alert (Level: ${level}, Description: ${description})`);
  tree.cursor(tvb).addEach(f.alertLevel, f.alertDescription);
}

const HEARTBEAT_HEADER_LENGTH = 3;
const MIN_HEARTBEAT_PADDING = 16;

/** RFC 6520. Unless the bytes are `isPlain`, only a length that fits shows that they are not encrypted. */
export function addHeartbeat(place: RecordPlace, tvb: Tvb, isPlain: boolean): void {
  const { f } = place.sender;
  const tree = place.item.add(f.heartbeat, tvb, 0, tvb.reportedLength);
  const name = tvb.reportedLength < HEARTBEAT_HEADER_LENGTH ? undefined : HEARTBEAT_NAMES[tvb.uint8(0)];
  const room = tvb.reportedLength - HEARTBEAT_HEADER_LENGTH;
  const claimed = name === undefined ? 0 : tvb.uint16(1);
  const fits = claimed + MIN_HEARTBEAT_PADDING <= room;
  if (name === undefined || !(fits || isPlain)) {
    tree.setText("Encrypted Heartbeat Message");
    describe(place, "Encrypted Heartbeat");
    return;
  }
  describe(place, `Heartbeat ${name}`);
  const cursor = tree.cursor(tvb).addEach(f.heartbeatType);
  const lengthItem = cursor.add(f.heartbeatLength);
  if (!fits) {
    lengthItem.addExpert(f.badHeartbeatLength, `Invalid heartbeat payload length (${claimed})`);
    lengthItem.appendText(` (invalid, using ${room} to decode payload)`);
  }
  const length = fits ? claimed : room;
  cursor.add(f.heartbeatPayload, length).setText(`Payload (${plural(length, "byte")})`);
  if (fits)
    cursor.add(f.heartbeatPadding, room - length).setText(`Padding and HMAC (${plural(room - length, "byte")})`);
}
