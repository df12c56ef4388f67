import { defineClass, fail, type Installer, type Method, NOTHING } from "../../binding/define.ts";
import type { LuaTextWindow } from "../../gui.ts";
import { LuaError } from "../../vm/errors.ts";
import { encode } from "../../vm/text.ts";
import { type LuaFunction, LuaObject } from "../../vm/values.ts";

class TextWindow extends LuaObject {
  static readonly title = "TextWindow";
  opened: LuaTextWindow | undefined;
  atClose: LuaFunction | undefined = undefined;

  constructor(window: LuaTextWindow) {
    super();
    this.opened = window;
  }

  get window(): LuaTextWindow {
    if (this.opened === undefined) throw new LuaError("expired TextWindow");
    return this.opened;
  }
}

const chained =
  (change: Method<TextWindow>): Method<TextWindow> =>
  (self, args) => {
    change(self, args);
    return self;
  };

export const textWindowClass: Installer = defineClass(TextWindow, {
  statics: {
    new(args) {
      const { lua } = args;
      const self = new TextWindow(
        lua.gui?.openTextWindow?.(args.text(1, "Untitled Window")) ?? fail("TextWindow_new", "GUI not available"),
      );
      self.window.onClose(() => {
        lua.notify("TextWindow close", self.atClose);
        self.opened = undefined;
      });
      return self;
    },
  },
  methods: {
    set: chained(({ window }, args) => window.setText(args.text(1))),
    append: chained(({ window }, args) => window.setText(window.getText() + args.text(1))),
    prepend: chained(({ window }, args) => window.setText(args.text(1) + window.getText())),
    clear: chained(({ window }) => window.setText("")),
    set_editable: chained(({ window }, args) => window.setEditable(args.boolean(1, true))),
    set_atclose: chained((self, args) => {
      self.atClose = args.function(1);
    }),
    add_button: chained(({ window }, args) => {
      const [{ lua }, action] = [args, args.function(2)];
      window.addButton(args.text(1), () => lua.notify("TextWindow button", action));
    }),
    get_text: ({ window }) => encode(window.getText()),
    close: ({ window }) => window.close() ?? NOTHING,
  },
});
