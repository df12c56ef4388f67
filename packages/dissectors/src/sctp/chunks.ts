// The chunks of RFC 9260, 3758, 4820, 4895, 5061 and 6525.
import { bytes, defineFields, type Field, flag, type Item, uint8, uint16, uint32 } from "@thresher/proto-tree";
import { ReportedBoundsError, type Tvb } from "@thresher/tvbuff";
import { keepingSummary } from "../toolkit/columns.ts";
import { addLayout, type Layout, type Layouts, remainder, untilEnd } from "../toolkit/layout.ts";
import { addAcknowledgement, addData, type Carriage, DATA_FLAGS, dataFields } from "./data.ts";
import { CHUNK_NAMES } from "./names.ts";
import { addCauses, addParameters, type Nesting, noted, parameterFields, sizeNote } from "./parameters.ts";

const HEADER_BYTES = 4;
const DATA = 0;
const SACK = 3;

export const chunkFields = defineFields("sctp", {
  chunk_type: uint8("Chunk type", { names: CHUNK_NAMES }),
  chunk_bit_1: flag("Bit", 0x80, {
    states: ["Skip chunk and continue processing of the packet", "Stop processing of the packet"],
  }),
  chunk_bit_2: flag("Bit", 0x40, { states: ["Do report", "Do not report"] }),
  chunk_flags: uint8("Chunk flags", { base: "hex" }),
  chunk_length: uint16("Chunk length"),
  chunk_value: bytes("Chunk value"),
  chunk_padding: bytes("Chunk padding"),
  initiate_tag: uint32("Initiate tag", { base: "hex" }),
  init_initiate_tag: uint32("Initiate tag", { base: "hex" }),
  init_credit: uint32("Advertised receiver window credit (a_rwnd)"),
  init_nr_out_streams: uint16("Number of outbound streams"),
  init_nr_in_streams: uint16("Number of inbound streams"),
  init_initial_tsn: uint32("Initial TSN"),
  initack_initiate_tag: uint32("Initiate tag", { base: "hex" }),
  initack_credit: uint32("Advertised receiver window credit (a_rwnd)"),
  initack_nr_out_streams: uint16("Number of outbound streams"),
  initack_nr_in_streams: uint16("Number of inbound streams"),
  initack_initial_tsn: uint32("Initial TSN"),
  abort_t_bit: flag("T-Bit", 0x1, { states: ["Tag reflected", "Tag not reflected"] }),
  shutdown_complete_t_bit: flag("T-Bit", 0x1, { states: ["Tag reflected", "Tag not reflected"] }),
  shutdown_cumulative_tsn_ack: uint32("Cumulative TSN Ack"),
  cookie: bytes("Cookie"),
  ecne_lowest_tsn: uint32("Lowest TSN"),
  cwr_lowest_tsn: uint32("Lowest TSN"),
  shared_key_id: uint16("Shared key identifier"),
  hmac: bytes("HMAC"),
  padding_data: bytes("Padding data"),
  forward_tsn_tsn: uint32("New cumulative TSN"),
  forward_tsn_sid: uint16("Stream identifier"),
  forward_tsn_ssn: uint16("Stream sequence number"),
  asconf_seq_nr_number: uint32("Sequence number", { base: "hex" }),
  asconf_ack_seq_nr_number: uint32("Sequence number", { base: "hex" }),
});
const f = chunkFields;

const FLAGS: Readonly<Record<number, readonly Field[] | undefined>> = {
  [DATA]: DATA_FLAGS,
  [SACK]: [dataFields.sack_nounce_sum],
  6: [f.abort_t_bit],
  14: [f.shutdown_complete_t_bit],
};

const initiation = (tag: Field, ...others: Field[]): Layout<Nesting> => [
  tag,
  ({ tree, tvb }) => tree.add(f.initiate_tag, tvb, HEADER_BYTES).hide(),
  others,
  noted((tvb) => `Outbound streams: ${tvb.uint16(12)}, inbound streams: ${tvb.uint16(14)}`),
  addParameters,
];
const tsn = (field: Field, title: string): Layout => [field, noted((tvb) => `${title}: ${tvb.uint32(HEADER_BYTES)}`)];
const HEARTBEAT = [sizeNote("Information"), addParameters];

const BODIES: Layouts<Nesting> = {
  1: initiation(f.init_initiate_tag, f.init_credit, f.init_nr_out_streams, f.init_nr_in_streams, f.init_initial_tsn),
  2: initiation(
    f.initack_initiate_tag,
    f.initack_credit,
    f.initack_nr_out_streams,
    f.initack_nr_in_streams,
    f.initack_initial_tsn,
  ),
  4: HEARTBEAT,
  5: HEARTBEAT,
  6: addCauses,
  7: tsn(f.shutdown_cumulative_tsn_ack, "Cumulative TSN ack"),
  8: [],
  9: addCauses,
  10: [sizeNote("Cookie length"), remainder(f.cookie)],
  11: [],
  12: tsn(f.ecne_lowest_tsn, "Lowest TSN"),
  13: tsn(f.cwr_lowest_tsn, "Lowest TSN"),
  14: [],
  15: [f.shared_key_id, parameterFields.hmac_id, remainder(f.hmac)],
  128: [f.asconf_ack_seq_nr_number, addParameters],
  130: addParameters,
  132: [sizeNote("Padding data length"), remainder(f.padding_data)],
  192: [
    (cursor) => cursor.tree.appendText(`(Cumulative TSN: ${cursor.read(f.forward_tsn_tsn)})`),
    untilEnd([f.forward_tsn_sid, f.forward_tsn_ssn]),
  ],
  193: [f.asconf_seq_nr_number, addParameters],
};

/** Adds the chunk that `padded` holds with its padding. Returns whether it gave a payload. */
export function addChunk(parent: Item, padded: Tvb, carriage: Carriage): boolean {
  const { packet, depth } = carriage;
  const type = padded.uint8(0);
  const length = padded.uint16(2);
  const name = CHUNK_NAMES[type] ?? "RESERVED";
  packet.info.append(`${name} `);
  const tree = parent.addText(padded, 0, undefined, `${name} chunk`);
  tree.addBitmask(f.chunk_type, padded, 0, [f.chunk_bit_1, f.chunk_bit_2], { summary: "none" });
  tree.addBitmask(f.chunk_flags, padded, 1, FLAGS[type] ?? [], { summary: "none" });
  tree.add(f.chunk_length, padded, 2);
  if (length < HEADER_BYTES) throw new ReportedBoundsError();
  const cursor = tree.cursor(padded.subset(0, length), HEADER_BYTES);
  const hasPayload = type === DATA && addData(cursor, carriage);
  if (type === SACK) addAcknowledgement(cursor, carriage);
  else if (type !== DATA) {
    addLayout(cursor, BODIES[type] ?? [sizeNote(`Type: ${type}, value length`), remainder(f.chunk_value)], {
      depth,
      addChunk: (item, quoted, nesting) =>
        keepingSummary(packet, () =>
          addChunk(item, quoted, { packet, parent: item, sender: undefined, depth: nesting.depth }),
        ),
    });
  }
  if (padded.reportedLength > length) tree.add(f.chunk_padding, padded, length);
  return hasPayload;
}
