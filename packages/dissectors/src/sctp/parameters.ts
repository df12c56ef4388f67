// Parameters and error causes: RFC 9260, 3758, 4895, 5061 and 6525.
import { nameOfValue, type ValueNames } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  flag,
  type Item,
  ipv4,
  ipv6,
  stringz,
  uint8,
  uint16,
  uint32,
} from "@thresher/proto-tree";
import { MalformedError, type Tvb } from "@thresher/tvbuff";
import { addLayout, type Layout, type LayoutStep, type Layouts, remainder, untilEnd } from "../toolkit/layout.ts";
import { plural } from "../toolkit/text.ts";
import { forEachTlv, padded } from "../toolkit/tlv.ts";
import { ipv4Text, ipv6Text, labelText } from "../toolkit/value-text.ts";
import { CAUSE_NAMES, CHUNK_NAMES, PARAMETER_NAMES } from "./names.ts";

/** Parameters, causes and quoted chunks inside one another. */
const MAX_NESTING = 16;
const FORMAT = { typeBytes: 2, lengthBytes: 2, countsHeader: true, alignment: 4 };
const ADDRESS_TYPES: ValueNames = { 5: "IPv4", 6: "IPv6", 11: "hostname" };

export const parameterFields = defineFields("sctp", {
  parameter_type: uint16("Parameter type", { base: "hex", names: PARAMETER_NAMES }),
  parameter_bit_1: flag("Bit", 0x8000, {
    states: ["Skip parameter and continue processing of the chunk", "Stop processing of chunk"],
  }),
  parameter_bit_2: flag("Bit", 0x4000, { states: ["Do report", "Do not report"] }),
  parameter_length: uint16("Parameter length"),
  parameter_value: bytes("Parameter value"),
  parameter_padding: bytes("Parameter padding"),
  heartbeat: bytes("Heartbeat information", { name: "parameter_heartbeat_information" }),
  ipv4: ipv4("IP Version 4 address", { name: "parameter_ipv4_address" }),
  ipv6: ipv6("IP Version 6 address", { name: "parameter_ipv6_address" }),
  cookie: bytes("State cookie", { name: "parameter_state_cookie" }),
  increment: uint32("Suggested Cookie life-span increment (msec)", { name: "parameter_cookie_preservative_incr" }),
  hostname: stringz("Hostname", { name: "parameter_hostname" }),
  addressType: uint16("Supported address type", {
    name: "parameter_supported_address_type",
    names: { 5: "IPv4 address", 6: "IPv6 address", 11: "Hostname address" },
  }),
  request: uint32("Re-configuration request sequence number", { name: "parameter_reconfig_request_sequence_number" }),
  response: uint32("Re-configuration response sequence number", {
    name: "parameter_reconfig_response_sequence_number",
  }),
  lastTsn: uint32("Senders last assigned TSN", { name: "parameter_senders_last_assigned_tsn" }),
  stream: uint16("Stream Identifier", { name: "parameter_reconfig_sid" }),
  result: uint32("Result", {
    name: "parameter_reconfig_response_result",
    names: {
      0: "Nothing to do",
      1: "Performed",
      2: "Denied",
      3: "Error - Wrong SSN",
      4: "Error - Request already in progress",
      5: "Error - Bad sequence number",
      6: "In progress",
    },
  }),
  random_number: bytes("Random number"),
  chunk_type_to_auth: uint8("Chunk type", { names: CHUNK_NAMES }),
  hmac_id: uint16("HMAC identifier", { names: { 0: "Reserved", 1: "SHA-1", 2: "Reserved", 3: "SHA-256" } }),
  supported_chunk_type: uint8("Supported chunk type", { names: CHUNK_NAMES }),
  correlation_id: uint32("Correlation_id", { base: "hex" }),
  adaptation_layer_indication: uint32("Indication", { base: "hex" }),
  cause_code: uint16("Cause code", { base: "hex", names: CAUSE_NAMES }),
  cause_length: uint16("Cause length"),
  cause_information: bytes("Cause information"),
  cause_padding: bytes("Cause padding"),
  cause_stream_identifier: uint16("Stream identifier"),
  cause_reserved: uint16("Reserved"),
  cause_nr_of_missing_parameters: uint32("Number of missing parameters"),
  cause_missing_parameter_type: uint16("Missing parameter type", { base: "hex", names: PARAMETER_NAMES }),
  cause_measure_of_staleness: uint32("Measure of staleness in usec"),
  cause_tsn: uint32("TSN"),
  finalPadding: expert(
    "note",
    "malformed",
    "The padding of this final parameter should be the padding of the chunk.",
    "parameter_padding.expert",
  ),
});
const f = parameterFields;

export interface Nesting {
  readonly depth: number;
  /** Adds a chunk that an error cause quotes. */
  addChunk(tree: Item, tvb: Tvb, nesting: Nesting): void;
}

/** Ends the item's label with something about its value, in parentheses. */
export const noted =
  (describe: (tvb: Tvb, offset: number) => string): LayoutStep =>
  ({ tree, tvb, offset }) =>
    tree.appendText(() => ` (${describe(tvb, offset)})`);

export const sizeNote = (title: string): LayoutStep =>
  noted((tvb, offset) => `${title}: ${plural(tvb.reportedRemaining(offset), "byte")}`);

const listed =
  (title: string, field: Field<"uint8" | "uint16">, names?: ValueNames): LayoutStep =>
  (cursor) => {
    const values: number[] = [];
    while (cursor.remaining > 0) values.push(cursor.read(field));
    cursor.tree.appendText(
      () =>
        ` (${title}: ${values.map((value) => names?.[value] ?? nameOfValue(field, value) ?? "Unknown").join(", ")})`,
    );
  };

const addressText = (tvb: Tvb, at: number): string =>
  tvb.uint16(at) === 5 ? ipv4Text(tvb, at + 4) : tvb.uint16(at) === 6 ? ipv6Text(tvb, at + 4) : labelText(tvb, at + 4);

const ADDRESS_CHANGE: Layout<Nesting> = [
  f.correlation_id,
  addParameters,
  noted((tvb) => `Address: ${addressText(tvb, 4)}, correlation ID: ${tvb.uint32(0)}`),
];

const PARAMETERS: Layouts<Nesting> = {
  1: [sizeNote("Information"), remainder(f.heartbeat)],
  5: [f.ipv4, noted((tvb) => `Address: ${ipv4Text(tvb, 0)}`)],
  6: [f.ipv6, noted((tvb) => `Address: ${ipv6Text(tvb, 0)}`)],
  7: [sizeNote("Cookie length"), remainder(f.cookie)],
  8: addParameters,
  9: [f.increment, noted((tvb) => `Increment :${tvb.uint32(0)} msec`)],
  11: [remainder(f.hostname), noted((tvb) => `Hostname: ${labelText(tvb)}`)],
  12: listed("Supported types", f.addressType, ADDRESS_TYPES),
  13: [f.request, f.response, f.lastTsn, untilEnd(f.stream)],
  14: [f.request, untilEnd(f.stream)],
  15: f.request,
  16: [f.response, f.result],
  32768: [],
  32770: remainder(f.random_number),
  32771: listed("Chunk types to be authenticated", f.chunk_type_to_auth),
  32772: listed("Supported HMACs", f.hmac_id),
  32776: listed("Supported types", f.supported_chunk_type),
  49152: [],
  49153: ADDRESS_CHANGE,
  49154: ADDRESS_CHANGE,
  49155: [f.correlation_id, addCauses],
  49156: ADDRESS_CHANGE,
  49157: [f.correlation_id, noted((tvb) => `Correlation ID: ${tvb.uint32(0)}`)],
  49158: [f.adaptation_layer_indication, noted((tvb) => `Indication: ${tvb.uint32(0)}`)],
};

const CAUSES: Layouts<Nesting> = {
  1: [f.cause_stream_identifier, f.cause_reserved, noted((tvb) => `SID: ${tvb.uint16(0)}`)],
  2: [f.cause_nr_of_missing_parameters, untilEnd(f.cause_missing_parameter_type)],
  3: [f.cause_measure_of_staleness, noted((tvb) => `Measure: ${tvb.uint32(0)} usec`)],
  4: [],
  5: [addParameters, ({ tree, tvb }) => tree.appendText(() => addressText(tvb, 0))],
  6: [
    ({ tree, tvb }, nesting) => nesting.addChunk(tree, tvb, nesting),
    noted((tvb) => `Type: ${tvb.uint8(0)} (${CHUNK_NAMES[tvb.uint8(0)] ?? "unknown"})`),
  ],
  7: [],
  8: addParameters,
  9: [f.cause_tsn, noted((tvb) => `TSN: ${tvb.uint32(0)}`)],
  10: [],
  11: addParameters,
  12: remainder(f.cause_information),
  13: remainder(f.cause_information),
  160: addParameters,
  161: addParameters,
  162: addParameters,
};

/** Visits each element with its item, which covers the padding too.  */
function forEachElement(
  { tree, tvb, offset }: Cursor,
  outer: Nesting,
  title: (type: number) => string,
  padding: Field,
  visit: (item: Item, type: number, whole: Tvb, nesting: Nesting, endsPadded: boolean) => void,
): void {
  if (outer.depth >= MAX_NESTING) throw new MalformedError(`SCTP parameters are nested more than ${MAX_NESTING} deep`);
  const nesting = { ...outer, depth: outer.depth + 1 };
  forEachTlv(tvb, offset, FORMAT, (type, _, whole) => {
    const length = whole.reportedLength;
    const at = whole.sourceOffset - tvb.sourceOffset;
    const size = Math.min(padded(length, 4), tvb.reportedLength - at);
    const item = tree.addText(tvb, at, size, () => title(type));
    visit(item, type, whole, nesting, size > length && at + size === tvb.reportedLength);
    if (size > length) item.add(padding, tvb, at + length, size - length);
  });
}

export function addParameters(cursor: Cursor, outer: Nesting): void {
  forEachElement(
    cursor,
    outer,
    (type) => `${PARAMETER_NAMES[type] ?? "Unknown"} parameter`,
    f.parameter_padding,
    (item, type, whole, nesting, endsPadded) => {
      if (endsPadded) item.addExpert(f.finalPadding);
      item.addBitmask(f.parameter_type, whole, 0, [f.parameter_bit_1, f.parameter_bit_2], { summary: "none" });
      item.add(f.parameter_length, whole, 2);
      addLayout(
        item.cursor(whole.from(4)),
        PARAMETERS[type] ?? [sizeNote(`Type ${type}, value length`), remainder(f.parameter_value)],
        nesting,
      );
    },
  );
}

export function addCauses(cursor: Cursor, outer: Nesting): void {
  forEachElement(
    cursor,
    outer,
    (code) => `${CAUSE_NAMES[code] ?? "Unknown"} cause`,
    f.cause_padding,
    (item, code, whole, nesting) => {
      item.cursor(whole).addEach(f.cause_code, f.cause_length);
      addLayout(
        item.cursor(whole.from(4)),
        CAUSES[code] ?? [sizeNote(`Code: ${code}, information length`), remainder(f.cause_information)],
        nesting,
      );
    },
  );
}
