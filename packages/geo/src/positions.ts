// What reading a grid needs, without the comparisons and areas that a page which only decodes GRIB
// would otherwise fetch. Any release may change it.
export { wrapLongitude } from "./angles";
export { DEFAULT_EARTH } from "./ellipsoid";
export { findGaussianNumber, gaussianLatitudes, nearestGaussianRow } from "./grids/gaussian";
export { healpixGrid } from "./grids/healpix";
export { gridPositions } from "./grids/positions";
export { gridSize } from "./grids/shape";
export { projection } from "./projections/from-crs";
export { fromSouthPole, toSouthPole } from "./rotation";
