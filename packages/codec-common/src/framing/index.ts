export { decodeGrib } from "./decode";
export type { DecodedField } from "./decode";
export type { Edition, GribReading, GribReadOptions, GridPositions, Scan, Span } from "./edition";
export { extractMessage, joinBytes } from "./extract";
export { GribField, isGribField } from "./field";
export { fromHex, geometryOf, GridSection, GridSections, toHex } from "./grid-section";
export {
  checkEndMarker,
  checkLength,
  END_MARKER,
  firstEdition,
  looksLikeGrib,
  misfitSection,
  START_MARKER,
} from "./markers";
export { scanGrib } from "./scan";
export { checkBitmapSize, checkDataSize } from "./sizes";
export { finishStepsNow, waitFor, Window } from "./window";
export type { Steps } from "./window";
