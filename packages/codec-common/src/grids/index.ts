export { checkDirection, checkLatitudes, isEven, spread, stepOf } from "./axes";
export { chooseSection, statesGrid } from "./choose-section";
export type { SectionCodec } from "./choose-section";
export { conicGeometry } from "./conic";
export { gaussianGeometry } from "./gaussian";
export { earthOf, storedAngle, storedLongitude } from "./geometry";
export type { Geometry, GridReading, GridWriting } from "./geometry";
export { latitudeLongitudeGeometry } from "./latitude-longitude";
export { checkPoints, checkShape, MAX_POINTS } from "./limit";
export { mercatorGeometry } from "./mercator";
export { meridian, readPlane, ROUNDED_METRES, writePlane } from "./plane";
export { polarStereographicGeometry } from "./polar-stereographic";
export { countPoints, reducedRows } from "./reduced-rows";
export { rotatedGeometry } from "./rotated";
export { directions, scanningModeOf, toGridOrder } from "./scanning";
export { spaceViewGeometry } from "./space-view";
export { spectralGeometry } from "./spectral";
export type {
  GridOutline,
  GridToStore,
  GridType,
  ReadGridOptions,
  StoredGrid,
} from "./stored-grid";
export { componentFlag, gridTypeOf, listGridTypes, readTemplate } from "./template";
export type { GridTemplate, RowList, TemplateKeys } from "./template";
