// Released names that are no longer part of the everyday API. They keep working.
export {
  /** @deprecated Internal to the @grib packages. */
  type AxisReplacement,
  /** @deprecated Internal to the @grib packages. */
  cubeFromField,
  /** @deprecated Internal to the @grib packages. */
  describeCoordinate,
  /** @deprecated Internal to the @grib packages. */
  fieldOperations,
  /** @deprecated Internal to the @grib packages. */
  readField,
  /** @deprecated Internal to the @grib packages. */
  replaceAxes,
  /** @deprecated Internal to the @grib packages. */
  type SummaryRow,
  /** @deprecated Internal to the @grib packages. */
  type SummarySection,
  /** @deprecated Internal to the @grib packages. */
  summarySections,
  /** @deprecated Internal to the @grib packages. */
  withoutRanges,
} from "./internal";
