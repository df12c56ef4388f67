/** Distinguished names, ITU-T X.501, and the attribute types of X.520 that they hold. */
import { defineProtocol } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { defineState } from "@thresher/wmem";
import {
  Asn1Module,
  type Asn1Type,
  bitString,
  characterString,
  custom,
  integer,
  nameOfOid,
  objectIdentifier,
  octetString,
  openType,
  Universal,
} from "../toolkit/asn1/index.ts";

const attributes = new Asn1Module("x509sat");
const framework = new Asn1Module("x509if");

const printableString = characterString(Universal.printableString);
const at = (...arcs: number[]): string[] => arcs.map((arc) => `2.5.4.${arc}`);
const JURISDICTION = "1.3.6.1.4.1.311.60.2.1";

export const DirectoryString = attributes.choice({
  teletexString: characterString(Universal.teletexString),
  printableString,
  universalString: characterString(Universal.universalString),
  bmpString: characterString(Universal.bmpString),
  uTF8String: characterString(Universal.utf8String),
});

attributes.syntax("DirectoryString", DirectoryString, [
  ...at(2, 3, 4, 7, 8, 9, 10, 11, 12, 13, 15, 17, 18, 19, 41, 42, 43, 44, 51, 54, 65),
  `${JURISDICTION}.1`,
  `${JURISDICTION}.2`,
  "1.2.840.113549.1.9.7",
  "1.2.840.113549.1.9.8",
  "1.2.840.113549.1.9.13",
]);
attributes.syntax("CountryName", printableString, [...at(6), `${JURISDICTION}.3`]);
attributes.syntax("PrintableString", printableString, at(5, 46));
attributes.syntax("TelephoneNumber", printableString, at(20));
attributes.syntax("UniqueIdentifier", bitString(), at(45));
attributes.syntax("PostalAddress", attributes.sequenceOf("DirectoryString", DirectoryString), at(16, 26));
attributes.syntax("IA5String", characterString(Universal.ia5String), [
  "1.2.840.113549.1.9.1",
  "0.9.2342.19200300.100.1.25",

  "1.3.6.1.5.5.7.1.25",
]);
attributes.syntax("UTF8String", characterString(Universal.utf8String), ["1.3.6.1.4.1.311.20.2.3", "1.3.6.1.5.5.7.8.5"]);
attributes.syntax("BMPString", characterString(Universal.bmpString), ["1.3.6.1.4.1.311.20.2"]);
attributes.syntax("Integer", integer(), ["1.3.6.1.4.1.311.21.1", "1.3.6.1.4.1.311.21.3"]);
attributes.syntax("OctetString", octetString, ["1.3.6.1.4.1.311.21.2"]);

/** The text of the name being read, for labels. */
export const nameState = defineState((): { relative: string; whole: string; subject?: string } => ({
  relative: "",
  whole: "",
}));

const attributeType = framework.named("Object Id", "oid", objectIdentifier);

const attributeValue = custom((reader, element, parent) => {
  const { tvb, packet, oid } = reader;
  openType.dissect(reader, element, parent, undefined);
  if (!parent.visible) return;
  const text = `${nameOfOid(oid)}=${escapeText(tvb.string(element.offset, element.length, "utf-8"))}`;
  const name = packet.state(nameState);
  name.relative += name.relative === "" ? text : `+${text}`;
  parent.appendText(` (${text})`);
});

/** Starts `part` of the name's text afresh before each value of the type, and appends it to the value's label. */
function labelled(part: "relative" | "whole", type: Asn1Type): Asn1Type<string> {
  return {
    ...type,
    dissect(reader, element, parent, field) {
      const name = reader.packet.state(nameState);
      name[part] = "";
      type.dissect(reader, element, parent, field);
      reader.item.appendText(` (${name[part]})`);
      if (part === "relative") name.whole = name.whole === "" ? name.relative : `${name.relative},${name.whole}`;
      return name[part];
    },
  };
}

export const RelativeDistinguishedName = labelled(
  "relative",
  framework.setOf("RelativeDistinguishedName item", framework.sequence({ type: attributeType, value: attributeValue })),
);
export const RDNSequence = labelled("whole", framework.sequenceOf("RDNSequence item", RelativeDistinguishedName));
export const Name = framework.choice({ rdnSequence: RDNSequence });
export const Attribute = framework.sequence({ type: attributeType, values: framework.setOf("values item", openType) });

export const x509if = defineProtocol({
  name: "x509if",
  title: "X.509 Information Framework",
  fields: framework.fields,
});

export const x509sat = defineProtocol({
  name: "x509sat",
  title: "X.509 Selected Attribute Types",
  fields: attributes.fields,
  dissectors: attributes.dissectors,
});
