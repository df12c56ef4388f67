/** Netscape's certificate extensions. */
import { defineProtocol } from "@thresher/epan";
import { Asn1Module, characterString, Universal } from "../toolkit/asn1/index.ts";

const ROOT = "2.16.840.1.113730.1";
const TEXT_ARCS = {
  BaseUrl: 2,
  RevocationUrl: 3,
  CaRevocationUrl: 4,
  CertRenewalUrl: 7,
  CaPolicyUrl: 8,
  SslServerName: 12,
  Comment: 13,
};
const USES = [
  "ssl-client",
  "ssl-server",
  "smime",
  "object-signing",
  "reserved-for-future-use",
  "ssl-ca",
  "smime-ca",
  "object-signing-ca",
];

const module = new Asn1Module("ns_cert_exts");
module.syntax("CertType", module.namedBits("CertType", USES), [`${ROOT}.1`]);
for (const [title, arc] of Object.entries(TEXT_ARCS))
  module.syntax(title, characterString(Universal.ia5String), [`${ROOT}.${arc}`]);

export const netscapeExtensions = defineProtocol({
  name: "ns_cert_exts",
  title: "NetScape Certificate Extensions",
  fields: module.fields,
  dissectors: module.dissectors,
});
