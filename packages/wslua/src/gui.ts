/** A window of text that a script opened. */
export interface LuaTextWindow {
  /** With what the user typed, if it is editable. */
  getText(): string;
  setText(text: string): void;
  setEditable(isEditable: boolean): void;
  addButton(label: string, action: () => void): void;
  /** Called once, whether the user or the script closes it. */
  onClose(action: () => void): void;
  close(): void;
}

export interface LuaProgress {
  /** `fraction` runs from 0 to 1. */
  update(fraction: number, task: string): void;
  isStopped(): boolean;
  close(): void;
}

export interface LuaDialogField {
  readonly name: string;
  readonly value: string;
}

/**
 * What a viewer supplies so that scripts can use menus, windows and its filter. Without one, `gui_enabled()` is false.
 * A script that calls for a method which is left out gets the error "GUI not available".
 * Actions never throw: a script's errors go to the host's `warn`.
 */
export interface LuaGui {
  /** Slashes in `name` separate submenus. `group` is one of Lua's `MENU_` constants. */
  addMenu?(name: string, action: () => void, group: number): void;
  openTextWindow?(title: string): LuaTextWindow;
  openProgress?(title: string, task: string): LuaProgress;
  /** Calls `accept` with a value for each field, unless the user cancels. */
  openDialog?(title: string, fields: readonly LuaDialogField[], accept: (values: readonly string[]) => void): void;
  getFilter?(): string;
  setFilter?(text: string): void;
  applyFilter?(): void;
  /** Slots run from 1 to 10. */
  getColorFilter?(slot: number): string | undefined;
  setColorFilter?(slot: number, text: string): void;
  copyToClipboard?(text: string): void;
  openCapture?(path: string, filter: string): void;
  /** Runs the taps over all frames again. */
  retap?(): void;
  redissect?(): void;
  reload?(): void;
  reloadPlugins?(): void;
  openUrl?(url: string): void;
  openDataFile?(path: string): void;
}
