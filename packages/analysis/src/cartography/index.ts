export { interpolate } from "./interpolate/interpolate";
export type { InterpolateOptions } from "./interpolate/interpolate";
export type { SampleValues } from "./interpolate/steps";
export { samplePoints } from "./trajectory/sample";
export type { SampleOptions } from "./trajectory/sample";
export { sampleTrajectory, trajectory, verticalSection } from "./trajectory/trajectory";
export type { Trajectory, TrajectoryOptions, Waypoint } from "./trajectory/trajectory";
export { selectBox } from "./areas/box";
export type { BoxOptions } from "./areas/box";
export type { Box } from "./areas/cut";
export { maskRegion, regionMeans, selectRegion } from "./areas/region";
export type { MaskOptions, RegionMeanOptions, Regions } from "./areas/region";
export { divergence, gradient, laplacian, vorticity } from "./differences/operators";
export type { SphereOptions } from "./differences/operators";
export { loadPositions } from "./horizontal";
export {
  cosineLatitudeWeights,
  rotatePole,
  unrotatePole,
  wrapLongitudes,
  xyBoundGrids,
  xyGrids,
} from "./positions";
export type { NorthPole } from "./positions";
export { earthWinds, isGridRelative, rotateWinds } from "./vectors/winds";
export type { VectorAxes, VectorOptions } from "./vectors/winds";
