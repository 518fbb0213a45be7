import { dense, isMissing, where } from "@grib/array";
import { Coordinate, renameDimensions, timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { EPOCH_SECONDS, isValidDate, toSeconds } from "@grib/units";

const CALENDAR = "proleptic_gregorian";

/** Replaces a coordinate. If it leads an axis, that takes its new name. */
function replace(cube: Cube, old: Coordinate, changed: Coordinate): Cube {
  if (changed.name !== old.name && cube.coordinates.some(({ name }) => name === changed.name))
    return cube;
  const replaced = cube.with({
    coordinates: cube.coordinates.map((each) => (each === old ? changed : each)),
  });
  const [axis] = old.dimensions;
  const leads = old.dimensions.length === 1 && [old.name, old.varName].includes(axis);
  return leads && !cube.dimensions.includes(changed.name)
    ? renameDimensions(replaced, { [axis]: changed.name })
    : replaced;
}

function standardNameFor({
  varName = "",
  longName,
  units,
  calendar,
}: Coordinate): string | undefined {
  if (calendar && /^(valid_)?time$/.test(varName)) return "time";
  if (/^(latitude|longitude)$/.test(varName)) return varName;
  if (varName === "number") return "realization";
  if (
    /^(pressure_level|level|isobaricInhPa)$/.test(varName) &&
    /^(hPa|millibars?|mbar)$/.test(units)
  )
    return "air_pressure";
  return varName === "model_level" || longName === "model_level_number"
    ? "model_level_number"
    : undefined;
}

/** Gives the axes of both generations of file the names that they have in GRIB. */
function withStandardNames(cube: Cube): Cube {
  return cube.coordinates.reduce((current, { name }) => {
    const coordinate = current.coordinate(name);
    // ERA5-Land's monthly files label their `valid_time` as a reference time.
    if (coordinate.varName === "valid_time" && name === "forecast_reference_time") {
      const relabelled = coordinate.with({ standardName: "time", longName: "time" });
      return replace(current, coordinate, relabelled);
    }
    const standardName = coordinate.standardName ?? standardNameFor(coordinate);
    if (standardName === coordinate.standardName) return current;
    const level = standardName === "air_pressure" && {
      units: "hPa",
      attributes: { ...coordinate.attributes, positive: "down" },
    };
    return replace(current, coordinate, coordinate.with({ standardName, ...level }));
  }, cube);
}

/** Some monthly files have a `date` of numbers such as 20240301, and no time. */
function withDates(cube: Cube): Cube {
  const date = cube.findCoordinate({ varName: "date" });
  if (!date || date.isText || date.isLazy || timeCoordinate(cube)) return cube;
  const dates = Array.from(date.values, (n) => ({
    year: Math.floor(n / 10000),
    month: Math.floor(n / 100) % 100,
    day: n % 100,
  }));
  if (!dates.every((each) => isValidDate(each, CALENDAR))) return cube;
  const points = dense(
    dates.map((each) => toSeconds(each, CALENDAR)),
    date.shape,
  );
  const { dimensions } = date;
  return replace(
    cube,
    date,
    new Coordinate({
      standardName: "time",
      units: EPOCH_SECONDS,
      calendar: CALENDAR,
      points,
      dimensions,
    }),
  );
}

/** Data that is no ensemble still has a member 0. */
function withoutLoneMember(cube: Cube): Cube {
  const member = cube.findCoordinate({ varName: "number", dimensions: [] });
  const isEnsemble = Number(cube.codes.GRIB_totalNumber) > 0 || cube.codes.GRIB_dataType === "cf";
  return member && !member.isText && member.values[0] === 0 && !isEnsemble
    ? cube.withoutCoordinate(member.name)
    : cube;
}

/** Old files hold final (1) and preliminary (5) data on an axis, each missing where the other is. */
function withMergedReleases(cube: Cube, note: (code: string, message: string) => void): Cube {
  const release = cube.findCoordinate({ varName: "expver" });
  const [axis] = release?.dimensions ?? [];
  if (!release || release.isLazy || axis !== "expver") return cube;
  const versions = release.isText ? release.labels.map(Number) : [...release.values];
  const [final, preliminary] = [1, 5].map((version) => versions.indexOf(version));
  if (versions.length === 1) return cube.isel({ expver: 0 });
  if (versions.length !== 2 || final < 0 || preliminary < 0) return cube;
  const [first, second] = [final, preliminary].map((at) => cube.isel({ expver: at }));
  note("preliminary-data", "preliminary data (expver 5) fills in where there is no final data");
  return first
    .withoutCoordinate(release.name)
    .with({ data: where(isMissing(first.data), second.data, first.data) });
}

/** The axes and coordinates that the cube would have if it were read from the GRIB. */
export function withGribAxes(cube: Cube, note: (code: string, message: string) => void): Cube {
  return withMergedReleases(withoutLoneMember(withDates(withStandardNames(cube))), note);
}
