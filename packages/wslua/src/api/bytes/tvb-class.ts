import { compareBytes } from "@thresher/ftypes";
import { defineClass, equality, type Installer, type Method } from "../../binding/define.ts";
import { stringOf } from "../../vm/text.ts";
import { ByteArray } from "./byte-array.ts";
import { abbreviatedHex } from "./hex.ts";
import { LuaTvb, TvbRange } from "./tvb.ts";

const range = ((self, args) => TvbRange.within(self, args.integer(1, 0), args.integer(2, -1))) satisfies Method<LuaTvb>;

export const tvbClass: Installer = defineClass(LuaTvb, {
  methods: {
    range,
    __call: range,
    len: ({ tvb }) => tvb.capturedLength,
    captured_len: ({ tvb }) => tvb.capturedLength,
    reported_len: ({ tvb }) => tvb.reportedLength,
    reported_length_remaining({ tvb }, args) {
      const offset = args.integer(1, 0);
      const start = offset < 0 ? tvb.capturedLength + offset : offset;
      return start > tvb.capturedLength ? 0 : tvb.reportedRemaining(start);
    },
    offset: ({ tvb }) => tvb.sourceOffset,
    bytes: (self, args) => new ByteArray(range(self, args).bytes),
    raw(self, args) {
      const offset = args.integer(1, 0);
      if (offset < 0 || offset > self.tvb.capturedLength) args.refuse(1, "Tvb_raw: offset beyond end of Tvb");
      return stringOf(range(self, args).bytes);
    },
    __tostring: ({ tvb }) => `TVB(${tvb.capturedLength}) : ${abbreviatedHex(tvb.bytes())}`,
  },
  operators: equality(LuaTvb, (a, b) => compareBytes(a.tvb.bytes(), b.tvb.bytes()) === 0),
});
