/** Certificate and revocation list extensions, RFC 5280 sections 4.2 and 5.2. */
import { defineProtocol } from "@thresher/epan";
import type { ValueNames } from "@thresher/ftypes";
import { defineFields, ipv4, ipv6 } from "@thresher/proto-tree";
import {
  Asn1Module,
  boolean,
  characterString,
  custom,
  enumerated,
  explicit,
  generalizedTime,
  hugeInteger,
  implicit,
  integer,
  objectIdentifier,
  octetString,
  openType,
  optional,
  Universal,
} from "../toolkit/asn1/index.ts";
import { Attribute, DirectoryString, Name, RelativeDistinguishedName } from "./names.ts";

const module = new Asn1Module("x509ce");
const addressFields = defineFields("x509ce", {
  ipv4: ipv4("iPAddress", { name: "IPAddress.ipv4" }),
  ipv6: ipv6("iPAddress", { name: "IPAddress.ipv6" }),
});

const ce = (...arcs: number[]): string[] => arcs.map((arc) => `2.5.29.${arc}`);
const ia5String = characterString(Universal.ia5String);
const count = integer("uint64");

const ipAddress = custom(({ tvb }, { offset, length }, parent) => {
  if (length === 4 || length === 16) parent.add(length === 4 ? addressFields.ipv4 : addressFields.ipv6, tvb, offset);
});

export const GeneralName = module.choice({
  otherName: implicit(0, module.sequence({ "type-id": objectIdentifier, value: explicit(0, openType) })),
  rfc822Name: implicit(1, ia5String),
  dNSName: implicit(2, ia5String),
  directoryName: explicit(4, Name),
  ediPartyName: implicit(
    5,
    module.sequence({ nameAssigner: optional(explicit(0, DirectoryString)), partyName: explicit(1, DirectoryString) }),
  ),
  uniformResourceIdentifier: implicit(6, ia5String),
  iPAddress: implicit(7, ipAddress),
  registeredID: implicit(8, objectIdentifier),
});
const GeneralNames = module.sequenceOf("GeneralName", GeneralName);

const REASON_NAMES: ValueNames = {
  0: "unspecified",
  1: "keyCompromise",
  2: "cACompromise",
  3: "affiliationChanged",
  4: "superseded",
  5: "cessationOfOperation",
  6: "certificateHold",
  8: "removeFromCRL",
  9: "privilegeWithdrawn",
  10: "aaCompromise",
};

export const CRLReason = enumerated(REASON_NAMES);
const ReasonFlags = module.namedBits("ReasonFlags", [
  "unused",
  "keyCompromise",
  "cACompromise",
  "affiliationChanged",
  "superseded",
  "cessationOfOperation",
  "certificateHold",
  "privilegeWithdrawn",
  "aACompromise",
]);
const KeyUsage = module.namedBits("KeyUsage", [
  "digitalSignature",
  "contentCommitment",
  "keyEncipherment",
  "dataEncipherment",
  "keyAgreement",
  "keyCertSign",
  "cRLSign",
  "encipherOnly",
  "decipherOnly",
]);

const qualifierId = module.named("Id", "id", objectIdentifier);
const PolicyInformation = module.sequence({
  policyIdentifier: objectIdentifier,
  policyQualifiers: optional(
    module.sequenceOf(
      "PolicyQualifierInfo",
      module.sequence({ policyQualifierId: qualifierId, qualifier: optional(openType) }),
    ),
  ),
});
const GeneralSubtrees = module.sequenceOf(
  "GeneralSubtree",
  module.sequence({ base: GeneralName, minimum: optional(implicit(0, count)), maximum: optional(implicit(1, count)) }),
);
const distributionPoint = optional(
  explicit(
    0,
    module.choice({
      fullName: implicit(0, GeneralNames),
      nameRelativeToCRLIssuer: implicit(1, RelativeDistinguishedName),
    }),
  ),
);
const DistributionPoint = module.sequence({
  distributionPoint,
  reasons: optional(implicit(1, ReasonFlags)),
  cRLIssuer: optional(implicit(2, GeneralNames)),
});

module.syntax("AttributesSyntax", module.sequenceOf("Attribute", Attribute), ce(9));
module.syntax("SubjectKeyIdentifier", octetString, ce(14));
module.syntax("KeyUsage", KeyUsage, ce(15));
module.syntax(
  "PrivateKeyUsagePeriod",
  module.sequence({
    notBefore: optional(implicit(0, generalizedTime)),
    notAfter: optional(implicit(1, generalizedTime)),
  }),
  ce(16),
);
module.syntax("GeneralNames", GeneralNames, ce(17, 18, 29));
module.syntax(
  "BasicConstraintsSyntax",
  module.sequence({ cA: optional(boolean), pathLenConstraint: optional(count) }),
  ce(19),
);
module.syntax("CRLNumber", count, ce(20));
module.syntax("CRLReason", CRLReason, ce(21));
module.syntax("HoldInstruction", objectIdentifier, ce(23));
module.syntax("invalidityDate", module.named("invalidityDate", "id_ce_invalidityDate", generalizedTime), ce(24));
module.syntax("BaseCRLNumber", count, ce(27));
module.syntax(
  "IssuingDistPointSyntax",
  module.sequence({
    distributionPoint,
    onlyContainsUserPublicKeyCerts: optional(implicit(1, boolean)),
    onlyContainsCACerts: optional(implicit(2, boolean)),
    onlySomeReasons: optional(implicit(3, ReasonFlags)),
    indirectCRL: optional(implicit(4, boolean)),
  }),
  ce(28),
);
module.syntax(
  "NameConstraintsSyntax",
  module.sequence({
    permittedSubtrees: optional(implicit(0, GeneralSubtrees)),
    excludedSubtrees: optional(implicit(1, GeneralSubtrees)),
  }),
  ce(30),
);
module.syntax("CRLDistPointsSyntax", module.sequenceOf("DistributionPoint", DistributionPoint), ce(31, 46));
module.syntax("CertificatePoliciesSyntax", module.sequenceOf("PolicyInformation", PolicyInformation), [
  ...ce(3, 32),
  "1.3.6.1.4.1.311.21.10",
]);
module.syntax(
  "PolicyMappingsSyntax",
  module.sequenceOf(
    "PolicyMappingsSyntax item",
    module.sequence({ issuerDomainPolicy: objectIdentifier, subjectDomainPolicy: objectIdentifier }),
  ),
  ce(33),
);
module.syntax(
  "AuthorityKeyIdentifier",
  module.sequence({
    keyIdentifier: optional(implicit(0, octetString)),
    authorityCertIssuer: optional(implicit(1, GeneralNames)),
    authorityCertSerialNumber: optional(implicit(2, hugeInteger)),
  }),
  ce(35),
);
module.syntax(
  "PolicyConstraintsSyntax",
  module.sequence({
    requireExplicitPolicy: optional(implicit(0, count)),
    inhibitPolicyMapping: optional(implicit(1, count)),
  }),
  ce(36),
);
module.syntax("KeyPurposeIDs", module.sequenceOf("KeyPurposeId", objectIdentifier), ce(37));
module.syntax("SkipCerts", count, ce(54));
module.syntax("ExpiredCertsOnCRL", generalizedTime, ce(60));
module.syntax(
  "CertificateTemplate",
  module.sequence({
    templateID: objectIdentifier,
    templateMajorVersion: integer(),
    templateMinorVersion: optional(integer()),
  }),
  ["1.3.6.1.4.1.311.21.7"],
);
module.syntax(
  "EntrustVersionInfo",
  module.sequence({
    entrustVers: characterString(Universal.generalString),
    entrustVersInfoFlags: optional(
      module.namedBits("EntrustInfoFlags", [
        "keyUpdateAllowed",
        "newExtensions",
        "pKIXCertificate",
        "enterpriseCategory",
        "webCategory",
        "sETCategory",
      ]),
    ),
  }),
  ["1.2.840.113533.7.65.0"],
);

export const x509ce = defineProtocol({
  name: "x509ce",
  title: "X.509 Certificate Extensions",
  fields: [module.fields, addressFields],
  dissectors: module.dissectors,
});
