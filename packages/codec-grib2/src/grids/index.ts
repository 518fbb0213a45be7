export { outlineGrid, readGrid } from "./read";
export { gridTypes } from "./templates";
export { writeGrid } from "./write";
