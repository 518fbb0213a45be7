export { wrapLongitude } from "./angles";
export { gridAreas } from "./areas";
export { gridCorners } from "./cells/corners";
export type { Corners } from "./cells/corners";
export type * from "./crs";
export { DEFAULT_EARTH, sphere, WGS84 } from "./ellipsoid";
export type * from "./grid";
export {
  findGaussianNumber,
  gaussianLatitudes,
  gaussianWeights,
  nearestGaussianRow,
  octahedralGrid,
  reducedGaussianGrid,
  regularGaussianGrid,
} from "./grids/gaussian";
export { healpixCentre, healpixGrid, healpixPixel } from "./grids/healpix";
export { gridPositions, hasPositions } from "./grids/positions";
export type { Positions } from "./grids/positions";
export { sameGrid } from "./grids/same-grid";
export { gridShape, gridSize } from "./grids/shape";
export { projection } from "./projections/from-crs";
export type { Pair, Projection } from "./projections/projection";
export { fromSouthPole, toSouthPole } from "./rotation";
export type { SouthPole } from "./rotation";
export { sameCrs } from "./same-crs";
export { transformPoints } from "./transform";
export type { Points } from "./transform";
export { geoJsonRegions } from "./regions";
export type { GeoJsonOptions, Region } from "./regions";

export * from "./deprecated";
