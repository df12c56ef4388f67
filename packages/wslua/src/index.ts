export type { FrameWriter } from "./api/files/writer.ts";
export type { LuaDialogField, LuaGui, LuaProgress, LuaTextWindow } from "./gui.ts";
export type { LuaHost } from "./host.ts";
export { LuaPlugins, type LuaScript } from "./plugins.ts";
export type { LuaOptions } from "./runtime.ts";
export { loadTableDecoder } from "./table-decoder/load.ts";
