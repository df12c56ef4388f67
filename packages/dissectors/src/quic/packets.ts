import { defineMemo, type Packet } from "@thresher/epan";
import { formatHex } from "@thresher/ftypes";
import type { Cursor, Field, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import type { Level, OpenPacket } from "./connection.ts";
import { connectionsState, type Route } from "./connections.ts";
import { headerFields as f } from "./fields.ts";
import { addFrames } from "./frames.ts";
import { addGoogleFrames } from "./google.ts";
import type { LongHeader } from "./header.ts";
import { isAuthenticRetry, RETRY_TAG_LENGTH } from "./protection.ts";
import { draftOf, hasGoogleFrames, isReservedVersion, isVersion2 } from "./versions.ts";
import { addVarint, readVarint, varintSize } from "./wire.ts";

/** The draft from which a Retry packet has a tag in place of the original id. */
const RETRY_TAG_DRAFT = 25;

/** One packet of a datagram. */
export interface Place {
  readonly tvb: Tvb;
  readonly packet: Packet;
  readonly tree: Item;
  readonly root: Item;
  readonly route: Route | undefined;
}

const openedMemo = defineMemo<OpenPacket | undefined>();
const reasonMemo = defineMemo<string | undefined>();
const retryMemo = defineMemo<boolean | undefined>();

function decrypt({ tvb, packet, route }: Place, level: Level, numberAt: number): OpenPacket | undefined {
  if (packet.visited) return packet.recall(openedMemo);
  return packet.remember(openedMemo, route?.connection.decrypt(level, route.fromServer, tvb.bytes(), numberAt));
}

/** Adds the packet number and the payload, and then the frames. */
function addProtected(cursor: Cursor, place: Place, level: Level, opened: OpenPacket, payloadField: Field): void {
  const { packet, tree, root, route } = place;
  cursor.addValue(f.packet_number, opened.numberLength, BigInt(opened.number));
  packet.info.append(() => `, PKN: ${opened.number}`);
  const item = cursor.add(payloadField);
  if (opened.payload === undefined || route === undefined) {
    item.addExpert(f.decryption_failed, "Decryption failed: Decryption (checktag) failed: Checksum error");
    return;
  }
  const add = hasGoogleFrames(route.connection.version) ? addGoogleFrames : addFrames;
  add(packet.addSource("Decrypted QUIC", opened.payload), tree, { ...route, packet, level, root });
}

function addVersionAndIds(cursor: Cursor, { version, destinationId, sourceId }: LongHeader, { info }: Packet): void {
  const item = cursor.add(f.version);
  if (isReservedVersion(version)) item.appendText(" (Forcing Version Negotiation)");
  for (const [lengthField, field, id, name] of [
    [f.dcil, f.dcid, destinationId, "DCID"],
    [f.scil, f.scid, sourceId, "SCID"],
  ] as const) {
    cursor.add(lengthField);
    if (id.length === 0) continue;
    cursor.add(field, id.length);
    info.append(() => `, ${name}=${formatHex(id)}`);
  }
}

function addVersionNegotiation(cursor: Cursor, header: LongHeader, packet: Packet): void {
  addVersionAndIds(cursor.addEach(f.unused), header, packet);
  while (cursor.remaining > 0) {
    const isReserved = isReservedVersion(cursor.tvb.uint32(cursor.offset));
    cursor.add(f.supported_version).appendText(isReserved ? " (GREASE)" : "");
  }
}

/** Gives `undefined` where the Initial packet that it answers is not known. */
function verifyRetry({ tvb, packet, route }: Place, header: LongHeader, hasTag: boolean): boolean | undefined {
  if (packet.visited) return packet.recall(retryMemo);
  const originalId = route?.connection.initialId;
  const isAuthentic = originalId && (!hasTag || isAuthenticRetry(tvb.bytes(), header.version, originalId));
  if (route?.fromServer && isAuthentic && !packet.quoted)
    packet.session.state(connectionsState).retry(route.connection, header);
  return packet.remember(retryMemo, isAuthentic);
}

function addRetry(cursor: Cursor, place: Place, header: LongHeader): void {
  const hasTag = draftOf(header.version) >= RETRY_TAG_DRAFT;
  if (!hasTag) cursor.add(f.odcid, cursor.read(f.odcil));
  cursor.add(f.retry_token, cursor.remaining - (hasTag ? RETRY_TAG_LENGTH : 0));
  const isAuthentic = verifyRetry(place, header, hasTag);
  if (!hasTag) return;
  const item = cursor.add(f.retry_integrity_tag, RETRY_TAG_LENGTH);
  if (isAuthentic) item.appendText(" [verified]");
  else
    item.addExpert(f.bad_retry, isAuthentic === false ? undefined : "Cannot verify Retry Packet due to unknown ODCID");
}

export function addLongPacket(place: Place, header: LongHeader): void {
  const { tvb, packet, tree } = place;
  const { kind, version, end } = header;
  const cursor = tree.cursor(tvb);
  packet.info.set(kind);
  tree.add(f.header_form, tvb, 0);
  if (kind === "Version Negotiation") {
    addVersionNegotiation(cursor, header, packet);
    return;
  }
  const typeField = isVersion2(version) ? f.packetTypeV2 : f.packetType;
  if (kind === "Retry") {
    addVersionAndIds(cursor.addEach(typeField), header, packet);
    addRetry(cursor, place, header);
    return;
  }
  const lengthAt = kind === "Initial" ? end + varintSize(tvb, end) + readVarint(tvb, end) : end;
  const opened = decrypt(place, kind, lengthAt + varintSize(tvb, lengthAt));
  cursor.addFlags([f.fixed_bit, typeField], 1);
  if (opened) {
    tree.addValue(f.longReserved, tvb, 0, 1, (opened.firstByte >> 2) & 3);
    tree.addValue(f.packet_number_length, tvb, 0, 1, opened.firstByte & 3);
  }
  addVersionAndIds(cursor, header, packet);
  const tokenLength = kind === "Initial" ? addVarint(cursor, f.token_length) : 0;
  if (tokenLength > 0) cursor.add(f.token, tokenLength);
  addVarint(cursor, f.length);
  if (opened) addProtected(cursor, place, kind, opened, f.payload);
  else addUnreadable(place, kind, cursor.offset);
}

/** Why a packet has no keys, in tshark's words. Of the short headers that only lack a secret, the first says so. */
function whyNoKeys({ route }: Place, level: Level): string | undefined {
  if (route === undefined) return level === "1-RTT" ? undefined : "Failed to decrypt packet number";
  const { connection } = route;
  const because = (reason: string) => `Failed to create decryption context: ${reason}`;
  if (connection.tls.suite === 0 && level === "Handshake") return because("Unable to retrieve cipher information");
  if (level === "1-RTT") {
    if (connection.tls.suite === 0) return because("Missing TLS handshake, unsupported ciphers or padding");
    if (connection.lacksKeys) return undefined;
    connection.lacksKeys = true;
  }
  return because("Secrets are not available");
}

function addUnreadable(place: Place, level: Level, offset: number): void {
  const { packet, tree, tvb } = place;
  const reason = packet.visited ? packet.recall(reasonMemo) : packet.remember(reasonMemo, whyNoKeys(place, level));
  if (reason !== undefined) tree.addExpert(f.decryption_failed, reason);
  tree.add(f.remaining_payload, tvb, offset);
}

export function addShortPacket(place: Place): void {
  const { tvb, packet, tree, route } = place;
  const idLength = route?.idLength ?? 0;
  const opened = decrypt(place, "1-RTT", 1 + idLength);
  const keyPhase = ((opened?.firstByte ?? 0) >> 2) & 1;
  const header = tree.add(f.short, tvb, 0).setText("QUIC Short Header");
  const cursor = header.cursor(tvb).addFlags([f.header_form, f.fixed_bit, f.spin_bit], 1);
  if (opened) {
    header.addValue(f.shortReserved, tvb, 0, 1, (opened.firstByte >> 3) & 3);
    header.addValue(f.key_phase, tvb, 0, 1, keyPhase === 1);
    header.addValue(f.packet_number_length, tvb, 0, 1, opened.firstByte & 3);
  }
  packet.info.set(keyPhase === 0 ? "Protected Payload (KP0)" : "Protected Payload (KP1)");
  if (idLength > 0) {
    const id = () => `DCID=${formatHex(tvb.bytes(1, idLength))}`;
    cursor.add(f.dcid, idLength);
    packet.info.append(() => `, ${id()}`);
    header.appendText(() => ` ${id()}`);
  }
  if (opened === undefined) {
    addUnreadable(place, "1-RTT", cursor.offset);
    return;
  }
  header.appendText(() => ` PKN=${opened.number}`);
  addProtected(cursor, place, "1-RTT", opened, f.protected_payload);
}
