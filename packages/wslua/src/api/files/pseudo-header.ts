import { defineClass, type Installer } from "../../binding/define.ts";
import { LuaObject } from "../../vm/values.ts";

const ATM_PDUS = 13;
const MTP2_WITH_PHDR = 75;

/** What a capture file holds about a frame besides its bytes. */
export class PseudoHeader extends LuaObject {
  static readonly title = "PseudoHeader";
  fcsLength: number | undefined = undefined;
  /** What goes before the frame, in a file of this encapsulation. */
  prefix: { readonly encapsulation: number; readonly bytes: readonly number[] } | undefined = undefined;
}

const made = (known: Partial<Pick<PseudoHeader, "fcsLength" | "prefix">>) => Object.assign(new PseudoHeader(), known);
const word = (value: number) => [(value >> 8) & 0xff, value & 0xff];

export const pseudoHeaderClass: Installer = defineClass(PseudoHeader, {
  statics: {
    none: () => made({}),
    eth: (args) => made({ fcsLength: args.integer(1, -1) < 0 ? undefined : args.integer(1) }),
    // LINKTYPE_SUNATM keeps the direction, the VPI and the VCI.
    atm: (args) =>
      made({
        prefix: {
          encapsulation: ATM_PDUS,
          bytes: [args.integer(4, 0) === 0 ? 0x80 : 0, args.integer(2, 1), ...word(args.integer(3, 1))],
        },
      }),
    mtp2: (args) =>
      made({
        prefix: {
          encapsulation: MTP2_WITH_PHDR,
          bytes: [Number(args.boolean(1)), Number(args.boolean(2)), ...word(args.integer(3, 0))],
        },
      }),
  },
});
