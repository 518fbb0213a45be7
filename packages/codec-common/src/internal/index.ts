// The parts that the two editions are built from. Any release may change them.
// Bundlers split code by built file, so what reading does not need has entry points of its own.

export { decodeGrib } from "../framing/decode";
export type { Scan } from "../framing/field";
export type { Span } from "../framing/window";
export { joinBytes } from "../framing/extract";
export { GribField } from "../framing/field";
export { GRIB1, GRIB2 } from "../framing/formats";
export { fromHex, geometryOf, GridSection, GridSections, toHex } from "../framing/grid-section";
export { checkEndMarker, checkLength, misfitSection, START_MARKER } from "../framing/markers";
export { scanGrib } from "../framing/scan";
export { checkBitmapSize, checkDataSize } from "../framing/sizes";
export { finishStepsNow, waitFor, Window } from "../framing/window";
export type { Steps } from "../framing/window";

export { checkDirection, checkLatitudes, isEven, spread, stepOf } from "../grids/axes";
export { conicGeometry } from "../grids/conic";
export { gaussianGeometry } from "../grids/gaussian";
export { earthOf, storedAngle, storedLongitude } from "../grids/geometry";
export type { Geometry, GridReading } from "../grids/geometry";
export { latitudeLongitudeGeometry } from "../grids/latitude-longitude";
export { checkPoints, checkShape } from "../grids/limit";
export { mercatorGeometry } from "../grids/mercator";
export { meridian, readPlane, ROUNDED_METRES, writePlane } from "../grids/plane";
export { polarStereographicGeometry } from "../grids/polar-stereographic";
export { countPoints, reducedRows } from "../grids/reduced-rows";
export { rotatedGeometry } from "../grids/rotated";
export { directions, scanningModeOf, toGridOrder } from "../grids/scanning";
export { spaceViewGeometry } from "../grids/space-view";
export { spectralGeometry } from "../grids/spectral";
export type { GridOutline, GridToStore, ReadGridOptions, StoredGrid } from "../grids/stored-grid";
export { componentFlag, gridTypeOf, listGridTypes, readTemplate } from "../grids/template";
export type { GridTemplate, RowList, TemplateKeys } from "../grids/template";

export { fromIbm, toIbm } from "../layout/ibm-float";
export { ascii, ibm, ieee, orMissing, raw, repeat, signed, unsigned } from "../layout/keys";
export type { FixedKey } from "../layout/keys";
export { listLayout, readLayout, writeLayout } from "../layout/layout";
export type { Key, Layout, ValuesOf } from "../layout/layout";

export { isTotal } from "../meaning/accumulation";
export { ECMWF } from "../meaning/centres";
export { describeProduct, meaningsOn } from "../meaning/describe";
export type { Meaning, ProductContext } from "../meaning/describe";
export type { Product } from "../meaning/product";
export { axisOf, named } from "../meaning/partial-metadata";
export type { PartialMetadata } from "../meaning/partial-metadata";
export { groupKey, numberKey, readScaled, shiftDecimal, writeScaled } from "../meaning/header-keys";
export { describeLevel, isNcepSurface, levelNamed, listLevel } from "../meaning/level-names";
export type { ListedLevel } from "../meaning/level-names";
export { PRODUCER_KEYS } from "../meaning/producer";
export { isDeterministic } from "../meaning/streams";
export {
  methodOfStatistic,
  STATISTIC,
  statisticOfMethod,
  statisticOfStepType,
} from "../meaning/statistics";
export {
  EDITION_1_ONLY,
  impliedLevel,
  levelOf,
  NO_SURFACE,
  readLevelKeys,
  surface,
  writeLevelKeys,
} from "../meaning/surfaces";
export type { Level } from "../meaning/surfaces";
export {
  after,
  between,
  dateOf,
  DAY,
  HOUR,
  instantAt,
  monthAround,
  seconds,
  secondsOf,
  SHARED_TIME_UNITS,
  timeMethod,
  times,
  unknownTiming,
} from "../meaning/timing";
export type { Times, TimeUnits, Timing } from "../meaning/timing";

export { countPresent, expandBitmap, fieldPart } from "../packings/bitmap";
export { BitReader, bitsFor, BitWriter, requireBits } from "../packings/bits";
export {
  checkGroupCount,
  readDifferencing,
  readList,
  readSecondOrderGroups,
  unpackGrouped,
} from "../packings/groups";
export {
  checkLinear,
  linearOf,
  linearOrConstant,
  precisionOf,
  unpackIeee,
  unpackSimple,
} from "../packings/linear";
export type { Linear, Scaling } from "../packings/linear";
export type {
  FieldGeometry,
  FieldPacking,
  PackingOutline,
  PackingResult,
  Truncation,
} from "../packings/packing";
export { presentInRows, reverseOddRows } from "../packings/rows";

export { unrepresentable } from "../writing/unrepresentable";
