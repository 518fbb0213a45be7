export * from "./fields";
export * from "./format";
export { modelOperations } from "./operations";

export { isLatitude, isLongitude } from "./coordinates/axis";
export type { Axis } from "./coordinates/axis";
export { Coordinate } from "./coordinates/coordinate";
export type { CoordinateInit, MeshLink } from "./coordinates/coordinate";
export type { Geometry } from "./coordinates/contents";
export { datesOf, decodeTimes, timeAxis, timeCoordinate } from "./coordinates/time";
export type { TimeAxis } from "./coordinates/time";

export type { ArrayInput } from "./cube/arrays";
export { formatCellMethods, parseCellMethods } from "./cube/cell-methods";
export { samplingSeconds } from "./cube/sampling";
export { Cube } from "./cube/cube";
export type { CubeInit } from "./cube/cube";
export type { CubeMesh } from "./cube/parts";
export { indexCoordinate } from "./cube/indexing";
export type { Selectors } from "./cube/indexing";
export type { CoordinateQuery } from "./cube/lookup";
export type * from "./cube/metadata";
export { cubesNamed, variableNames } from "./cube/variable-names";
export type * from "./cube/parts";
export { loadCoordinates, renameCoordinate, withoutIdentity } from "./cube/rebuild";

export { hasAttribute, withAttributes } from "./edit/attributes";
export type { AttributeChanges } from "./edit/attributes";
export { changeCalendar, shiftTime } from "./edit/times";

export { gridDomain } from "./grids/grid-domain";
export { horizontalGrid } from "./grids/horizontal-grid";
export type { HorizontalGrid } from "./grids/horizontal-grid";

export { Connectivity, isConnectivityRole } from "./mesh/connectivity";
export type { ConnectivityInit, ConnectivityRole, MeshElement } from "./mesh/connectivity";
export { Mesh } from "./mesh/mesh";
export type { MeshInit, MeshLocation, MeshPositions } from "./mesh/mesh";
export { meshCoordinates, meshFromCoordinates } from "./mesh/mesh-coordinates";

export { summarize } from "./display/summary";

export {
  cellLimits,
  cellSizes,
  collapseCoordinate,
  isContiguous,
  nearestIndex,
} from "./coordinates/cells";
export { guessBounds, regularCoordinate } from "./coordinates/bounds";
export type { BoundsOptions, RegularInit } from "./coordinates/bounds";
export { isCyclic, periodOf } from "./coordinates/cyclic";
export { expandCube, flattenCube, renameDimensions, squeezeCube, transposeCube } from "./cube/axes";
export { amountSeconds } from "./amounts/seconds";
export type { AmountSeconds } from "./amounts/seconds";
export { convertUnits } from "./cube/convert-units";
export type { ConvertOptions } from "./cube/convert-units";
export { cubeFromPart } from "./cube/from-part";
export { haloCube, padCube } from "./cube/margins";
export type { CubeHaloOptions } from "./cube/margins";
export { anchorCube, flipCube, rollCube } from "./cube/rearrange";
export { slices, slicesOver } from "./cube/slices";
export type * from "./select/condition";
export { extract, extractCube, matches } from "./select/extract";
export type { Constraint, CubeConstraint, NamePattern } from "./select/extract";
export { select, selectedIndices } from "./select/select";
export type { SelectOptions } from "./select/select";

export { combine, combineAsync, concatenate, merge, whyApart } from "./combine/combine";
export type { Separation } from "./combine/explain";
export type { CombineOptions, Difference } from "./combine/options";
export { isCompatible } from "./combine/variable";
export { areEqual, differences } from "./equality/differences";
export type { DifferenceOptions } from "./equality/differences";

export { realize } from "./cube/realize";
export { derivedCoordinate, derivedCoordinates } from "./derived/derive";
export { extractOverlapping, intersectCoordinates, subset } from "./select/overlap";

export { cubeToCode } from "./display/code";
export { cubeToXml } from "./display/cubeml";
export type { XmlOptions } from "./display/cubeml";
export { dump } from "./display/dump";
export { cubeToHtml } from "./display/html";
export { cubeFromJson, cubeToJson } from "./json/cube-json";

export * from "./deprecated";
