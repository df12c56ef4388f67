import { booleanPreference, defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { defineFields, expert, type Item, uint8 } from "@thresher/proto-tree";
import { ReportedBoundsError, type Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";
import { publishFollowed } from "../http/follow.ts";
import { readElement } from "../toolkit/asn1/index.ts";
import { addEncryptedData, isFromServer, TLS_SERVICES } from "./application.ts";
import { addAlert, addChangeCipherSpec, addHeartbeat, decrypt, type RecordPlace } from "./contents.ts";
import { tlsFields as f, tlsOnlyFields } from "./handshake/fields.ts";
import { ja4Preference } from "./handshake/fingerprints.ts";
import { preSharedKeys } from "./handshake/hello.ts";
import { addTimestamps } from "./handshake/pki.ts";
import { quicParameterFields, quicValueFields } from "./handshake/quic-parameters.ts";
import {
  type CryptoContext,
  dissectCrypto,
  HandshakeBuffer,
  HandshakeRecord,
  handshakeFragmentFields,
} from "./handshake/stream.ts";
import type { Sender } from "./handshake/vectors.ts";
import { keyLogPreference, loadKeyLog, tlsSecretTap } from "./keys/secrets.ts";
import { CONTENT_NAMES, Content, Message, SHORT_VERSION_NAMES, Version } from "./names.ts";
import { dissectPlaintext, joinsPlaintext, segmentFields, tlsPayloadTap } from "./plaintext.ts";
import { addSslv2Record, looksLikeSslv2, measureSslv2, sslv2Fields } from "./sslv2.ts";
import { createTlsState, enterState, publishSecrets, tlsState } from "./state.ts";

const HEADER_LENGTH = 5;
/** RFC 5246 section 6.2.3. */
const MAX_RECORD_LENGTH = 2 ** 14 + 2048;
/** This many printable bytes at the start are a protocol of text, on a port of TLS. */
const TEXT_PROBE_LENGTH = 16;

const recordFields = defineFields("tls", {
  opaqueType: uint8("Opaque Type", { name: "record.opaque_type", names: CONTENT_NAMES }),
  ignored_unknown_record: expert("warning", "protocol", "Ignored Unknown Record"),
});

const preferences = {
  keylog_file: keyLogPreference,
  psk: preSharedKeys.tls,
  desegment_ssl_records: booleanPreference("Whether to reassemble records that span segments", true),
  desegment_ssl_application_data: joinsPlaintext,
  ja4: ja4Preference,
};

/** By the flow's direction. */
const buffersState = defineState(() => [new HandshakeBuffer(), new HandshakeBuffer()], 192);

/** TLS 1.0 to 1.3, RFC 5246 and RFC 8446, and SSL before them. */
export const tls: Protocol = defineProtocol({
  name: "tls",
  title: "Transport Layer Security",
  layer: "application",
  fields: [
    f,
    recordFields,
    tlsOnlyFields,
    sslv2Fields,
    segmentFields,
    handshakeFragmentFields,
    quicParameterFields,
    quicValueFields,
  ],
  preferences,
  load: loadKeyLog,
  tables: {
    "tls.port": { title: "TLS port", keys: "uint16" },
    "tls.alpn": { title: "TLS Application-Layer Protocol Negotiation", keys: "string" },
  },
  taps: [tlsPayloadTap, tlsSecretTap],
  on: { "tcp.port": Object.keys(TLS_SERVICES).map(Number) },
  dissect: dissectTls,
  dissectors: {
    "tls13-handshake": {
      dissect: (tvb, _, parent, context: CryptoContext) => dissectCrypto(tvb, parent.addProtocol(tls, tvb), context),
    },
    "tls-timestamps": {
      // In a certificate, and in an OCSP response.
      on: { "ber.oid": ["1.3.6.1.4.1.11129.2.4.2", "1.3.6.1.4.1.11129.2.4.5"] },
      dissect(tvb, _, parent) {
        // It has no protocol item, but is a layer of the frame.
        parent.tree.protocolItems++;
        const { offset, end } = readElement(tvb, 0);
        addTimestamps(parent.cursor(tvb.subset(0, end), offset), f);
        return end;
      },
    },
  },
  heuristics: [{ name: "tls_tcp", on: "tcp", dissect: dissectIfTls }],
});

const isRecordVersion = (version: number) =>
  (version >= Version.ssl3 && version <= Version.tls12) || version === Version.gmtls;

function dissectIfTls(tvb: Tvb, packet: Packet, parent: Item): number {
  if (tvb.capturedLength < HEADER_LENGTH) return 0;
  const type = tvb.uint8(0);
  const isRecord =
    (type === Content.handshake || type === Content.applicationData) &&
    isRecordVersion(tvb.uint16(1)) &&
    tvb.uint16(3) > 0 &&
    tvb.uint16(3) < MAX_RECORD_LENGTH;
  if (!isRecord && !(looksLikeSslv2(tvb, 0) && tvb.uint8(2) === Message.clientHello)) return 0;
  packet.claimFlow("tls");
  return dissectTls(tvb, packet, parent);
}

function isText(tvb: Tvb): boolean {
  const length = Math.min(tvb.capturedLength, TEXT_PROBE_LENGTH);
  for (let at = 0; at < length; at++) {
    const byte = tvb.uint8(at);
    if ((byte < 0x20 || byte > 0x7e) && byte !== 0x0d && byte !== 0x0a) return false;
  }
  return length > 4;
}

function looksLikeRecord(tvb: Tvb, offset: number): boolean {
  const type = tvb.uint8(offset);
  if (type < Content.changeCipherSpec || type > Content.heartbeat) return false;
  return !tvb.has(offset, 3) || isRecordVersion(tvb.uint16(offset + 1));
}

function dissectTls(tvb: Tvb, packet: Packet, parent: Item): number {
  if (isText(tvb)) return 0;
  const state = enterState(packet, packet.flow?.state(tlsState) ?? createTlsState());
  const sender: Sender = { f, packet, state, carrier: "tls", fromServer: isFromServer(packet, state, "tls") };
  const canWait = packet.canDesegment && packet.preference(preferences.desegment_ssl_records);
  packet.setProtocol(SHORT_VERSION_NAMES[state.version] ?? "SSL");
  const tree = parent.addProtocol(tls, tvb);
  for (let offset = 0; offset < tvb.reportedLength; ) {
    const available = tvb.reportedLength - offset;
    const isRecord = looksLikeRecord(tvb, offset);
    const isOld =
      !isRecord &&
      (state.version === Version.ssl2 || (state.version === Version.unknown && looksLikeSslv2(tvb, offset)));
    if (canWait && available < HEADER_LENGTH) {
      packet.requestMore(offset);
      break;
    }
    if (!isRecord && !isOld) {
      addUnknown(tvb.from(offset), tree, sender);
      break;
    }
    const length = isOld ? measureSslv2(tvb, offset) : HEADER_LENGTH + tvb.uint16(offset + 3);
    if (canWait && length > available) {
      packet.requestMore(offset, length - available);
      break;
    }
    if (isOld) addSslv2Record(tvb.subset(offset, length), tree, sender);
    else addRecord(tvb, offset, tree, parent, sender);
    offset += length;
  }
  packet.info.fence();
  publishSecrets(packet, state.keys);
  return tvb.capturedLength;
}

/** Bytes that start no record are most often the middle of one whose start was not captured. */
function addUnknown(tvb: Tvb, tree: Item, { packet, state }: Sender): void {
  if (state.version === Version.unknown) {
    packet.info.appendSeparated(", ", "Continuation Data");
    return;
  }
  packet.info.appendSeparated(", ", "Ignored Unknown Record");
  tree.addExpertItem(recordFields.ignored_unknown_record, tvb, 0, undefined);
}

function addRecord(tvb: Tvb, offset: number, tree: Item, parent: Item, sender: Sender): void {
  const { packet, state } = sender;
  const [type, recordVersion, length] = [tvb.uint8(offset), tvb.uint16(offset + 1), tvb.uint16(offset + 3)];
  const content = tvb.subset(offset + HEADER_LENGTH, length);
  if (state.version === Version.unknown) {
    // A Client Hello's record says only how old a server may be.
    const isOffer = type === Content.handshake && content.equals(0, "\x01");
    if (!isOffer) state.version = state.hasEarlyData && type !== Content.handshake ? Version.tls13 : recordVersion;
  }
  const version = state.version === Version.unknown ? recordVersion : state.version;
  const isOpaque = version === Version.tls13 && type === Content.applicationData;
  const item = tree.add(f.record, tvb, offset, HEADER_LENGTH + length);
  const place: RecordPlace = { item, sender, versionName: SHORT_VERSION_NAMES[version] };
  // Early data implies TLS 1.3, but the column waits for the server to agree.
  if (type === Content.handshake || !state.hasEarlyData || state.suite !== 0)
    packet.protocolColumn.set(place.versionName);
  const header = item.cursor(tvb, offset).addEach(isOpaque ? recordFields.opaqueType : f.contentType, f.recordVersion);
  const lengthItem = header.add(f.recordLength);
  if (length > MAX_RECORD_LENGTH)
    lengthItem.addExpert(f.badRecordLength, "TLSCiphertext length MUST NOT exceed 2^14 + 2048");
  if (length === 0) throw new ReportedBoundsError();

  const isSealed = isOpaque || state.isEncrypted[packet.direction];
  const opened = isSealed ? decrypt(sender, type, recordVersion, content) : undefined;
  const innerType = opened?.type ?? type;
  if (opened && isOpaque) item.addValue(f.contentType, content, length - 1, 1, innerType).markGenerated();
  if (opened && innerType !== Content.applicationData) publishFollowed(packet, opened.tvb, 0, tlsPayloadTap);
  const plain = opened?.tvb ?? content;
  if (innerType === Content.changeCipherSpec) addChangeCipherSpec(place, plain);
  else if (innerType === Content.alert) addAlert(place, plain);
  else if (innerType === Content.heartbeat) addHeartbeat(place, plain, !isSealed || opened !== undefined);
  else if (innerType === Content.handshake) {
    const record = new HandshakeRecord(item, sender, version);
    const buffer = packet.flow?.state(buffersState)[packet.direction] ?? new HandshakeBuffer();
    if (isSealed && !opened) record.addEncrypted(content);
    else record.dissect(plain, buffer, !opened);
  } else if (innerType === Content.applicationData) {
    addEncryptedData(place, content, tvb);
    if (opened) dissectPlaintext(opened.tvb, packet, parent, tree, sender);
  }
}
