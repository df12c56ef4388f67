export { Desk } from "./server/desk.ts";
export type { ViewerOptions } from "./server/options.ts";
export { startViewer, type Viewer } from "./server/viewer.ts";
