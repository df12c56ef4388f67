/** Algorithm identifiers and public keys: RFC 3279, RFC 4055 and RFC 5480. */
import { defineProtocol } from "@thresher/epan";
import {
  Asn1Module,
  bitString,
  explicit,
  hugeInteger,
  integer,
  nameOfOid,
  nullType,
  objectIdentifier,
  observe,
  octetString,
  openType,
  optional,
  shownAs,
} from "../toolkit/asn1/index.ts";

/** The module of certificates, whose fields algorithm identifiers have too. */
export const authentication = new Asn1Module("x509af");
const pkcs = new Asn1Module("pkcs1");

const algorithmId = authentication.named("Algorithm Id", "algorithm.id", objectIdentifier);

export const AlgorithmIdentifier = authentication.sequence({
  algorithm: observe(algorithmId, (oid, _, parent) => parent.appendText(() => ` (${nameOfOid(oid)})`)),
  parameters: optional(openType),
});

export const RSAPublicKey = pkcs.sequence({ modulus: hugeInteger, publicExponent: integer() });

const SpecifiedCurve = pkcs.sequence({
  version: integer("int32", { 1: "ecpVer1" }),
  fieldID: pkcs.sequence({ fieldType: objectIdentifier, parameters: openType }),
  curve: pkcs.sequence({ a: octetString, b: octetString, seed: optional(bitString()) }),
  base: octetString,
  order: integer(),
  cofactor: optional(integer()),
});
const PssParameters = pkcs.sequence({
  hashAlgorithm: optional(explicit(0, AlgorithmIdentifier)),
  maskGenAlgorithm: optional(explicit(1, AlgorithmIdentifier)),
  saltLength: optional(explicit(2, integer())),
  trailerField: optional(explicit(3, integer())),
});
const DomainParameters = pkcs.sequence({
  p: integer(),
  g: integer(),
  q: integer(),
  j: optional(integer()),
  validationParams: optional(pkcs.sequence({ seed: bitString(), pgenCounter: integer() })),
});

pkcs.syntax("ECParameters", pkcs.choice({ specifiedCurve: SpecifiedCurve, namedCurve: objectIdentifier }), [
  "1.2.840.10045.2.1",
  "1.3.132.1.12",
]);
pkcs.syntax("Prime-p", integer(), ["1.2.840.10045.1.1"]);
authentication.syntax("DSS-Params", authentication.sequence({ p: hugeInteger, q: hugeInteger, g: hugeInteger }), [
  "1.2.840.10040.4.1",
]);
pkcs.syntax("DomainParameters", DomainParameters, ["1.2.840.10046.2.1"]);
pkcs.syntax("RSASSA-PSS-params", PssParameters, ["1.2.840.113549.1.1.10"]);
pkcs.syntax("HashAlgorithm", AlgorithmIdentifier, ["1.2.840.113549.1.1.8"]);
pkcs.syntax("NULL", shownAs(undefined, nullType), [
  ...[1, 2, 3, 4, 5, 11, 12, 13, 14].map((arc) => `1.2.840.113549.1.1.${arc}`),
  ...[2, 4, 5].map((arc) => `1.2.840.113549.2.${arc}`),
]);

export const pkcs1 = defineProtocol({
  name: "pkcs-1",
  title: "PKCS#1",
  fields: pkcs.fields,
  dissectors: pkcs.dissectors,
});
