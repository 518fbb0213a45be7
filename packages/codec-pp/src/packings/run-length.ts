import { GribError } from "@grib/errors";
import type { Words } from "../framing/words";

/** Run-length packing: a missing-data indicator is followed by how many points it stands for. */
export function unpackRuns(
  words: Words,
  missing: number,
  output: Float32Array | Float64Array,
): void {
  let filled = 0;
  for (let at = 0; at < words.length && filled < output.length; at++) {
    const value = words.real(at);
    if (value !== missing) {
      output[filled++] = value;
      continue;
    }
    const run = ++at < words.length ? words.real(at) : NaN;
    if (!Number.isInteger(run) || run < 1 || filled + run > output.length) {
      const reason = `a run of ${run} missing values at point ${filled} does not fit a field of ${output.length}`;
      throw new GribError("damaged", reason);
    }
    output.fill(NaN, filled, (filled += run));
  }
  if (filled < output.length) {
    throw new GribError(
      "damaged",
      `the run-length data holds ${filled} of ${output.length} values`,
    );
  }
}
