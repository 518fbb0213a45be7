// What is known of GRIB before any of its code is loaded. Any release may change it.

export { joinBytes } from "../framing/extract";
export { GRIB1, GRIB2 } from "../framing/formats";
export { looksLikeGrib } from "../framing/markers";
