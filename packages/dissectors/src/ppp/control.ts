// The messages and options that LCP and the network control protocols share, RFC 1661 sections 5 and 6.
import { defineProtocol, type Packet, type Protocol } from "@thresher/epan";
import { hex, type ValueNames } from "@thresher/ftypes";
import {
  bytes,
  type Cursor,
  defineFields,
  expert,
  type Field,
  type FieldSet,
  uint8,
  uint16,
} from "@thresher/proto-tree";
import { addLayout, type Layout, type Layouts, remainder } from "../toolkit/layout.ts";
import { optionLengthFault } from "../toolkit/options.ts";
import { plural } from "../toolkit/text.ts";
import { CONTROL_CODE_NAMES } from "./names.ts";

const HEADER_BYTES = 4;
const LAST_CONFIGURE_CODE = 4;
const CODE_REJECT = 7;

export const controlFields = defineFields("ppp", {
  code: uint8("Code"),
  identifier: uint8("Identifier", { base: "dec-hex" }),
  length: uint16("Length"),
  data: bytes("Data"),
  badOptionLength: expert("warning", "protocol", "Invalid length for option", "opt.len.invalid"),
});

export interface OptionKind {
  /** The name of the option's own field, after the prefix. */
  readonly name: string;
  readonly title: string;
  /** The whole option's length, or its least one if it `varies`. */
  readonly length: number;
  readonly varies?: boolean;
  readonly layout?: Layout;
}

/** The options of one protocol, each with a field of its own. */
export class OptionSet {
  readonly fields: FieldSet;
  private readonly kinds: Readonly<Record<number, OptionKind | undefined>>;
  private readonly header: readonly Field[];

  constructor(prefix: string, kinds: Readonly<Record<number, OptionKind>>) {
    const own = Object.entries(kinds).map(([type, { name, title }]) => [type, bytes(title, { name, hideValue: true })]);
    const names = Object.fromEntries(Object.entries(kinds).map(([type, { title }]) => [type, title]));
    const header = { type: uint8("Type", { names }), length: uint8("Length") };
    this.fields = defineFields(prefix, { ...Object.fromEntries(own), ...header });
    this.kinds = kinds;
    this.header = Object.values(header);
  }

  /** Adds all that is left at the cursor as a list of options. */
  addList({ tree, tvb, offset, remaining }: Cursor, heading: string): void {
    if (remaining === 0) return;
    const list = tree.addText(tvb, offset, remaining, () => `${heading}: (${plural(remaining, "byte")})`);
    for (let at = offset; at < tvb.reportedLength; at += tvb.uint8(at + 1)) {
      const type = tvb.uint8(at);
      const kind = this.kinds[type];
      const title = kind?.title ?? `Unknown (${hex(type, 2)})`;
      const room = tvb.reportedLength - at;
      const length = room > 1 ? tvb.uint8(at + 1) : 1;
      const fault = optionLengthFault(room > 1 ? length : undefined, room);
      if (fault) {
        list.addExpertItem(controlFields.badOptionLength, tvb, at, Math.min(2, room), `${title} (${fault})`);
        return;
      }
      if (kind === undefined) {
        list.addText(tvb, at, length, () => `${title} (${plural(length, "byte")})`);
        continue;
      }
      list.appendText(() => `, ${title}`);
      const option = tvb.subset(at, length);
      if (kind.varies ? length >= kind.length : length === kind.length) {
        addLayout(
          list.add(this.fields[type], option, 0, length).cursor(option),
          [this.header, kind.layout ?? []],
          undefined,
        );
      } else {
        const advice = `should be ${kind.varies ? "at least " : ""}${kind.length}`;
        list.addExpertItem(
          controlFields.badOptionLength,
          option,
          0,
          length,
          `${title} (with option length = ${plural(length, "byte")}; ${advice})`,
        );
      }
    }
  }
}

interface ControlProtocol {
  readonly name: string;
  readonly title: string;
  readonly number: number;
  readonly fields: readonly FieldSet[];
  readonly options: OptionSet;
  /** The protocol's own codes, beyond the seven that all have. */
  readonly codeNames?: ValueNames;
  readonly bodies?: Layouts<Packet>;
}

const plainData = remainder(controlFields.data);

export function defineControlProtocol({
  name,
  title,
  number,
  fields,
  options,
  codeNames,
  bodies,
}: ControlProtocol): Protocol {
  const protocol: Protocol = defineProtocol({
    name,
    title,
    shortName: `PPP ${name.toUpperCase()}`,
    fields: [...fields, options.fields],
    // Windows shows a dial-up link as Ethernet, with PPP's numbers as ethertypes.
    on: { "ppp.protocol": number, ethertype: number },
    dissect(tvb, packet, parent) {
      const code = tvb.uint8(0);
      const length = tvb.uint16(2);
      const codeName = codeNames?.[code] ?? CONTROL_CODE_NAMES[code] ?? "Unknown";
      packet.setProtocol(protocol.shortName);
      packet.info.set(codeName);
      const tree = parent.addProtocol(protocol, tvb, 0, length);
      tree.add(controlFields.code, tvb, 0).setValueText(() => `${codeName} (${code})`);
      tree.cursor(tvb, 1).addEach(controlFields.identifier, controlFields.length);
      const body = tree.cursor(tvb.subset(HEADER_BYTES, Math.max(0, length - HEADER_BYTES)));
      const size = body.remaining;
      if (code > 0 && code <= LAST_CONFIGURE_CODE) options.addList(body, "Options");
      else if (code === CODE_REJECT && size > 0) {
        const item = body.add(controlFields.data, size);
        item.setText(() => item.label.replace("Data", `Rejected Packet (${plural(size, "byte")})`));
      } else addLayout(body, bodies?.[code] ?? plainData, packet);
      return tvb.capturedLength;
    },
  });
  return protocol;
}
