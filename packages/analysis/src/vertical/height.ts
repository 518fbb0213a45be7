import { broadcastTo, dense, elementwise, fromOperation, lazy } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { GribError, unsuitable } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { cellLimits, convertUnits, derivedCoordinates } from "@grib/model";
import type { Cube } from "@grib/model";
import { requireGridPoints } from "../arithmetic/calculate";
import { derivedCube } from "../arithmetic/derived";
import { shortName } from "../shared/short-name";
import { hydrostaticOperation } from "./hydrostatic";
import { hybridTerms, pressuresOf, spread } from "./pressure";
import { findField, HUMIDITY, OROGRAPHY, requireField, TEMPERATURE } from "./support";
import type { Support } from "./support";

/** Options of `levelHeight`. */
export interface HeightOptions extends WarningOptions {
  /** Default: `sea`. */
  readonly above?: "sea" | "ground";
}

/** Checks that the layers reach the ground with no gap, and finds which end is there. */
function columnOf(cube: Cube): { axis: number; endsAtGround: boolean } {
  const throwIncomplete = (reason: string): never => {
    throw new GribError(
      "incomplete",
      `the heights of ${shortName(cube)} are added up from the ground, but ${reason}`,
    );
  };
  const { terms: named = {} } =
    cube.formulas.find(({ standardName }) => /sigma/.test(standardName)) ?? {};
  const stated = [named.ap ?? named.a, named.b ?? named.sigma].flatMap((name) =>
    name ? cube.coordinate(name) : [],
  );
  const terms = stated.length > 0 ? stated : hybridTerms(cube);
  const sigma = terms?.at(-1);
  if (!terms || !sigma?.bounds) return throwIncomplete("it has no hybrid levels with bounds");
  if (sigma.dimensions.length !== 1) return throwIncomplete("it has no axis of levels");
  const { upper } = cellLimits(sigma);
  const endsAtGround = upper[upper.length - 1] > upper[0];
  if (Math.abs(upper[endsAtGround ? upper.length - 1 : 0] - 1) > 1e-6)
    throwIncomplete("the lowest model level is absent");
  for (const { boundValues: bounds = [], size } of terms) {
    const meets = (i: number): boolean =>
      [0, 1].some(
        (side) =>
          Math.abs(bounds[2 * i + side] - bounds[2 * i - 1 - side]) <=
          1e-6 * Math.abs(bounds[2 * i + side]),
      );
    for (let i = 1; i < size; i++)
      if (!meets(i)) throwIncomplete("some levels in between are absent");
  }
  return { axis: cube.dimensions.indexOf(sigma.dimensions[0]), endsAtGround };
}

function hydrostatic(cube: Cube, support: Support, { onWarning }: WarningOptions): LazyArray {
  const column = columnOf(cube);
  const { halves } = pressuresOf(cube, support);
  if (!halves) throw unsuitable(`the half levels of ${shortName(cube)} are unknown`);
  const temperature = requireField(cube, support, TEMPERATURE);
  const humidity = findField(cube, support, HUMIDITY);
  if (!humidity) {
    const message =
      "no specific humidity (q) was given, so heights are for dry air: up to 1% too low";
    onWarning?.({ code: "dry-air", message });
  }
  const inputs = [temperature, humidity ?? broadcastTo(lazy(dense(0)), cube.shape), ...halves];
  const chunks = temperature.chunks.with(column.axis, [cube.shape[column.axis]]);
  return fromOperation(hydrostaticOperation, column, {
    dtype: "float64",
    shape: cube.shape,
    chunks,
    inputs,
  });
}

/** Heights in metres on a cube's axes, and whether they are geopotential. */
export function heightsOf(
  cube: Cube,
  support: Support,
  options: HeightOptions,
): { data: LazyArray; isGeopotential?: boolean } {
  const { above = "sea" } = options;
  if (above !== "sea" && above !== "ground") {
    throw new GribError(
      "invalid-argument",
      `heights are above sea or ground, not ${String(above)}`,
    );
  }
  requireGridPoints(cube);
  const metres = (name: string): LazyArray | undefined => {
    const found = cube.findCoordinate(name);
    return found && spread(cube, convertUnits(found, "m"));
  };
  const own = cube.formulas.find(({ terms }) => terms.orog)?.terms.orog ?? "surface_altitude";
  const ground = (): LazyArray => metres(own) ?? requireField(cube, support, OROGRAPHY);
  const fromSea = (data: LazyArray) =>
    above === "sea" ? data : elementwise("subtract", data, ground());
  const fromGround = (data: LazyArray) =>
    above === "sea" ? elementwise("add", data, ground()) : data;

  const derived = derivedCoordinates(cube).find(({ name }) => name !== "air_pressure");
  const altitude = derived ? spread(cube, convertUnits(derived, "m")) : metres("altitude");
  if (altitude) return { data: fromSea(altitude) };
  const [level, sigma] = [metres("level_height"), cube.findCoordinate("sigma")];
  if (level && sigma) {
    return {
      data: fromSea(
        elementwise("add", level, elementwise("multiply", spread(cube, sigma), ground())),
      ),
    };
  }
  const height = metres("height");
  if (height) return { data: fromGround(height) };
  return { data: fromGround(hydrostatic(cube, support, options)), isGeopotential: true };
}

/**
 * The height of each point of a cube, in m. Hybrid pressure levels are integrated hydrostatically,
 * which needs `t`, `q`, `sp` or `lnsp`, and for heights above the sea the orography, in `support`.
 */
export function levelHeight(cube: Cube, support: Support = [], options: HeightOptions = {}): Cube {
  const { data, isGeopotential } = heightsOf(cube, support, options);
  const fromSea = isGeopotential ? ["geopotential_height", "gh"] : ["altitude", "alt"];
  const [standardName, varName] = options.above === "ground" ? ["height", "h"] : fromSea;
  return derivedCube(cube, [cube], { standardName, varName, units: "m", data });
}
