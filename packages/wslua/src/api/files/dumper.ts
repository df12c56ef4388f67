import { type CaptureInfo, CaptureWriter, createFrame, Encapsulation } from "@thresher/wtap";
import type { Arguments } from "../../binding/arguments.ts";
import { defineClass, fail, type Installer, NOTHING } from "../../binding/define.ts";
import type { Runtime } from "../../runtime.ts";
import { LuaError } from "../../vm/errors.ts";
import { LuaObject } from "../../vm/values.ts";
import { ByteArray } from "../bytes/byte-array.ts";
import { NSTime, timeOfSeconds } from "../packet/nstime.ts";
import { fileTypeNumber, fileTypes } from "./file-types.ts";
import { PseudoHeader } from "./pseudo-header.ts";
import { type FrameWriter, ScriptedWriter, writerNamed } from "./writer.ts";

const OUTSIDE = "Cannot be used outside a tap or a dissector";

class Dumper extends LuaObject {
  static readonly title = "Dumper";
  readonly encapsulation: number;
  private readonly lua: Runtime;
  private opened: FrameWriter | undefined;

  /** Takes a path and a file type from `args`. */
  constructor(args: Arguments, encapsulation: number) {
    super();
    const { lua } = args;
    lua.needFiles("Dumper");
    const [path, type] = [args.text(1), lua.state(fileTypes)[args.integer(2, fileTypeNumber(lua, "pcap"))]];
    const format = type?.name ?? args.refuse(2, "there is no such file type");
    const info: CaptureInfo = { format, timePrecision: 9, encapsulation, snapLength: 0, interfaces: [], comments: [] };
    const handler = writerNamed(lua, format);
    this.lua = lua;
    this.encapsulation = encapsulation;
    this.opened = handler ? new ScriptedWriter(lua, handler, path, info) : new CaptureWriter(path, { format, info });
    lua.unclosed.add(this);
  }

  get writer(): FrameWriter {
    if (this.opened === undefined) throw new LuaError("Cannot operate on a closed dumper");
    return this.opened;
  }

  close(): void {
    const { opened } = this;
    if (opened === undefined) fail("Dumper_close", "Cannot operate on a closed dumper");
    this.opened = undefined;
    this.lua.unclosed.delete(this);
    opened.close();
  }
}

export const dumperClass: Installer = defineClass(Dumper, {
  statics: {
    new: (args) => new Dumper(args, args.integer(3, Encapsulation.ethernet)),
    new_for_current: (args) => new Dumper(args, args.lua.frame(OUTSIDE).packet.frame.encapsulation),
  },
  methods: {
    close: (dumper) => dumper.close() ?? NOTHING,
    flush: ({ writer }) => writer.flush() ?? NOTHING,
    dump({ writer, encapsulation }, args) {
      const time = args.objectIf(1, NSTime)?.time ?? timeOfSeconds(args.number(1));
      const { fcsLength, prefix } = args.object(2, PseudoHeader);
      const before = Uint8Array.from(prefix?.encapsulation === encapsulation ? prefix.bytes : []);
      const bytes = Buffer.concat([before, args.object(3, ByteArray).bytes]);
      writer.write(createFrame(bytes, { ...time, encapsulation, details: { fcsLength } }));
      return NOTHING;
    },
    dump_current({ writer }, { lua }) {
      writer.write({ ...lua.frame(OUTSIDE).packet.frame, interface: undefined, section: undefined });
      return NOTHING;
    },
  },
});
