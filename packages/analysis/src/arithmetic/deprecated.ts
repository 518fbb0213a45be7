// Released names that have moved.
export {
  /** @deprecated Import it from `@grib/analysis/binning`. */
  binned,
  /** @deprecated Import it from `@grib/analysis/binning`. */
  histogram,
  /** @deprecated Import it from `@grib/analysis/binning`. */
  type BinAxis,
  /** @deprecated Import it from `@grib/analysis/binning`. */
  type BinnedOptions,
  /** @deprecated Import it from `@grib/analysis/binning`. */
  type HistogramOptions,
  /** @deprecated Import it from `@grib/analysis/binning`. */
  digitize,
  /** @deprecated Import it from `@grib/analysis/binning`. */
  equalBins,
  /** @deprecated Import it from `@grib/analysis/binning`. */
  uniqueValues,
  /** @deprecated Import it from `@grib/analysis/binning`. */
  type Bins,
} from "../binning";
export {
  /** @deprecated Import it from `@grib/analysis/vertical`. */
  levelHeight,
  /** @deprecated Import it from `@grib/analysis/vertical`. */
  type HeightOptions,
  /** @deprecated Import it from `@grib/analysis/vertical`. */
  levelPressure,
  /** @deprecated Import it from `@grib/analysis/vertical`. */
  type Support,
  /** @deprecated Import it from `@grib/analysis/vertical`. */
  toLevels,
  /** @deprecated Import it from `@grib/analysis/vertical`. */
  verticalDimension,
  /** @deprecated Import it from `@grib/analysis/vertical`. */
  type LevelOptions,
} from "../vertical";
export {
  /** @deprecated Import it from `@grib/analysis/weather`. */
  relativeHumidity,
  /** @deprecated Import it from `@grib/analysis/weather`. */
  windDirection,
  /** @deprecated Import it from `@grib/analysis/weather`. */
  windSpeed,
} from "../weather";
export {
  /** @deprecated Import it from `@grib/model`. */
  cubesNamed,
} from "@grib/model";
