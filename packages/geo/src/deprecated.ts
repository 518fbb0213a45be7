// Released names that are no longer part of the everyday API. They keep working.
export {
  /** @deprecated Internal to the @grib packages. */
  DEGREE,
  /** @deprecated Internal to the @grib packages. */
  isAngular,
} from "./internal";
