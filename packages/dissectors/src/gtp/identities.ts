// The numbers of subscribers and networks: ITU-T E.212 and E.164, in the digits of 3GPP TS 23.003.
import { defineProtocol, type Protocol } from "@thresher/epan";
import { type Cursor, defineFields, type Field, flag, type Item, string, uint8, uint16 } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addPackedNumber } from "../e164/index.ts";
import { COUNTRY_NAMES, describeCountry } from "./countries.ts";

const FILLER = 0xf;
/** Countries whose network codes have three digits. */
const hasLongNetworkCodes = (country: number): boolean =>
  country < 100 || (country >= 302 && country <= 376) || [405, 708, 722, 732].includes(country);

const e212 = defineFields("e212", {
  imsi: string("IMSI"),
  assoc_imsi: string("Association IMSI", { name: "assoc.imsi" }),
  mcc: uint16("Mobile Country Code (MCC)", { names: COUNTRY_NAMES, format: describeCountry }),
  mnc: uint16("Mobile Network Code (MNC)"),
  rai_mcc: uint16("Mobile Country Code (MCC)", { name: "rai.mcc", names: COUNTRY_NAMES, format: describeCountry }),
  rai_mnc: uint16("Mobile Network Code (MNC)", { name: "rai.mnc" }),
  sai_mcc: uint16("Mobile Country Code (MCC)", { name: "sai.mcc", names: COUNTRY_NAMES, format: describeCountry }),
  sai_mnc: uint16("Mobile Network Code (MNC)", { name: "sai.mnc" }),
  cgi_mcc: uint16("Mobile Country Code (MCC)", { name: "cgi.mcc", names: COUNTRY_NAMES, format: describeCountry }),
  cgi_mnc: uint16("Mobile Network Code (MNC)", { name: "cgi.mnc" }),
});
const address = defineFields("gsm_map", {
  extension: flag("Extension", 0x80, { states: ["No Extension", "Extension"] }),
  nature_of_number: uint8("Nature of number", {
    base: "hex",
    mask: 0x70,
    names: {
      0: "unknown",
      1: "International Number",
      2: "National Significant Number",
      3: "Network Specific Number",
      4: "Subscriber Number",
      5: "Reserved",
      6: "Abbreviated Number",
      7: "Reserved for extension",
    },
  }),
  number_plan: uint8("Number plan", {
    base: "hex",
    mask: 0xf,
    names: {
      0: "unknown",
      1: "ISDN/Telephony Numbering (Rec ITU-T E.164)",
      2: "spare",
      3: "Data Numbering (ITU-T Rec. X.121)",
      4: "Telex Numbering (ITU-T Rec. F.69)",
      5: "spare",
      6: "Land Mobile Numbering (ITU-T Rec. E.212)",
      7: "spare",
      8: "National Numbering",
      9: "Private Numbering",
      10: "spare",
      11: "spare",
      12: "spare",
      13: "spare",
      14: "spare",
      15: "Reserved for extension",
    },
  }),
});

export const identityProtocols: readonly Protocol[] = [
  defineProtocol({ name: "e212", title: "ITU-T E.212 number", shortName: "E.212", fields: e212 }),
  defineProtocol({ name: "gsm_map", title: "GSM Mobile Application", fields: address }),
];

/** Two digits a byte, the low half first. */
export function packedDigits(tvb: Tvb, offset: number, length: number): string {
  const halves = [...tvb.bytes(offset, length)].flatMap((byte) => [byte & 15, byte >> 4]);
  return halves.map((half) => (half === FILLER ? "" : half > 9 ? "?" : half)).join("");
}

/** No list of networks is kept, so a network is shown by its number alone. */
function addNetwork(tree: Item, field: Field<"uint16">, tvb: Tvb, offset: number, digits: string): void {
  tree.addValue(field, tvb, offset, 2, Number.parseInt(digits, 10) || 0).setValueText(`Unknown (${digits})`);
}

export function addSubscriber({ tree, tvb, offset }: Cursor): void {
  const digits = packedDigits(tvb, offset, 8);
  const country = Number.parseInt(digits.slice(0, 3), 10) || 0;
  tree.addValue(e212.imsi, tvb, offset, 8, digits);
  const item = tree.addValue(e212.assoc_imsi, tvb, offset, 8, digits).markGenerated();
  item.addValue(e212.mcc, tvb, offset, 2, country);
  addNetwork(item, e212.mnc, tvb, offset + 1, digits.slice(3, hasLongNetworkCodes(country) ? 6 : 5));
}

const AREAS = {
  cell: [e212.cgi_mcc, e212.cgi_mnc],
  service: [e212.sai_mcc, e212.sai_mnc],
  routing: [e212.rai_mcc, e212.rai_mnc],
} as const;

/** The country and network that start the identity of an area. */
export function addOperator(cursor: Cursor, area: keyof typeof AREAS): void {
  const { tree, tvb, offset } = cursor;
  const [country, network] = AREAS[area];
  const digits = packedDigits(tvb, offset, 2);
  tree.addValue(country, tvb, offset, 2, Number.parseInt(digits.slice(0, 3), 10) || 0);
  addNetwork(tree, network, tvb, offset + 1, packedDigits(tvb, offset + 2, 1) + digits.slice(3));
  cursor.skip(3);
}

export function addTelephoneNumber(cursor: Cursor): void {
  const { tvb } = cursor.addFlags(Object.values(address), 1);
  addPackedNumber(cursor, cursor.remaining, packedDigits(tvb, cursor.offset, cursor.remaining));
}
