/** Online Certificate Status Protocol, RFC 6960. */
import { type Dissect, defineProtocol } from "@thresher/epan";
import type { ValueNames } from "@thresher/ftypes";
import {
  Asn1Module,
  type Asn1Type,
  bitString,
  characterString,
  dissectAsn1,
  enumerated,
  explicit,
  generalizedTime,
  hugeInteger,
  implicit,
  integer,
  nullType,
  objectIdentifier,
  objectIdentifierText,
  octetString,
  optional,
  Universal,
  unnamed,
  wrappedOpenType,
} from "../toolkit/asn1/index.ts";
import { AlgorithmIdentifier } from "./algorithms.ts";
import { Certificate } from "./certificate.ts";
import { CRLReason, GeneralName } from "./extensions.ts";
import { Name } from "./names.ts";
import { AuthorityInfoAccess, Extensions } from "./pkix.ts";

const ROOT = "1.3.6.1.5.5.7.48.1";
const STATUS_NAMES: ValueNames = {
  0: "successful",
  1: "malformedRequest",
  2: "internalError",
  3: "tryLater",
  5: "sigRequired",
  6: "unauthorized",
};

const module = new Asn1Module("ocsp");

const version = optional(explicit(0, integer("int32", { 0: "v1", 1: "v2", 2: "v3" })));
const extensions = (tag: number): Asn1Type => optional(explicit(tag, Extensions));
const signed = {
  signatureAlgorithm: AlgorithmIdentifier,
  signature: bitString(),
  certs: optional(explicit(0, module.sequenceOf("Certificate", Certificate))),
};

const CertID = module.sequence({
  hashAlgorithm: AlgorithmIdentifier,
  issuerNameHash: octetString,
  issuerKeyHash: octetString,
  serialNumber: hugeInteger,
});

const Request = module.sequence({
  tbsRequest: module.sequence({
    version,
    requestorName: optional(explicit(1, GeneralName)),
    requestList: module.sequenceOf(
      "Request",
      module.sequence({ reqCert: CertID, singleRequestExtensions: extensions(0) }),
    ),
    requestExtensions: extensions(2),
  }),
  optionalSignature: optional(explicit(0, module.sequence(signed))),
});

const SingleResponse = module.sequence({
  certID: CertID,
  certStatus: module.choice({
    good: implicit(0, nullType),
    revoked: implicit(
      1,
      module.sequence({ revocationTime: generalizedTime, revocationReason: optional(explicit(0, CRLReason)) }),
    ),
    unknown: implicit(2, nullType),
  }),
  thisUpdate: generalizedTime,
  nextUpdate: optional(explicit(0, generalizedTime)),
  singleExtensions: extensions(1),
});

const ResponseData = module.sequence({
  version,
  responderID: module.choice({ byName: explicit(1, unnamed(Name)), byKey: explicit(2, octetString) }),
  producedAt: generalizedTime,
  responses: module.sequenceOf("SingleResponse", SingleResponse),
  responseExtensions: extensions(1),
});

export const Response = module.sequence({
  responseStatus: enumerated(STATUS_NAMES),
  responseBytes: optional(
    explicit(
      0,
      module.sequence({
        responseType: module.named("ResponseType Id", "responseType.id", objectIdentifierText),
        response: wrappedOpenType,
      }),
    ),
  ),
});

module.syntax("BasicOCSPResponse", module.sequence({ tbsResponseData: ResponseData, ...signed }), [`${ROOT}.1`]);
module.syntax("ReOcspNonce", octetString, [`${ROOT}.2`]);
module.syntax(
  "CrlID",
  module.sequence({
    crlUrl: optional(explicit(0, characterString(Universal.ia5String))),
    crlNum: optional(explicit(1, integer())),
    crlTime: optional(explicit(2, generalizedTime)),
  }),
  [`${ROOT}.3`],
);
module.syntax("AcceptableResponses", module.sequenceOf("AcceptableResponses item", objectIdentifier), [`${ROOT}.4`]);
module.syntax("NULL", nullType, [`${ROOT}.5`]);
module.syntax("ArchiveCutoff", generalizedTime, [`${ROOT}.6`]);
module.syntax("ServiceLocator", module.sequence({ issuer: unnamed(Name), locator: AuthorityInfoAccess }), [
  `${ROOT}.7`,
]);

const dissectBody =
  (info: string, type: Asn1Type): Dissect =>
  (tvb, packet, parent) => {
    packet.protocolColumn.set("OCSP");
    packet.info.set(info);
    return dissectAsn1({ type }, tvb, packet, parent.addProtocol(ocsp, tvb));
  };

export const ocsp = defineProtocol({
  name: "ocsp",
  title: "Online Certificate Status Protocol",
  fields: module.fields,
  dissectors: {
    ...module.dissectors,
    "ocsp.request": { on: { media_type: "application/ocsp-request" }, dissect: dissectBody("Request", Request) },
    "ocsp.response": { on: { media_type: "application/ocsp-response" }, dissect: dissectBody("Response", Response) },
  },
});
