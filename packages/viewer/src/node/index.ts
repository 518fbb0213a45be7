export { serveViewer } from "./server";
export type { Viewer, ViewerOptions } from "./server";
