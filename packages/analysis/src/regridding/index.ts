export { createRegridder, project, regrid, regridAxes } from "./regrid";
export type { AxisRegridOptions, AxisTargets } from "./cartesian";
export type { Regridder, RegridOptions, RegridTarget } from "./options";
export type { ProjectOptions } from "./projected-grid";
export type { RegridMethod } from "./methods";
