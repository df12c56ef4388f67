import { createFrame, type Frame, frameBytes } from "@thresher/wtap";
import { type Arguments, Borrowed, type Lifetime, toText } from "../../binding/arguments.ts";
import { type ClassDefinition, defineClass, type Installer, mapEntries, VALUE } from "../../binding/define.ts";
import { MAX_FRAME_BYTES } from "../../limits.ts";
import { LuaError } from "../../vm/errors.ts";
import { bytesOf, decode, encode, stringOf } from "../../vm/text.ts";
import { LuaTable } from "../../vm/values.ts";
import { PRESENCE_FLAGS } from "../constants.ts";
import { NSTime } from "../packet/nstime.ts";
import { HandledFile } from "./file.ts";

const NUMBERS = {
  rec_type: "recordType",
  flags: "flags",
  captured_length: "capturedLength",
  original_length: "length",
  encap: "encapsulation",
} as const;

abstract class FrameRecord extends Borrowed {
  recordType = 0;
  flags = 0;
  capturedLength = 0;
  length = 0;
  encapsulation = 0;
  time = new NSTime(0, 0);
  data = "";
  comments: readonly string[] = [];
}

/** The frame that a reader fills in. */
export class FrameInfo extends FrameRecord {
  static readonly title = "FrameInfo";

  setData(data: string): void {
    if (data.length > MAX_FRAME_BYTES) throw new LuaError(`a frame may have at most ${MAX_FRAME_BYTES} bytes`);
    this.data = data;
    this.capturedLength = data.length;
    this.length = data.length;
  }

  toFrame(): Frame {
    const { data, capturedLength, length, encapsulation, comments } = this;
    const untimed = !(this.flags & PRESENCE_FLAGS.TS);
    return createFrame(new Uint8Array(bytesOf(data.slice(0, capturedLength))), {
      ...(untimed ? undefined : this.time.time),
      length: length >>> 0,
      encapsulation,
      details:
        untimed || comments.length > 0 ? { untimed, comments: comments.length > 0 ? comments : undefined } : undefined,
    });
  }
}

/** The frame that a writer is given. */
export class FrameInfoConst extends FrameRecord {
  static readonly title = "FrameInfoConst";

  constructor(scope: Lifetime, frame: Frame) {
    super(scope);
    const { TS, CAP_LEN, INTERFACE_ID, SECTION_NUMBER } = PRESENCE_FLAGS;
    this.flags =
      CAP_LEN |
      (frame.details?.untimed ? 0 : TS) |
      (frame.interface ? INTERFACE_ID : 0) |
      (frame.section === undefined ? 0 : SECTION_NUMBER);
    this.capturedLength = frame.capturedLength;
    this.length = frame.length;
    this.encapsulation = frame.encapsulation;
    this.time = NSTime.of(frame);
    this.data = stringOf(frameBytes(frame));
    this.comments = frame.details?.comments ?? [];
  }
}

const describe = ({ recordType, flags, capturedLength, length, encapsulation }: FrameRecord) =>
  `FrameInfo: rec_type=${recordType}, presence_flags=${flags}, caplen=${capturedLength}, len=${length}, pkt_encap=${encapsulation}`;

const getters: ClassDefinition<FrameRecord>["getters"] = {
  ...mapEntries(NUMBERS, (key) => (record: FrameRecord) => record[key]),
  time: ({ time }) => NSTime.of(time),
  data: ({ data }) => data,
  comment: ({ comments }, { vm }) => vm.list(comments.map(encode)),
};

export const frameInfoClass: Installer = defineClass(FrameInfo, {
  getters,
  methods: {
    read_data(frame, args) {
      const length = args.integer(2);
      if (length < 0 || length > MAX_FRAME_BYTES) args.refuse(2, `a frame may have at most ${MAX_FRAME_BYTES} bytes`);
      const data = args.object(1, HandledFile).stream.read(length) ?? "";
      if (data.length < length) return [false, "Less data was read than was expected", -12];
      frame.data = data;
      return true;
    },
    __tostring: describe,
  },
  setters: {
    ...mapEntries(NUMBERS, (key) => (frame: FrameInfo, args: Arguments) => {
      frame[key] = args.integer(VALUE);
    }),
    data: (frame, args) => frame.setData(args.string(VALUE)),
    time(frame, args) {
      frame.time = NSTime.of(args.object(VALUE, NSTime));
    },
    comment(frame, args) {
      const value = args.at(VALUE);
      frame.comments = (value instanceof LuaTable ? value.list() : [value])
        .flatMap((each) => toText(each) ?? [])
        .map(decode);
    },
  },
});

export const frameInfoConstClass: Installer = defineClass(FrameInfoConst, {
  getters,
  methods: {
    write_data({ data }, args) {
      args.object(1, HandledFile).stream.write(data.slice(0, Math.max(0, args.integer(2, data.length))));
      return true;
    },
    __tostring: describe,
  },
});
