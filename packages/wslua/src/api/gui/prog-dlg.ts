import { defineClass, fail, type Installer, NOTHING } from "../../binding/define.ts";
import type { LuaProgress } from "../../gui.ts";
import { LuaObject } from "../../vm/values.ts";

class ProgDlg extends LuaObject {
  static readonly title = "ProgDlg";
  readonly progress: LuaProgress;

  constructor(progress: LuaProgress) {
    super();
    this.progress = progress;
  }
}

export const progDlgClass: Installer = defineClass(ProgDlg, {
  statics: {
    new: (args) =>
      new ProgDlg(
        args.lua.gui?.openProgress?.(args.text(1, "Progress"), args.text(2, "")) ??
          fail("ProgDlg_new", "GUI not available"),
      ),
  },
  methods: {
    update({ progress }, args) {
      const fraction = args.number(1);
      if (!(fraction >= 0 && fraction <= 1))
        fail("ProgDlg_update", "Progress value out of range (must be between 0.0 and 1.0)");
      progress.update(fraction, args.text(2, ""));
      return NOTHING;
    },
    stopped: ({ progress }) => progress.isStopped(),
    close: ({ progress }) => progress.close() ?? NOTHING,
    __tostring: ({ progress }) => (progress.isStopped() ? "stopped" : "not stopped"),
  },
});
