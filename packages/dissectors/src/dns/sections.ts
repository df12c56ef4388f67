import type { Packet } from "@thresher/epan";
import type { Cursor, Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { domainNameSize, readDomainName, shownName } from "../toolkit/domain-name.ts";
import { notImplemented } from "../toolkit/text.ts";
import { EXTENSION_RECORDS } from "./extension-records.ts";
import { questionFields, recordFields } from "./fields.ts";
import { className, typeName } from "./names.ts";
import { addSeconds, PLAIN_RECORDS, type RecordReader } from "./record-data.ts";
import { SECURITY_RECORDS } from "./security-records.ts";

const OPT = 41;
const SRV = 33;
/** Multicast DNS takes the top bit of a class for a flag. */
const CLASS_FLAG = 0x8000;

const RECORDS: Readonly<Record<number, RecordReader>> = { ...PLAIN_RECORDS, ...SECURITY_RECORDS, ...EXTENSION_RECORDS };
/** The types whose summary is their owner's name. */
const NAMED_IN_SUMMARY = new Set([3, 4, 7, 8, 9, 10, 14, 17, 18, 19, 20, 21, 22, 23, 26, 27, 42, 49, 51, 52, 55]);
const q = questionFields;
const r = recordFields;

export interface Question {
  readonly name: string;
  readonly type: number;
  readonly class: number;
}

export function addQuestion(cursor: Cursor, packet: Packet, isMulticast: boolean): Question {
  const { tvb, offset } = cursor;
  const name = readDomainName(tvb, offset);
  const size = domainNameSize(tvb, offset);
  const type = tvb.uint16(offset + size);
  const word = tvb.uint16(offset + size + 2);
  const question = { name, type, class: isMulticast ? word & ~CLASS_FLAG : word };
  const unicast = isMulticast ? `, "Q${word & CLASS_FLAG ? "U" : "M"}" question` : "";
  if (packet.info.active) packet.info.append(` ${typeName(type)} ${shownName(name)}${unicast}`);
  const tree = cursor.tree.addText(
    tvb,
    offset,
    size + 4,
    () => `${shownName(name)}: type ${typeName(type)}, class ${className(question.class)}${unicast}`,
  );
  tree.addValue(q.qry_name, tvb, offset, size, shownName(name));
  tree.addValue(q.qry_name_len, tvb, offset, size, name.length).markGenerated();
  if (tree.wants(q.count_labels)) tree.addValue(q.count_labels, tvb, offset, size, labelCount(name)).markGenerated();
  tree.add(q.qry_type, tvb, offset + size);
  if (isMulticast) tree.addFlags([q.multicastClass, q.qry_qu], tvb, offset + size + 2, 2);
  else tree.add(q.qry_class, tvb, offset + size + 2);
  cursor.skip(size + 4);
  return question;
}

export const labelCount = (name: string): number => (name.length > 1 ? name.split(".").length : 0);

export function addRecord(section: Cursor, whole: Tvb, packet: Packet, isMulticast: boolean): void {
  const { tvb, offset } = section;
  const owner = shownName(readDomainName(tvb, offset));
  const nameSize = domainNameSize(tvb, offset);
  const at = offset + nameSize;
  const type = tvb.uint16(at);
  const word = tvb.uint16(at + 2);
  const length = tvb.uint16(at + 8);
  const end = at + 10 + length;
  const flush = isMulticast && type !== OPT && word & CLASS_FLAG ? ", cache flush" : "";
  if (packet.info.active) packet.info.append(` ${typeName(type)}${flush}`);
  const tree = section.tree.addText(tvb, offset, end - offset, () => {
    const inClass = type === OPT ? "" : `, class ${className(isMulticast ? word & ~CLASS_FLAG : word)}`;
    return `${owner}: type ${typeName(type)}${inClass}${flush}`;
  });
  if (type === SRV && owner !== "<Root>") addServiceName(tree, tvb, offset, nameSize, owner);
  else tree.addValue(r.resp_name, tvb, offset, nameSize, owner);
  const cursor = tree.cursor(tvb, at);
  cursor.add(r.resp_type);
  if (isMulticast) cursor.addFlags([type === OPT ? r.multicastPayloadSize : r.multicastClass, r.resp_cache_flush], 2);
  else cursor.add(type === OPT ? r.rr_udp_payload_size : r.resp_class);
  if (type === OPT)
    cursor
      .addEach(r.resp_ext_rcode, r.resp_edns0_version)
      .addBitmask(r.resp_z, [r.resp_z_do, r.resp_z_reserved], { summary: "none" });
  else {
    const item = addSeconds(cursor, r.resp_ttl);
    if (tvb.int32(at + 4) < 0) item.addExpert(r.ttl_high_bit_set);
  }
  cursor.add(r.resp_len);
  section.offset = end;
  if (length === 0) return;
  if (packet.info.active && NAMED_IN_SUMMARY.has(type)) packet.info.append(` ${owner}`);

  const read: RecordReader | undefined = RECORDS[type];
  if (read === undefined) {
    tree.addExpert(r.undecoded_type, () => notImplemented(`DNS Type (${type})`));
    cursor.add(r.data, length);
  }
  const words = read?.({ cursor, whole, end, owner, packet });
  if (words === undefined) return;
  if (packet.info.active) packet.info.append(` ${words[0]}`);
  if (tree.visible) tree.appendText(`, ${words[1]}`);
}

function addServiceName(tree: Item, tvb: Tvb, offset: number, size: number, owner: string): void {
  const [service, protocol, ...rest] = owner.split(".");
  tree.addValue(r.srv_service, tvb, offset, size, service);
  if (protocol !== undefined) tree.addValue(r.srv_proto, tvb, offset, size, protocol);
  if (rest.length > 0) tree.addValue(r.srv_name, tvb, offset, size, rest.join("."));
}
