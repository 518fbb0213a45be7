export { outlineGrid, readGrid, readVerticalCoordinates } from "./read";
export { gridTypes } from "./templates";
export { writeGrid } from "./write";
export type { Grib1GridToStore } from "./write";
