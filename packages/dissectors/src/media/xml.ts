import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import type { Field, Item } from "@thresher/proto-tree";
import { defineFields, expert, string } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { byteText, printable } from "../toolkit/lines.ts";
import { bodyGroup } from "./context.ts";
import { type Span, type XmlAttribute, type XmlToken, XmlTokenizer } from "./xml-tokens.ts";

/** Elements inside one another. Deeper ones, as in HTML that never closes its tags, stay at this depth. */
export const MAX_XML_DEPTH = 256;

const f = defineFields("xml", {
  xmlpi: string("XMLPI"),
  cdatasection: string("CDATASection"),
  comment: string("Comment"),
  attribute: string("Attribute"),
  doctype: string("Doctype"),
  dtdtag: string("DTD Tag"),
  cdata: string("CDATA"),
  tag: string("Tag"),
  unknown: string("Unknown"),
  declaration: string("xml.xmlpi.xml", { name: "xmlpi.xml" }),
  version: string("version", { name: "xmlpi.xml.version" }),
  encoding: string("encoding", { name: "xmlpi.xml.encoding" }),
  standalone: string("standalone", { name: "xmlpi.xml.standalone" }),
  closing_unopened_tag: expert("error", "malformed", "Closing an unopened tag"),
  unrecognized_text: expert("warning", "protocol", "Unrecognized text"),
});
const anyField = bodyGroup(f);

const DECLARATION_FIELDS = new Map([
  ["version", f.version],
  ["encoding", f.encoding],
  ["standalone", f.standalone],
]);
const LEAF_FIELDS = { comment: f.comment, section: f.cdatasection, declaration: f.dtdtag };

const dissectIfXml = (tvb: Tvb, packet: Packet, parent: Item): number =>
  /^\s*<[?!]?[\w.:-]+/.test(byteText(tvb, 0, Math.min(64, tvb.capturedLength))) ? dissectXml(tvb, packet, parent) : 0;

/** XML 1.0, as it is written: entities and document types are shown, and never fetched or expanded. */
export const xml: Protocol = defineProtocol({
  name: "xml",
  title: "eXtensible Markup Language",
  fields: f,
  on: {
    media_type: [
      "text/xml",
      "application/xml",
      "application/smil",
      "text/vnd.wap.wml",
      "text/vnd.wap.si",
      "text/vnd.wap.sl",
      "text/vnd.wap.co",
      "+xml",
    ],
    "tcp.port": [],
    "udp.port": [],
  },
  dissect: dissectXml,
  heuristics: ["http", "sip", "tcp", "udp"].map((on) => ({
    name: `xml_${on}`,
    on,
    enabled: false,
    dissect: dissectIfXml,
  })),
});

function dissectXml(stored: Tvb, packet: Packet, parent: Item): number {
  packet.protocolColumn.append("/XML");
  const tvb = asUtf8(stored, packet);
  const tree = parent.addProtocol(xml, tvb);
  if (!tree.wants(anyField)) return stored.capturedLength;
  const tokens = new XmlTokenizer(byteText(tvb));
  const builder = new XmlBuilder(tvb, tree);
  for (let token = tokens.next(); token !== undefined; token = tokens.next()) builder.add(token);
  return stored.capturedLength;
}

function asUtf8(tvb: Tvb, packet: Packet): Tvb {
  const mark = tvb.capturedLength >= 2 ? tvb.uint16(0) : 0;
  if (mark !== 0xfffe && mark !== 0xfeff) return tvb;
  const encoding = mark === 0xfffe ? "utf-16le" : "utf-16be";
  const text = tvb.string(0, tvb.capturedLength & ~1, encoding);
  return packet.addSource(`Decoded ${encoding.toUpperCase()} text`, new TextEncoder().encode(text));
}

class XmlBuilder {
  private readonly tvb: Tvb;
  /** The protocol's item, then the elements that are open. */
  private readonly open: Item[];
  /** How many more are open past the deepest level. */
  private excess = 0;

  constructor(tvb: Tvb, root: Item) {
    this.tvb = tvb;
    this.open = [root];
  }

  add(token: XmlToken): void {
    const { tvb, open } = this;
    const parent = open[open.length - 1];
    const { offset, end } = token;
    switch (token.kind) {
      case "text":
        this.addSpan(parent, open.length > 1 ? f.cdata : f.unknown, token);
        return;
      case "unrecognized":
        parent.addExpertItem(f.unrecognized_text, tvb, offset, end - offset);
        return;
      case "doctype": {
        const item = this.addSpan(parent, f.doctype, token.name, token);
        if (token.hasSubset) this.enter(item);
        return;
      }
      case "closing":
      case "subset-end":
        parent.addText(tvb, offset, end - offset, () => printable(tvb, offset, end - offset));
        if (this.excess > 0) this.excess--;
        else if (open.length === 1) parent.addExpertItem(f.closing_unopened_tag, tvb, offset, end - offset);
        else if (token.kind === "closing") open.pop()?.setEnd(tvb, end);
        else open.pop();
        return;
      case "instruction": {
        const isDeclaration = token.name.toLowerCase() === "xml";
        const item = this.addSpan(parent, isDeclaration ? f.declaration : f.xmlpi, token).setText(`<?${token.name}`);
        for (const attribute of token.attributes) this.addAttribute(item, attribute, isDeclaration);
        item.addText(tvb, end - 2, 2, "?>");
        return;
      }
      case "tag":
      case "empty-tag": {
        const item = this.addSpan(parent, f.tag, token).setText(`<${token.name}`);
        let last = item;
        for (const attribute of token.attributes) last = this.addAttribute(item, attribute, false);
        last.appendText(token.kind === "tag" ? ">" : "/>");
        if (token.kind === "tag") this.enter(item);
        return;
      }
      default:
        this.addSpan(parent, LEAF_FIELDS[token.kind], token);
    }
  }

  private enter(item: Item): void {
    if (this.open.length > MAX_XML_DEPTH) this.excess++;
    else this.open.push(item);
  }

  private addAttribute(parent: Item, attribute: XmlAttribute, isDeclaration: boolean): Item {
    const field = isDeclaration ? DECLARATION_FIELDS.get(attribute.name.toLowerCase()) : undefined;
    return this.addSpan(parent, field ?? f.attribute, field ? attribute.value : attribute, attribute);
  }

  private addSpan(parent: Item, field: Field<"string">, { offset, end }: Span, shown: Span = { offset, end }): Item {
    const { tvb } = this;
    return parent
      .add(field, tvb, offset, end - offset, "utf-8")
      .setText(() => printable(tvb, shown.offset, shown.end - shown.offset));
  }
}
