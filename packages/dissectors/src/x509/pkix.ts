/** The Internet's own extensions: RFC 5280 appendix A and RFC 7633. */
import { defineProtocol } from "@thresher/epan";
import {
  Asn1Module,
  type Asn1Type,
  boolean,
  characterString,
  encodingOf,
  integer,
  objectIdentifier,
  objectIdentifierText,
  optional,
  Universal,
  unnamed,
  wrappedOpenType,
} from "../toolkit/asn1/index.ts";
import { EXTENSION_NAMES } from "../toolkit/tls-extension-names.ts";
import { GeneralName } from "./extensions.ts";

const explicitly = new Asn1Module("pkix1explicit");
const implicitly = new Asn1Module("pkix1implicit");

const anyString: Asn1Type = {
  field: (define) => define("string"),
  dissect: ({ tvb }, { tag, offset, length }, parent, field) =>
    field && parent.add(field, tvb, offset, length, encodingOf(tag)),
};

export const Extensions = explicitly.sequenceOf(
  "Extension",
  explicitly.sequence({
    extnId: explicitly.named("Id", "id", objectIdentifierText),
    critical: optional(boolean),
    extnValue: wrappedOpenType,
  }),
);

explicitly.syntax("DirectoryString", anyString, ["1.3.6.1.5.5.7.2.1"]);
explicitly.syntax("Features", explicitly.sequenceOf("Features item", integer("uint16", EXTENSION_NAMES)), [
  "1.3.6.1.5.5.7.1.24",
]);

const DisplayText = implicitly.choice({
  ia5String: characterString(Universal.ia5String),
  visibleString: characterString(Universal.visibleString),
  bmpString: characterString(Universal.bmpString),
  utf8String: characterString(Universal.utf8String),
});
const NoticeReference = implicitly.sequence({
  organization: DisplayText,
  noticeNumbers: implicitly.sequenceOf("noticeNumbers item", integer()),
});

export const AuthorityInfoAccess = implicitly.sequenceOf(
  "AccessDescription",
  implicitly.sequence({ accessMethod: objectIdentifier, accessLocation: unnamed(GeneralName) }),
);

implicitly.syntax("AuthorityInfoAccessSyntax", AuthorityInfoAccess, ["1.3.6.1.5.5.7.1.1"]);
implicitly.syntax(
  "UserNotice",
  implicitly.sequence({ noticeRef: optional(NoticeReference), explicitText: optional(DisplayText) }),
  ["1.3.6.1.5.5.7.2.2"],
);

export const pkix1explicit = defineProtocol({
  name: "pkix1explicit",
  title: "PKIX1Explicit",
  fields: explicitly.fields,
  dissectors: explicitly.dissectors,
});
// The title is tshark's, with its slip.
export const pkix1implicit = defineProtocol({
  name: "pkix1implicit",
  title: "PKIX1Implitit",
  fields: implicitly.fields,
  dissectors: implicitly.dissectors,
});
