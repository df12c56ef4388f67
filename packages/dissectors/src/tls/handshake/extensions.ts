import type { Cursor, Field } from "@thresher/proto-tree";
import { expectSecureMedia } from "../../rtp/setup.ts";
import { plural } from "../../toolkit/text.ts";
import { EXTENSION_NAMES } from "../../toolkit/tls-extension-names.ts";
import { draftOf, Message, Version } from "../names.ts";
import { withSide } from "../state.ts";
import { dtlsOnlyFields, type SharedFields } from "./fields.ts";
import { addEncryptedName, addKeyShare, addPreSharedKey } from "./key-extensions.ts";
import { addAuthorities, addCertificateStatus, addStatusRequest, addTimestamps } from "./pki.ts";
import { addQuicParameters } from "./quic-parameters.ts";
import {
  addAll,
  addCounted,
  addOpaque,
  addSignatureSchemes,
  addUnlessEmpty,
  expectEnd,
  type LengthField,
  nest,
  type Read,
  type Sender,
  take,
  vector,
} from "./vectors.ts";

export const Extension = {
  serverName: 0,
  supportedGroups: 10,
  pointFormats: 11,
  signatureAlgorithms: 13,
  alpn: 16,
  supportedVersions: 43,
} as const;

const RAW_PUBLIC_KEY = 2;
/** By protection profile. */
const SRTP_TAG_BYTES: Readonly<Record<number, number>> = { 1: 10, 2: 4, 5: 10, 6: 4, 7: 16, 8: 16 };

const addServerNames: Read = (cursor, { f }) => {
  if (cursor.remaining === 0) return;
  const list = vector(nest(cursor, "Server Name Indication extension"), f, f.namesLength, 1);
  while (list.remaining > 0) addOpaque(list.addEach(f.nameType), f, f.nameLength, f.serverName, 1);
};

/** Returns the last name. */
function addNames(list: Cursor, f: SharedFields, lengthField: LengthField, field: Field): Uint8Array | undefined {
  let name: Uint8Array | undefined;
  while (list.remaining > 0) name = addOpaque(list, f, lengthField, field, 1);
  return name;
}

const addAlpn: Read = (cursor, { f, state }, message) => {
  const name = addNames(nest(vector(cursor, f, f.alpnLength, 2), f.alpnList), f, f.alpnNameLength, f.alpnName);
  if (name && message !== Message.clientHello) state.protocolName = String.fromCharCode(...name);
};

/** RFC 7250. `sides` are those whose certificates the extension is about, as whether each is the server. */
const keyTypes =
  (...sides: boolean[]): Read =>
  (cursor, { f, state }, message) => {
    if (message === Message.clientHello)
      return addCounted(vector(cursor, f, f.keyTypesLength), f.keyTypes, f.keyType, "Certificate Type List");
    const isRaw = cursor.read(f.keyType) === RAW_PUBLIC_KEY;
    for (const side of sides) state.hasRawKey = withSide(state.hasRawKey, side, isRaw);
  };

const addVersions: Read = (cursor, { f, state }, message) => {
  if (message === Message.clientHello) return addAll(vector(cursor, f, f.versionsLength, 2), f.supportedVersion);
  const version = cursor.read(f.supportedVersion);
  state.draft = draftOf(version);
  if (state.draft !== 0 || version === Version.tls13) state.version = Version.tls13;
};

/** RFC 5764 section 4.1.1. */
const addSrtpProfiles: Read = (cursor, { f, carrier, packet, fromServer }) => {
  if (carrier !== "dtls") return;
  const tagBytes = SRTP_TAG_BYTES[cursor.tvb.uint16(cursor.offset + 2)];
  addAll(vector(cursor, f, dtlsOnlyFields.profilesLength), dtlsOnlyFields.profile);
  const { length } = addUnlessEmpty(cursor, f, dtlsOnlyFields.keyIndexLength, dtlsOnlyFields.keyIndex);
  if (fromServer && tagBytes !== undefined) expectSecureMedia(packet, { tagBytes, indexBytes: length });
};

const addConnectionId: Read = (cursor, { f, state, fromServer }) => {
  const { length } = addUnlessEmpty(cursor, f, f.connection_id_length, f.connection_id);
  state.idLengths = withSide(state.idLengths, fromServer, length);
};

const addData: Read = (cursor, { f }) => cursor.add(f.extensionData, cursor.remaining);

/** By the names of the extensions. Any other is shown as data. */
const READERS: Readonly<Record<string, Read>> = {
  server_name: addServerNames,
  max_fragment_length: (cursor, { f }) => cursor.add(f.maxFragmentLength),
  status_request(cursor, sender, message) {
    if (message === Message.clientHello) addStatusRequest(cursor, sender.f, false);
    else if (message === Message.certificate) addCertificateStatus(cursor, sender);
  },
  cert_type: keyTypes(false, true),
  supported_groups: (cursor, { f }) =>
    addCounted(vector(cursor, f, f.groupsLength, 2), f.groups, f.group, "Supported Groups", "group"),
  ec_point_formats: (cursor, { f }) =>
    addCounted(vector(cursor, f, f.pointFormatsLength), f.pointFormats, f.pointFormat, "Elliptic curves point formats"),
  srp: (cursor, { f }) => addOpaque(cursor, f, f.srpLength, f.srpUser),
  signature_algorithms: addSignatureSchemes,
  use_srtp: addSrtpProfiles,
  heartbeat: (cursor, { f }) => cursor.add(f.heartbeatMode),
  application_layer_protocol_negotiation: addAlpn,
  status_request_v2(cursor, { f }, message) {
    if (message !== Message.clientHello) return;
    for (const list = vector(cursor, f, f.statusListLength, 1); list.remaining > 0; ) addStatusRequest(list, f, true);
  },
  signed_certificate_timestamp: (cursor, { f }) => cursor.remaining > 0 && addTimestamps(cursor, f),
  client_certificate_type: keyTypes(false),
  server_certificate_type: keyTypes(true),
  padding: (cursor, { f }) => cursor.add(f.padding, cursor.remaining),
  encrypt_then_mac(_, { state: { keys }, fromServer }) {
    if (keys) keys.encryptsThenMacs = fromServer;
  },
  extended_master_secret(_, { state: { keys }, fromServer }) {
    if (keys) keys.hasExtendedMasterSecret = fromServer;
  },
  compress_certificate: (cursor, { f }) => addAll(vector(cursor, f, f.compressorsLength, 1), f.compressor),
  record_size_limit: (cursor, { f }) => cursor.add(f.record_size_limit),
  delegated_credentials: (cursor, sender, message) =>
    (message === Message.certificate ? addData : addSignatureSchemes)(cursor, sender, message),
  session_ticket(cursor, { f, state }, message) {
    const { tvb, offset, remaining } = cursor;
    if (message === Message.clientHello) state.keys?.noteTicket(tvb.bytes(offset), false);
    cursor.add(f.extensionData, remaining).setText(() => `Data (${plural(remaining, "byte")})`);
  },
  "Reserved (key_share)": addKeyShare,
  pre_shared_key: addPreSharedKey,
  early_data(cursor, { f, state }, message) {
    if (message === Message.newSessionTicket) cursor.add(f.maxEarlyData);
    if (message !== Message.clientHello) return;
    state.hasEarlyData = true;
    state.keys?.enter(false, "early");
  },
  supported_versions: addVersions,
  cookie: (cursor, { f }) => addOpaque(cursor, f, f.cookieLength, f.cookie, 1),
  psk_key_exchange_modes: (cursor, { f }) => addAll(vector(cursor, f, f.pskModesLength, 1), f.pskMode),
  certificate_authorities: addAuthorities,
  post_handshake_auth: () => {},
  signature_algorithms_cert: addSignatureSchemes,
  key_share: addKeyShare,
  "connection_id (deprecated)": addConnectionId,
  connection_id: addConnectionId,
  quic_transport_parameters: addQuicParameters,
  "quic_transport_parameters (drafts version)": addQuicParameters,
  next_protocol_negotiation: (cursor, { f }) =>
    cursor.remaining > 0 && addNames(nest(cursor, "Next Protocol Negotiation"), f, f.npnLength, f.npnName),
  application_settings(cursor, { f }, message) {
    if (message !== Message.clientHello) cursor.add(f.alpsSettings, cursor.remaining);
    else addNames(nest(vector(cursor, f, f.alpsLength, 2), f.alpsList), f, f.alpsNameLength, f.alpsName);
  },
  renegotiation_info: (cursor, { f }) =>
    cursor.remaining > 0 &&
    addUnlessEmpty(nest(cursor, "Renegotiation Info extension"), f, f.renegotiationLength, f.renegotiation),
  encrypted_server_name: addEncryptedName,
};

export function addExtensions(cursor: Cursor, sender: Sender, message: number): void {
  const { f } = sender;
  const list = vector(cursor, f, f.extensionsLength);
  while (list.remaining >= 4) {
    const [type, length] = [list.tvb.uint16(list.offset), list.tvb.uint16(list.offset + 2)];
    const name = EXTENSION_NAMES[type];
    const extension = take(list, Math.min(4 + length, list.remaining));
    const { tree } = nest(extension, () => `Extension: ${name ?? `Unknown type ${type}`} (len=${length})`);
    const data = vector(extension.addEach(f.extensionType), f, f.extensionLength);
    (READERS[name] ?? addData)(data, sender, message);
    data.tree = tree;
    expectEnd(data, f);
  }
  expectEnd(list, f);
}
