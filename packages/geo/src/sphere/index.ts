export { cornerFinder, hasCells } from "../cells/corners";
export { closesOnItself } from "../cells/curvilinear";
export { cellRows, columnEdges, rowEdges } from "../cells/edges";
export type { CellRow } from "../cells/edges";
export { outlineFinder } from "../cells/outlines";
export { boxAround, BoxTree } from "./box-tree";
export { graticuleOverlap, polygonExtent } from "./graticule";
export type { Extent } from "./graticule";
export {
  chordSquared,
  fromVector,
  overlapWith,
  polygonArea,
  polygonContains,
  toVector,
} from "./polygon";
export type { Polygon, Vector } from "./polygon";
export { quadrilateralWeights, surroundingTriangle } from "./surround";
