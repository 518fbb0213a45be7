import { scanGrib } from "@grib/codec-common";
import type { GribReadOptions } from "@grib/codec-common";
import { edition1 } from "@grib/codec-grib1";
import { edition2 } from "@grib/codec-grib2";
import type { ByteSource, Field } from "@grib/model";

export { grib1 } from "@grib/codec-grib1";
export { grib2 } from "@grib/codec-grib2";

/** The fields of either edition, or of both in one file. */
export function scanBothEditions(
  source: ByteSource,
  options?: GribReadOptions,
): AsyncIterable<readonly Field[]> {
  return scanGrib(source, [edition1, edition2], options);
}
