// The option of Multipath TCP: RFC 6824 (version 0) and RFC 8684.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { nameOfValue } from "@thresher/ftypes";
import {
  bool,
  bytes,
  type Cursor,
  defineFields,
  type Field,
  type FieldSet,
  flag,
  type Item,
  ipv4,
  ipv6,
  none,
  States,
  string,
  uint8,
  uint16,
  uint32,
  uint64,
} from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { addLayout, bitmask, type Layouts, optional, sized, untilEnd } from "../../toolkit/layout.ts";
import type { Sender, TcpSegment } from "./connection.ts";
import { deriveFromKey, Subtype, subtypesIn } from "./multipath-state.ts";

const PLAIN = { summary: "none" } as const;
const DataFlag = { acknowledges: 1, wideAcknowledgement: 2, maps: 4, wideSequence: 8 } as const;
const CHECKSUM_BYTES = 2;

const o = defineFields("tcp.options.mptcp", {
  subtype: uint8("Multipath TCP subtype", {
    mask: 0xf0,
    names: {
      0: "Multipath Capable",
      1: "Join Connection",
      2: "Data Sequence Signal",
      3: "Add Address",
      4: "Remove Address",
      5: "Change Subflow Priority",
      6: "TCP Fallback",
      7: "Fast Close",
      8: "TCP Reset",
    },
  }),
  version: uint8("Multipath TCP version", { mask: 0xf }),
  reserved: uint16("Reserved", { base: "hex", mask: 0xfff }),
  flags: uint8("Multipath TCP flags", { base: "hex" }),
  backup: uint8("Backup flag", { name: "backup.flag", mask: 0x1 }),
  checksumRequired: uint8("Checksum required", { name: "checksumreq.flags", mask: 0x80 }),
  extensible: uint8("Extensibility", { name: "extensibility.flag", mask: 0x40 }),
  noMoreSubflows: uint8("Do not attempt to establish new subflows to this address and port", {
    name: "nomoresubflows.flag",
    mask: 0x20,
  }),
  sha1: uint8("Use HMAC-SHA1", { name: "sha1.flag", mask: 0x1 }),
  sha256: uint8("Use HMAC-SHA256", { name: "sha256.flag", mask: 0x1 }),
  dataFin: uint8("DATA_FIN", { name: "datafin.flag", mask: 0x10 }),
  wideSequence: uint8("Data Sequence Number is 8 octets", { name: "dseqn8.flag", mask: 0x8 }),
  maps: uint8("Data Sequence Number, Subflow Sequence Number, Data-level Length, Checksum present", {
    name: "dseqnpresent.flag",
    mask: 0x4,
  }),
  wideAcknowledgement: uint8("Data ACK is 8 octets", { name: "dataack8.flag", mask: 0x2 }),
  acknowledges: uint8("Data ACK is present", { name: "dataackpresent.flag", mask: 0x1 }),
  u: flag("Flag U", 0x8, { name: "flag_U.flag", states: States.set, bits: 4 }),
  v: flag("Flag V", 0x4, { name: "flag_V.flag", states: States.set, bits: 4 }),
  w: flag("Flag W", 0x2, { name: "flag_W.flag", states: States.set, bits: 4 }),
  transient: flag("Transient", 0x1, { name: "flag_T.flag", states: States.set, bits: 4 }),
  rst_reason: uint8("TCPRST Reason", {
    base: "hex",
    names: {
      0: "Unspecified error",
      1: "MPTCP-specific error",
      2: "Lack of resources",
      3: "Administratively prohibited",
      4: "Too much outstanding data",
      5: "Unacceptable performance",
      6: "Middlebox interference",
    },
  }),
  addrid: uint8("Address ID"),
  sendkey: uint64("Sender's Key"),
  recvkey: uint64("Receiver's Key"),
  recvtok: uint32("Receiver's Token"),
  sendrand: uint32("Sender's Random Number"),
  sendtrunchmac: uint64("Sender's Truncated HMAC"),
  sendhmac: bytes("Sender's HMAC"),
  addaddrtrunchmac: uint64("Truncated HMAC"),
  rawdataack: uint64("Original MPTCP Data ACK"),
  rawdataseqno: uint64("Data Sequence Number"),
  subflowseqno: uint32("Subflow Sequence Number"),
  datalvllen: uint16("Data-level Length"),
  checksum: uint16("Checksum", { base: "hex" }),
  ipver: uint8("IP version", { mask: 0xf }),
  echo: uint8("Echo", { mask: 0x1 }),
  ipv4: ipv4("Advertised IPv4 Address"),
  ipv6: ipv6("Advertised IPv6 Address"),
  port: uint16("Advertised port"),
  reservedV0: uint8("Reserved", { name: "reserved.flag", base: "hex", mask: 0x3e }),
  reservedV1: uint8("Reserved", { name: "reserved.flag", base: "hex", mask: 0x1e }),
});
const fields = defineFields("mptcp", {
  ack: uint64("Multipath TCP Data ACK"),
  dss_dsn: uint64("DSS Data Sequence Number", { name: "dss.dsn" }),
  expected_token: uint32("Subflow token generated from key"),
  expected_idsn: uint64("Subflow expected IDSN"),
  rm_addr_count: uint8("Number of removed addresses", { name: "rm_addr.count" }),
  analysis: none("MPTCP analysis"),
  master: bool("Master flow"),
  stream: uint32("Stream index"),
  analysis_subflows: string("TCP subflow stream id(s)", { name: "analysis.subflows" }),
});

/** Whoever reads one of these needs the options dissected. */
export const multipathFields: readonly FieldSet[] = [o, fields];

export const mptcp: Protocol = defineProtocol({
  name: "mptcp",
  layer: "packet",
  title: "Multipath Transmission Control Protocol",
  fields: multipathFields,
});

function addKeys(cursor: Cursor): void {
  const { tree, tvb } = cursor;
  const version = cursor.read(o.version);
  cursor.addBitmask(
    o.flags,
    version === 0
      ? [o.checksumRequired, o.extensible, o.sha1, o.reservedV0]
      : [o.checksumRequired, o.extensible, o.noMoreSubflows, o.sha256, o.reservedV1],
    PLAIN,
  );
  if (cursor.remaining === 0) return;
  const { token, initialSequence } = deriveFromKey(tvb.bytes(cursor.offset, 8), version);
  cursor.add(o.sendkey);
  tree.addGenerated(fields.expected_token, tvb, token, cursor.offset);
  tree.addGenerated(fields.expected_idsn, tvb, initialSequence, cursor.offset).appendText(" (64bits version)");
  optional(o.recvkey, o.datalvllen, o.checksum)(cursor, undefined);
}

const BACKUP = bitmask(o.flags, [o.backup], PLAIN);
/** By the option's length, which tells the three steps of the handshake apart. */
const JOINS: Layouts = {
  12: [BACKUP, o.addrid, o.recvtok, o.sendrand],
  16: [BACKUP, o.addrid, o.sendtrunchmac, o.sendrand],
  24: [o.reserved, sized(o.sendhmac, 20)],
};

function addDataSequence(cursor: Cursor, { connection, sender, receiver }: TcpSegment): void {
  const { tree, tvb } = cursor;
  const flags = tvb.uint8(3);
  const addRelative = (field: Field<"uint64">, value: bigint, bits: number, owner: Sender): void => {
    const base = connection.subflow?.ends.get(owner)?.initialSequence;
    if (base !== undefined)
      tree
        .addGenerated(field, tvb, BigInt.asUintN(64, BigInt.asUintN(bits, value) - BigInt.asUintN(bits, base)))
        .appendText(" (Relative)");
  };
  cursor.skip(1).addBitmask(o.flags, [o.dataFin, o.wideSequence, o.maps, o.wideAcknowledgement, o.acknowledges], PLAIN);
  if (flags & DataFlag.acknowledges) {
    const size = flags & DataFlag.wideAcknowledgement ? 8 : 4;
    const value = tvb.bigUint(cursor.offset, size);
    cursor.addValue(o.rawdataack, size, value).appendText(size === 8 ? " (64bits)" : "");
    addRelative(fields.ack, value, 8 * size, receiver);
  }
  if (!(flags & DataFlag.maps)) return;
  const size = flags & DataFlag.wideSequence ? 8 : 4;
  const value = tvb.bigUint(cursor.offset, size);
  cursor.addValue(o.rawdataseqno, size, value).appendText(`  (${8 * size}bits version)`);
  cursor.addEach(o.subflowseqno, o.datalvllen);
  // tshark counts in 32 bits here, and shows a checksum only where more follows it.
  addRelative(fields.dss_dsn, value, 32, sender);
  if (cursor.remaining > CHECKSUM_BYTES) cursor.add(o.checksum);
}

function addAddress(cursor: Cursor, { connection }: TcpSegment): void {
  cursor.addEach(connection.subflow?.version === 1 ? o.echo : o.ipver, o.addrid);
  cursor.add(cursor.remaining < 16 ? o.ipv4 : o.ipv6);
  if (cursor.remaining % 4 === 2) cursor.add(o.port);
  if (cursor.remaining === 8) cursor.add(o.addaddrtrunchmac);
}

const BODIES: Layouts<TcpSegment> = {
  [Subtype.capable]: addKeys,
  [Subtype.join]: (cursor) => addLayout(cursor, JOINS[cursor.tvb.reportedLength] ?? [], undefined),
  [Subtype.dataSequence]: addDataSequence,
  [Subtype.addAddress]: addAddress,
  [Subtype.removeAddress]: [
    (cursor) => cursor.addValue(fields.rm_addr_count, 1, cursor.remaining - 1).markGenerated(),
    untilEnd(o.addrid),
  ],
  [Subtype.priority]: [BACKUP, optional(o.addrid)],
  [Subtype.fail]: [o.reserved, o.rawdataseqno],
  [Subtype.fastClose]: [o.reserved, o.recvkey],
  [Subtype.reset]: [bitmask(o.flags, [o.u, o.v, o.w, o.transient]), o.rst_reason],
};

/** The cursor stands after the option's length. */
export function addMultipathOption(cursor: Cursor, segment: TcpSegment): undefined {
  const subtype = cursor.tree.read(o.subtype, cursor.tvb, cursor.offset);
  cursor.tree.appendText(() => `: ${nameOfValue(o.subtype, subtype) ?? `Unknown (${subtype})`}`);
  addLayout(cursor, BODIES[subtype] ?? [], segment);
  return undefined;
}

/** Makes a segment with a multipath option one of this protocol, and says which connection it belongs to. */
export function addMultipathAnalysis(parent: Item, tvb: Tvb, segment: TcpSegment, packet: Packet): void {
  if (subtypesIn(segment).length === 0) return;
  packet.addLayer(mptcp);
  packet.protocolColumn.set("MPTCP");
  const { subflow, stream } = segment.connection;
  if (subflow?.multipath === undefined) return;
  const { master, subflows } = subflow.multipath;
  const tree = parent.addGenerated(fields.analysis, tvb, null);
  const masterItem = tree.addGenerated(fields.master, tvb, master === stream);
  if (master !== undefined) masterItem.setValueText(`Master is tcp stream ${master}`);
  tree.addGenerated(fields.stream, tvb, subflow.multipath.stream);
  tree.addGenerated(fields.analysis_subflows, tvb, subflows.map((index) => `${index} `).join(""));
}
