import type { DeskAction, DeskState, DeskWindow } from "../api.ts";

/** Past these, a script's oldest window is closed, and a window's oldest text is not shown. */
export const MAX_WINDOWS = 32;
export const MAX_WINDOW_CHARACTERS = 1024 * 1024;

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

interface OpenWindow {
  readonly shown: Mutable<DeskWindow>;
  readonly actions: ((values: readonly string[]) => void)[];
  onClose?: () => void;
}

/** The menus and windows that scripts put on the page. It has the methods of Lua's GUI interface. */
export class Desk {
  /** The viewer sets these two. */
  onChange: (isUrgent: boolean) => void = () => {};
  retap: () => void = () => {};
  private readonly menus: { readonly name: string; readonly action: () => void }[] = [];
  private readonly windows = new Map<number, OpenWindow>();
  private serial = 0;
  private filter = "";
  private order: DeskState["order"];

  get state(): DeskState {
    const windows = [...this.windows.values()].map(({ shown }) => ({
      ...shown,
      text: shown.text?.slice(-MAX_WINDOW_CHARACTERS),
    }));
    return { menus: this.menus.map(({ name }) => name), windows, order: this.order };
  }

  /** Does what the user chose on the page. */
  act({ filter, menu, window = -1, button, values = [] }: DeskAction): void {
    this.filter = filter;
    const open = this.windows.get(window);
    if (open?.shown.isEditable && values.length > 0) open.shown.text = values[0];
    if (menu !== undefined) this.menus[menu]?.action();
    else if (button === undefined) this.close(window);
    else open?.actions[button]?.(values);
    this.onChange(false);
  }

  addMenu(name: string, action: () => void): void {
    this.menus.push({ name, action });
  }

  openTextWindow(title: string) {
    const open = this.open({ title, text: "" });
    const { shown } = open;
    return {
      getText: (): string => shown.text ?? "",
      setText: (text: string): void => void Object.assign(shown, { text }),
      setEditable: (isEditable: boolean): void => void Object.assign(shown, { isEditable }),
      addButton(label: string, action: () => void): void {
        shown.buttons = [...shown.buttons, label];
        open.actions.push(() => action());
      },
      onClose: (onClose: () => void): void => void Object.assign(open, { onClose }),
      close: (): void => this.close(shown.id),
    };
  }

  openProgress(title: string, task: string) {
    const { shown } = this.open({ title, text: task, progress: 0 });
    return {
      update: (progress: number, text: string): void => {
        Object.assign(shown, { progress, text });
        // The script does not return until it is done, so the page must be told now.
        this.onChange(true);
      },
      isStopped: (): boolean => !this.windows.has(shown.id),
      close: (): void => this.close(shown.id),
    };
  }

  openDialog(
    title: string,
    fields: NonNullable<DeskWindow["fields"]>,
    accept: (values: readonly string[]) => void,
  ): void {
    const { shown, actions } = this.open({ title, fields });
    shown.buttons = ["OK"];
    actions.push((values) => {
      this.close(shown.id);
      accept(fields.map((_, index) => values[index] ?? ""));
    });
  }

  getFilter(): string {
    return this.filter;
  }

  setFilter(filter: string): void {
    this.filter = filter;
    this.order = { serial: ++this.serial, filter, applies: false };
  }

  applyFilter(): void {
    this.order = { serial: ++this.serial, filter: this.filter, applies: true };
  }

  private open(content: Omit<DeskWindow, "id" | "buttons">): OpenWindow {
    const [oldest] = this.windows.keys();
    if (this.windows.size >= MAX_WINDOWS) this.close(oldest);
    const open = { shown: { ...content, id: ++this.serial, buttons: [] }, actions: [] };
    this.windows.set(open.shown.id, open);
    return open;
  }

  private close(id: number): void {
    const open = this.windows.get(id);
    this.windows.delete(id);
    open?.onClose?.();
  }
}
