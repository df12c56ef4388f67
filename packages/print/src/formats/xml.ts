import type { Packet, Pass } from "@thresher/epan";
import { formatAbsoluteTime, formatHex, formatRelativeTime, formatValue } from "@thresher/ftypes";
import { expertProtocol, type Item, textField } from "@thresher/proto-tree";
import { createColumns } from "../columns/columns.ts";
import { escapeXml } from "../escape.ts";
import { type PrintOptions, TSHARK_VERSION } from "../options.ts";
import type { Output } from "../output.ts";
import type { Printer } from "../printer.ts";
import { selectFields } from "../selection.ts";
import { isKept, type Keep, keepBelow, rawHex } from "./tree-parts.ts";

const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';
const CREATOR = `version="0" creator="wireshark/${TSHARK_VERSION}"`;

function packetTag(packet: Packet, { highlight }: PrintOptions): string {
  const colours = highlight?.(packet);
  return colours ? `<packet foreground='${colours.foreground}' background='${colours.background}'>\n` : "<packet>\n";
}

/** `-T psml`: the columns. */
export function psmlPrinter(pass: Pass, output: Output, options: PrintOptions): Printer {
  const columns = createColumns(pass, options);
  const sections = (texts: string[]) => texts.map((text) => `<section>${escapeXml(text)}</section>\n`).join("");
  return {
    begin() {
      const titles = sections(columns.map(({ title }) => title));
      output.write(`${DECLARATION}<psml ${CREATOR}>\n<structure>\n${titles}</structure>\n\n`);
    },
    print(packet) {
      output.write(`${packetTag(packet, options)}${sections(columns.map(({ text }) => text(packet)))}</packet>\n\n`);
    },
    end: () => output.write("</psml>\n"),
  };
}

/** `-T pdml`: the details. */
export function pdmlPrinter(pass: Pass, output: Output, options: PrintOptions): Printer {
  const fields = selectFields(pass, options);
  if (fields.length === 0) pass.want({ tree: "all" });
  return {
    begin() {
      const [day, month, date, year, clock] = new Date().toString().split(" ");
      const time = `${day} ${month} ${date.replace(/^0/, " ")} ${clock} ${year}`;
      const name = escapeXml(options.captureName ?? "");
      output.write(`${DECLARATION}<pdml ${CREATOR} time="${time}" capture_file="${name}">\n`);
    },
    end: () => output.write("</pdml>\n"),
    print(packet) {
      let text = packetTag(packet, options) + generalInformation(packet);
      for (const { name, items, text: show } of fields) {
        for (const item of items(packet))
          text += `  <field name="${escapeXml(name)}" value="${escapeXml(show(item))}"/>\n`;
      }
      for (const item of fields.length === 0 ? packet.tree.root.children : []) text += topElement(item, options.keep);
      output.write(`${text}</packet>\n\n\n`);
    },
  };
}

function generalInformation({ frame, number }: Packet): string {
  const size = `size="${frame.length}"`;
  const field = (name: string, title: string, show: string | number, value = show.toString(16)) =>
    `    <field name="${name}" pos="0" show="${show}" showname="${title}" value="${value}" ${size}/>\n`;
  return (
    `  <proto name="geninfo" pos="0" showname="General information" ${size}>\n` +
    field("num", "Number", number) +
    field("len", "Frame Length", frame.length) +
    field("caplen", "Captured Length", frame.capturedLength) +
    field("timestamp", "Captured Time", formatAbsoluteTime(frame), formatRelativeTime(frame)) +
    "  </proto>\n"
  );
}

/** Only protocols may stand at the top, so anything else is wrapped in one. */
function topElement(item: Item, keep: Keep): string {
  if (item.field.type === "protocol" && item.field.name !== "data") return element(item, 0, "  ", keep);
  return `  <proto name="fake-field-wrapper">\n${element(item, 0, "    ", keep, "  ")}  </proto>\n`;
}

function element(item: Item, parentPosition: number, indent: string, keep: Keep, closingIndent = indent): string {
  const { field, position, children } = item;
  const tag = field.type === "protocol" && field !== expertProtocol && field.name !== "data" ? "proto" : "field";
  // An item in other bytes than its parent's, with a lower offset, counts from its parent.
  const place = `size="${item.length}" pos="${position < parentPosition ? parentPosition + position : position}"`;
  let text = `${indent}<${tag} ${attributes(item, place)}`;
  if (children.length === 0) return `${text}/>\n`;
  text += ">\n";
  const deeper = `${indent}  `;
  if (!isKept(item, keep)) text += `${deeper}<field name="filtered" value="${field.name}" />\n`;
  else for (const child of children) text += element(child, position, deeper, keepBelow(keep));
  return `${text}${closingIndent}</${tag}>\n`;
}

function attributes(item: Item, place: string): string {
  const { field, length } = item;
  if (field.name === "data") return `name="data" value="${formatHex(item.raw)}"`;
  const label = escapeXml(item.label);
  if (field === textField)
    return `name="" show="${label}" ${place}${length > 0 ? ` value="${formatHex(item.raw)}"` : ""}`;
  const head = `name="${field.name}" showname="${label}"${item.hidden ? ' hide="yes"' : ""} ${place}`;
  if (field.type === "protocol") return head;
  if (field.type === "none") return `${head} show="" value=""`;
  const shown = `${head} show="${escapeXml(formatValue(field, item.value))}"`;
  if (length === 0) return shown;
  return `${shown} value="${rawHex(item)}"${field.mask === undefined ? "" : ` unmaskedvalue="${formatHex(item.raw)}"`}`;
}
