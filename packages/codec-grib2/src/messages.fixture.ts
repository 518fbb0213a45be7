import { decodeGrib } from "@grib/codec-common";
import { joinBytes } from "@grib/codec-common/internal";
import { Coordinate, Cube, cubesFromFields, gridDomain } from "@grib/model";
import { encode } from "./encode";
import { decode, edition2, grib2 } from "./format";

export const GRID = {
  kind: "rectilinear",
  crs: { kind: "latitude_longitude" },
  x: Float64Array.of(350, 360, 370, 380),
  y: Float64Array.of(60, 50, 40),
};
export const VALUES = Array.from({ length: 12 }, (_, i) => i + 1);

export function message({
  parameter = [0, 0, 0],
  template,
  values = VALUES,
  date = "2020-01-01",
  pv,
  ...keys
} = {}) {
  return encode({
    grid: GRID,
    values,
    date,
    parameter,
    template,
    keys,
    pv,
    producer: { centre: 7 },
  });
}

/** The keys of one range of hours, which ends at the given hour of January 2020. */
export function interval(statistic, length, endHour, more = {}) {
  return {
    yearOfEndOfOverallTimeInterval: 2020,
    monthOfEndOfOverallTimeInterval: 1,
    dayOfEndOfOverallTimeInterval: 1 + Math.floor(endHour / 24),
    hourOfEndOfOverallTimeInterval: endHour % 24,
    minuteOfEndOfOverallTimeInterval: 0,
    secondOfEndOfOverallTimeInterval: 0,
    numberOfTimeRange: 1,
    numberOfMissingInStatisticalProcess: 0,
    timeRanges: [
      {
        typeOfStatisticalProcessing: statistic,
        typeOfTimeIncrement: 2,
        indicatorOfUnitForTimeRange: 1,
        lengthOfTimeRange: length,
        indicatorOfUnitForTimeIncrement: 255,
        timeIncrement: 0,
        ...more,
      },
    ],
  };
}

export async function cubesOf(messages, options = {}) {
  return cubesFromFields(
    await decodeGrib(joinBytes(await Promise.all(messages)), [edition2], options),
    options,
  );
}

/** Saves cubes, and gives the bytes, the fields read back, the summary and the warnings. */
export async function saved(cubes, options = {}) {
  const [pieces, warnings] = [[], []];
  const sink = { name: "out", write: async (bytes) => void pieces.push(bytes.slice()) };
  const written = await grib2.write(cubes, sink, {
    ...options,
    onWarning: (w) => warnings.push(w),
  });
  const bytes = joinBytes(pieces);
  return { bytes, fields: await decode(bytes), written, warnings };
}

export function scalar(standardName, points, units, more = {}) {
  return new Coordinate({ standardName, points, units, dimensions: [], ...more });
}

export const FEBRUARY = scalar("time", 14.5, "days since 2020-02-01", { bounds: [0, 29] });

/** A cube as another format would give it. */
export function cubeOf({ coordinates = [FEBRUARY], values = VALUES, ...metadata }) {
  const domain = gridDomain(GRID);
  const leading = coordinates.filter(
    (coordinate) => coordinate.dimensions.length > 0 && coordinate.role !== "auxiliary",
  );
  const count = leading.reduce((product, { size }) => product * size, 1);
  return new Cube({
    ...metadata,
    data: Float64Array.from(new Array(count).fill(values).flat()),
    shape: [...leading.map(({ size }) => size), ...domain.shape],
    dimensions: [...leading.map(({ dimensions }) => dimensions[0]), ...domain.dimensions],
    coordinates: [...coordinates, ...domain.coordinates],
  });
}
