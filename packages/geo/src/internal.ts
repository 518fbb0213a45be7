// Geometry on the sphere, for regridding and plotting. Any release may change it.
export { hasCells } from "./cells/corners";
export { closesOnItself } from "./cells/curvilinear";
export { cellRows, columnEdges, rowEdges } from "./cells/edges";
export type { CellRow } from "./cells/edges";
export { outlineFinder } from "./cells/outlines";
export { boxAround, BoxTree } from "./sphere/box-tree";
export { graticuleOverlap, polygonExtent } from "./sphere/graticule";
export {
  chordSquared,
  clip,
  dot,
  fromVector,
  overlapWith,
  polygonArea,
  polygonContains,
  toVector,
  turn,
} from "./sphere/polygon";
export type { Polygon, Vector } from "./sphere/polygon";
export { quadrilateralWeights, surroundingTriangle } from "./sphere/surround";
export { DEGREE } from "./angles";
export { isAngular } from "./projections/from-crs";
