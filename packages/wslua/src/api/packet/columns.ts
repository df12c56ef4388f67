import type { Packet } from "@thresher/epan";
import type { Column } from "@thresher/proto-tree";
import { type Arguments, Borrowed } from "../../binding/arguments.ts";
import { defineClass, type Installer, type Method, NOTHING, VALUE } from "../../binding/define.ts";
import type { FrameScope } from "../../runtime.ts";
import { words } from "../../tables/words.ts";
import { displayText, encode } from "../../vm/text.ts";

/** Those of the default summary line. They are filled in after dissection, so scripts find them empty. */
const SHOWN = words("number cls_time src dst packet_len");

const NAMES = new Set([
  ...SHOWN,
  ...words(`protocol info abs_time utc_time rel_time date date_doy utc_date utc_date_doy delta_time delta_time_displayed
    src_res src_unres dst_res dst_unres cumulative_bytes direction vsan tx_rate rssi dce_call`),
  ...words("dl_src dl_dst net_src net_dst src_port dst_port").flatMap((name) => [name, `${name}_res`, `${name}_unres`]),
]);

/** As in tshark, an address wins over what a script writes to its column. */
function writableColumn(packet: Packet, name: string): Column | undefined {
  if (name === "info") return packet.info;
  if (name === "protocol") return packet.protocolColumn;
  if (name === "src" && packet.source === undefined) return packet.sourceColumn;
  return name === "dst" && packet.destination === undefined ? packet.destinationColumn : undefined;
}

export class Columns extends Borrowed<FrameScope> {
  static readonly title = "Columns";
}

class LuaColumn extends Borrowed<FrameScope> {
  static readonly title = "Column";
  readonly name: string;
  readonly column: Column | undefined;

  constructor(scope: FrameScope, name: string) {
    super(scope);
    this.name = name;
    this.column = writableColumn(scope.packet, name);
  }
}

function write(column: Column | undefined, action: "set" | "append" | "prepend", args: Arguments, position: number) {
  const text = args.string(position);
  if (column?.active) column[action](displayText(text));
  return NOTHING;
}

const writer =
  (action: "set" | "append" | "prepend"): Method<LuaColumn> =>
  ({ column }, args) =>
    write(column, action, args, 1);

export const columnClass: Installer = defineClass(LuaColumn, {
  methods: {
    set: writer("set"),
    append: writer("append"),
    prepend: writer("prepend"),
    preppend: writer("prepend"),
    clear: ({ column }) => column?.clear(),
    fence: ({ column }) => column?.fence(),
    clear_fence: ({ column }) => column?.clearFence(),
    __tostring({ scope, name, column }) {
      if (!scope.packet.wantsColumns) return `(${name})`;
      return column ? encode(column.text) : SHOWN.includes(name) ? "" : "(nil)";
    },
  },
});

export const columnsClass: Installer = defineClass(Columns, {
  isAnonymous: true,
  methods: {
    __index({ scope }, args) {
      const name = args.string(1);
      return NAMES.has(name) ? new LuaColumn(scope, name) : undefined;
    },
    __newindex({ scope }, args) {
      const name = args.string(1);
      if (!NAMES.has(name)) args.refuse(1, "Columns__newindex: the column name must be a valid column");
      write(writableColumn(scope.packet, name), "set", args, VALUE);
    },
    __tostring: () => "Columns",
  },
});
