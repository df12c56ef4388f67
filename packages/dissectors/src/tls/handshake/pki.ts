import type { Packet } from "@thresher/epan";
import { formatHex } from "@thresher/ftypes";
import { type Cursor, expertProtocol, fieldGroup, malformedProtocol, textField } from "@thresher/proto-tree";
import { frameProtocolsField } from "../../link/frame.ts";
import { type Component, dissectAsn1, observe } from "../../toolkit/asn1/index.ts";
import { plural } from "../../toolkit/text.ts";
import { x509Protocols } from "../../x509/index.ts";
import { RDNSequence } from "../../x509/names.ts";
import { ocsp, Response } from "../../x509/ocsp.ts";
import { type SharedFields, tlsFields } from "./fields.ts";
import { addOpaque, addSignatureScheme, addUnlessEmpty, nest, type Sender, take, vector } from "./vectors.ts";

/** Certificate Transparency logs, by the first bytes of their ids. */
const LOG_NAMES: Readonly<Record<string, string>> = {
  "5ea773f9df56c0e7": "Cloudflare 'Nimbus2020' Log",
  "41c8cab1df22464a": "Cloudflare 'Nimbus2022' Log",
  "5614069a2fd7c2ec": "DigiCert Log Server",
  "51a3b0f5fd01799c": "DigiCert Nessie2022 Log",
  b3737707e18450f8: "DigiCert Nessie2023 Log",
  "73d99e891b4c9678": "DigiCert Nessie2024 Log",
  "2245450759552456": "DigiCert Yeti2022 Log",
  "35cf191bbfb16c57": "DigiCert Yeti2023 Log",
  b21e05cc8ba2cd8a: "Google 'Argon2020' log",
  "2979bef09e393921": "Google 'Argon2022' log",
  e83ed0da3ef50635: "Google 'Argon2023' log",
  eecdd064d5db1ace: "Google 'Argon2024' log",
  "68f698f81f6482be": "Google 'Aviator' log",
  a4b90990b4185814: "Google 'Pilot' log",
  ee4bbdb775ce60ba: "Google 'Rocketeer' log",
  bbd9dfbc1f8a71b5: "Google 'Skydiver' log",
  "07b75c1be57d68ff": "Google 'Xenon2020' log",
  "46a555eb75fa9120": "Google 'Xenon2022' log",
  adf7befa7cff10c8: "Google 'Xenon2023' log",
  "76ff883f0ab6fb95": "Google 'Xenon2024' log",
  dfa55eab68824f1f: "Let's Encrypt 'Oak2022' log",
  b73efb24df9c4dba: "Let's Encrypt 'Oak2023' log",
  "6f5376ac31f03119": "Sectigo 'Mammoth' CT log",
  "5581d4c216903601": "Sectigo 'Sabre' CT log",
  ddeb1d2b7a0d4fa6: "Symantec log",
};
const LOG_ID_LENGTH = 32;

/** All that reading a certificate could show. Its timestamps have fields of TLS. */
const anyPkiField = fieldGroup(
  frameProtocolsField,
  textField,
  malformedProtocol,
  expertProtocol,
  ...x509Protocols.flatMap(({ field, fields = [] }) => [field, fields].flat()),
  ...Object.values(tlsFields).filter(({ name }) => /\.sct\.|\.sig_hash_(alg|hash|sig)$/.test(name)),
);

/** Dissects the cursor's bytes as one ASN.1 value. That is most of a handshake's cost, so it is done only on demand. */
export function addAsn1({ tree, tvb, offset, remaining }: Cursor, packet: Packet, component: Component): void {
  const isWanted = tree.wants(anyPkiField) || packet.listsLayers || packet.info.active;
  if (isWanted || (component.field && tree.wants(component.field)))
    dissectAsn1(component, tvb.subset(0, offset + remaining), packet, tree, offset);
}

const Authority = observe(RDNSequence, (_, { item }) => item.setText(() => item.label.replace(" (", ": (")));

/** The authorities that a side trusts. */
export function addAuthorities(cursor: Cursor, { f, packet }: Sender): void {
  const list = vector(cursor, f, f.dnames_len);
  if (list.remaining === 0) return;
  nest(list, f.dnames, `Distinguished Names (${plural(list.remaining, "byte")})`);
  while (list.remaining > 0) addAsn1(vector(list, f, f.dname_len, 1), packet, { type: Authority, field: f.dname });
}

const Status = { ocsp: 1, ocspMulti: 2 } as const;

/** A stapled OCSP response, RFC 6066 section 8, or several, RFC 6961. */
export function addCertificateStatus(cursor: Cursor, { f, packet }: Sender): void {
  const addResponse = (parent: Cursor) => {
    const response = vector(parent, f, f.ocsp_response_len);
    if (response.remaining === 0) return;
    response.tree = response.tree
      .addProtocol(ocsp, response.tvb, response.offset, response.remaining)
      .setText("OCSP Response");
    addAsn1(response, packet, { type: Response });
  };
  const type = cursor.read(f.statusType);
  if (type === Status.ocsp) addResponse(cursor);
  if (type !== Status.ocspMulti) return;
  for (const list = vector(cursor, f, f.ocsp_response_list_len, 1); list.remaining > 0; ) addResponse(list);
}

export function addStatusRequest(cursor: Cursor, f: SharedFields, hasLength: boolean): void {
  const type = cursor.read(f.statusType);
  if (hasLength) cursor.add(f.statusLength);
  if (type !== Status.ocsp && type !== Status.ocspMulti) return;
  for (const [field, subject] of [
    [f.respondersLength, "Responder ID list is"],
    [f.statusExtensionsLength, "Request Extensions are"],
  ] as const) {
    const { tree, tvb, offset, remaining } = vector(cursor, f, field);
    const message = `${subject} not implemented, contact Wireshark developers if you want this to be supported`;
    if (remaining > 0) tree.addExpertItem(f.statusUndecoded, tvb, offset, remaining, message);
  }
}

/** Signed certificate timestamps, RFC 6962 section 3.3. */
export function addTimestamps(cursor: Cursor, f: SharedFields): void {
  for (const list = vector(cursor, f, f.sctListLength, 1); list.remaining > 0; ) {
    const length = Math.min(list.remaining, 2 + list.tvb.uint16(list.offset));
    const entry = vector(nest(take(list, length), "Signed Certificate Timestamp"), f, f.sctLength, 1);
    if (entry.read(f.sctVersion) !== 0) continue;
    const log = entry.read(f.sctLog, LOG_ID_LENGTH);
    entry.tree.appendText(() => ` (${LOG_NAMES[formatHex(log.subarray(0, 8))] ?? "Unknown Log"})`);
    const milliseconds = entry.tvb.bigUint(entry.offset);
    entry.addValue(f.sctTime, 8, {
      seconds: Number(milliseconds / 1000n),
      nanoseconds: Number(milliseconds % 1000n) * 1e6,
    });
    addUnlessEmpty(entry, f, f.sctExtensionsLength, f.sctExtensions);
    addSignatureScheme(entry, f);
    addOpaque(entry, f, f.sctSignatureLength, f.sctSignature);
  }
}
