export { interpolate } from "./interpolate/interpolate";
export type { InterpolateOptions } from "./interpolate/interpolate";
export { interpolateTime } from "./interpolate/in-time";
export type { TimeInterpolationOptions } from "./interpolate/in-time";
export type { SampleValues } from "./interpolate/steps";
export { samplePoints } from "./trajectory/sample";
export type { SampleOptions } from "./trajectory/sample";
export { sampleTrajectory, trajectory, verticalSection } from "./trajectory/trajectory";
export type { Trajectory, TrajectoryOptions, Waypoint } from "./trajectory/trajectory";
export { selectBox } from "./areas/box";
export type { BoxOptions } from "./areas/box";
export type { Box } from "./areas/cut";
export { maskRegion, selectRegion } from "./areas/region";
export type { MaskOptions, Regions } from "./areas/region";
export { regionMeans } from "./areas/region-means";
export type { RegionMeanOptions } from "./areas/region-means";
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
export { vectorPairs } from "./vectors/pairs";
export { earthWinds, isGridRelative, rotateWinds } from "./vectors/winds";
export type { VectorAxes, VectorOptions } from "./vectors/winds";
