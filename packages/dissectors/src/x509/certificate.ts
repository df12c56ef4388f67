/** Certificates and revocation lists, ITU-T X.509 and RFC 5280. */
import { type Dissect, defineProtocol, type Protocol } from "@thresher/epan";
import { defineFields, none } from "@thresher/proto-tree";
import {
  type Asn1Type,
  bitString,
  boolean,
  characterString,
  dissectAsn1,
  explicit,
  generalizedTime,
  hugeInteger,
  implicit,
  integer,
  nameOfOid,
  objectIdentifier,
  observe,
  optional,
  Universal,
  utcTime,
  wrappedOpenType,
} from "../toolkit/asn1/index.ts";
import { AlgorithmIdentifier, authentication as module, RSAPublicKey } from "./algorithms.ts";
import { Name, nameState, RDNSequence } from "./names.ts";

const RSA_ENCRYPTION = "1.2.840.113549.1.1.1";

const Version = integer("int32", { 0: "v1", 1: "v2", 2: "v3" });
const Time = module.choice({ utcTime, generalizedTime });
const extensionId = module.named("Extension Id", "extension.id", objectIdentifier);

const Extensions = module.sequenceOf(
  "Extension",
  module.sequence({
    extnId: observe(extensionId, (oid, _, parent) => parent.appendText(() => ` (${nameOfOid(oid)})`)),
    critical: optional(boolean),
    extnValue: wrappedOpenType,
  }),
);

const keyBits = bitString();

/** The bits of an RSA key are its two numbers. */
const PublicKey: Asn1Type = {
  ...keyBits,
  dissect(reader, element, parent, field) {
    if (reader.oid !== RSA_ENCRYPTION || field === undefined) return keyBits.dissect(reader, element, parent, field);
    const key = reader.tvb.subset(element.offset + 1, element.length - 1);
    return dissectAsn1({ type: RSAPublicKey }, key, reader.packet, parent.add(field, key, 0, key.reportedLength));
  },
};

export const SubjectPublicKeyInfo = module.sequence({ algorithm: AlgorithmIdentifier, subjectPublicKey: PublicKey });

const SignedCertificate = module.sequence({
  version: optional(explicit(0, Version)),
  serialNumber: hugeInteger,
  signature: AlgorithmIdentifier,
  issuer: Name,
  validity: module.sequence({ notBefore: Time, notAfter: Time }),
  subject: observe(module.choice({ rdnSequence: RDNSequence }), (_, { packet }) => {
    const name = packet.state(nameState);
    name.subject = name.whole;
  }),
  subjectPublicKeyInfo: SubjectPublicKeyInfo,
  issuerUniqueIdentifier: optional(implicit(1, bitString())),
  subjectUniqueIdentifier: optional(implicit(2, bitString())),
  extensions: optional(explicit(3, Extensions)),
});

export const Certificate = module.sequence({
  signedCertificate: observe(SignedCertificate, (_, { packet }, parent) => {
    const name = packet.state(nameState);
    if (name.subject !== undefined) parent.appendText(` (${name.subject})`);
    name.subject = undefined;
  }),
  algorithmIdentifier: AlgorithmIdentifier,
  encrypted: bitString(),
});

const CertificateList = module.sequence({
  signedCertificateList: module.sequence({
    version: optional(Version),
    signature: AlgorithmIdentifier,
    issuer: Name,
    thisUpdate: Time,
    nextUpdate: optional(Time),
    revokedCertificates: optional(
      module.sequenceOf(
        "revokedCertificates item",
        module.sequence({
          userCertificate: hugeInteger,
          revocationDate: Time,
          crlEntryExtensions: optional(Extensions),
        }),
      ),
    ),
    crlExtensions: optional(explicit(0, Extensions)),
  }),
  algorithmIdentifier: AlgorithmIdentifier,
  encrypted: bitString(),
});

module.syntax("Userid", characterString(Universal.utf8String), ["0.9.2342.19200300.100.1.1"]);

const dissectRevocationList: Dissect = (tvb, packet, parent) => {
  packet.protocolColumn.set("PKIX-CRL");
  packet.info.set("Certificate Revocation List");
  const tree = parent.addProtocol(x509af, tvb).setText("Certificate Revocation List");
  return dissectAsn1({ type: CertificateList }, tvb, packet, tree);
};

export const x509af: Protocol = defineProtocol({
  name: "x509af",
  title: "X.509 Authentication Framework",
  fields: module.fields,
  dissectors: {
    ...module.dissectors,
    "pkix-crl": { on: { media_type: "application/pkix-crl" }, dissect: dissectRevocationList },
  },
});

const fileFields = defineFields("pkix-cert", { cert: none("Certificate") });

/** A certificate as the body of a message, RFC 2585. */
export const certificateFile: Protocol = defineProtocol({
  name: "pkix-cert",
  title: "PKIX CERT File Format",
  shortName: "PKIX Certificate",
  fields: fileFields,
  on: { media_type: "application/pkix-cert" },
  dissect(tvb, packet, parent) {
    packet.info.appendSeparated(" ", "(application/pkix-cert)");
    return dissectAsn1(
      { type: Certificate, field: fileFields.cert },
      tvb,
      packet,
      parent.addProtocol(certificateFile, tvb),
    );
  },
});
