import { isCyclic, isLatitude, isLongitude } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { timeScale } from "@grib/units";
import { VECTOR } from "../framing/extra-data";
import type { PpHeader } from "../framing/header";
import { decimal } from "../framing/words";
import { EARTH_RADIUS } from "../meaning/grid";
import { AXIS, DAYS_TO_1970, sectionAxes } from "../meaning/section-axes";
import { isNamed, toUnits, unrepresentable } from "./view";

/** A vector of extra data, with its code. */
export type Vector = readonly [code: number, content: Float64Array | string];

/** The two axes of a cube's fields, as PP states them. */
export interface StoredGrid {
  /** The cube's axes that each field covers: rows, then columns. A scalar coordinate adds none. */
  readonly dimensions: readonly string[];
  readonly words: Partial<PpHeader>;
  readonly vectors: readonly Vector[];
  /** The coordinates that these state. */
  readonly stated: readonly Coordinate[];
  readonly isRotated: boolean;
}

interface Side {
  readonly code: number;
  readonly coordinate: Coordinate;
}

function codeOf(coordinate: Coordinate): number | undefined {
  if (coordinate.isText || coordinate.dimensions.length > 1) return undefined;
  if (isNamed(coordinate, "grid_latitude") || isLatitude(coordinate)) return AXIS.latitude;
  if (isNamed(coordinate, "grid_longitude") || isLongitude(coordinate)) return AXIS.longitude;
  if (isNamed(coordinate, "air_pressure")) return 1;
  if (coordinate.calendar === "360_day" && isNamed(coordinate, "time")) return AXIS.days360;
  return [...sectionAxes()].find(([, { name }]) => isNamed(coordinate, name))?.[0];
}

/** Latitude by longitude where the cube has both, and otherwise a section along its last two axes. */
function chooseSides(cube: Cube): [y: Side, x: Side] {
  const sides = cube.coordinates.flatMap((coordinate) => {
    const code = codeOf(coordinate);
    return code === undefined ? [] : [{ code, coordinate }];
  });
  const [y, x] = [AXIS.latitude, AXIS.longitude].map((wanted) => {
    const all = sides.filter(({ code }) => code === wanted);
    return all.find(({ coordinate }) => coordinate.dimensions.length > 0) ?? all.at(0);
  });
  if (y && x && !y.coordinate.dimensions.some((name) => x.coordinate.dimensions.includes(name)))
    return [y, x];
  const [rows, columns] = [-2, -1].map((axis) => {
    const name = cube.dimensions.at(axis);
    const along = sides.filter(
      ({ coordinate }) => name !== undefined && coordinate.dimensions[0] === name,
    );
    return (
      along.find(({ coordinate }) => coordinate.name === name) ??
      along.find(({ coordinate }) => coordinate.role !== "auxiliary" && !(x && y))
    );
  });
  if (rows && columns && rows.code !== columns.code) return [rows, columns];
  throw unrepresentable(
    "PP holds rows and columns of latitude and longitude, plain or rotated, or a cross-section " +
      `on axes that it has codes for; the axes here are (${cube.dimensions.join(", ")}). Regrid it, or save as netCDF`,
  );
}

function unitsOf({ code, coordinate }: Side): (value: number) => number {
  if (code === AXIS.days360) {
    const scale = timeScale(coordinate.units, "360_day");
    return (value) => scale.toSeconds(value) / 86_400 + DAYS_TO_1970;
  }
  const isAngle = code === AXIS.latitude || code === AXIS.longitude;
  if (isAngle)
    return toUnits(coordinate, /^(degree|unknown)/.test(coordinate.units) ? undefined : "degrees");
  return toUnits(coordinate, sectionAxes().get(code)?.units);
}

function edgesOf({ boundValues, bounds }: Coordinate): Float64Array[] {
  if (!boundValues || bounds?.shape.at(-1) !== 2) return [];
  return [0, 1].map((edge) => boundValues.filter((_, i) => i % 2 === edge));
}

/** A zeroth point and a step where 32 bits of each give every point, and otherwise a vector. */
function storeSide(side: Side, name: "x" | "y") {
  const convert = unitsOf(side);
  const points = side.coordinate.values.map(convert);
  const edges = edgesOf(side.coordinate).map((edge) => edge.map(convert));
  if (side.code === AXIS.days360 && points.some((day) => Math.abs(Math.fround(day) - day) > 1e-6)) {
    throw unrepresentable(
      "32 bits cannot hold its times as days since year 0, as a PP time series needs",
    );
  }
  const last = points.length - 1;
  const step = decimal(Math.fround((points[last] - points[0]) / last));
  const zeroth = decimal(Math.fround(points[0] - step));
  const noise = Math.min(
    Math.abs(step) / 100,
    2 ** -22 * Math.max(Math.abs(points[0]), Math.abs(points[last])),
  );
  const isRegular =
    [AXIS.latitude, AXIS.longitude, AXIS.site].some((code) => code === side.code) &&
    step !== 0 &&
    points.every((point, i) => Math.abs(zeroth + step * (i + 1) - point) <= noise);
  const bounds = edges.map((edge, i): Vector => [
    VECTOR[`${name}${i ? "Upper" : "Lower"}Bounds`],
    edge,
  ]);
  if (isRegular) return { zeroth, step, vectors: bounds };
  return { zeroth: 0, step: 0, vectors: [[VECTOR[name], points] as const, ...bounds] };
}

/** The region and the name of each site of a time series. */
function storeSites(cube: Cube, { coordinate: site }: Side) {
  const along = cube.coordinates.filter(
    ({ dimensions }) => dimensions.join() === site.dimensions.join(),
  );
  const limits = [
    [AXIS.latitude, VECTOR.lowerYDomain, VECTOR.upperYDomain],
    [AXIS.longitude, VECTOR.lowerXDomain, VECTOR.upperXDomain],
  ];
  const parts = limits.flatMap(([code, ...vectors]) => {
    const coordinate = along.find((each) => codeOf(each) === code);
    if (!coordinate) return [];
    const edges = edgesOf(coordinate);
    return {
      coordinate,
      vectors: vectors.map((vector, i): Vector => [vector, edges.at(i) ?? coordinate.values]),
    };
  });
  const names = along.find(
    (each) => each.isText && each.labels.every((label) => /^[ -~]*$/.test(label)),
  );
  if (!names) return parts;
  return [
    ...parts,
    {
      coordinate: names,
      vectors: names.labels.map((label): Vector => [VECTOR.domainTitle, label]),
    },
  ];
}

function poleOf(
  stated: readonly Coordinate[],
  warn: (text: string) => void,
): Partial<PpHeader> | undefined {
  const crs = stated.find((coordinate) => coordinate.crs)?.crs;
  const { semiMajorAxis = EARTH_RADIUS, semiMinorAxis = EARTH_RADIUS } = crs?.ellipsoid ?? {};
  if (semiMajorAxis !== EARTH_RADIUS || semiMinorAxis !== EARTH_RADIUS) {
    warn(`its figure of the Earth (PP has a sphere of ${EARTH_RADIUS} m)`);
  }
  if (crs?.kind !== "rotated_latitude_longitude") {
    const isRotated = stated.some(
      (each) => isNamed(each, "grid_latitude") || isNamed(each, "grid_longitude"),
    );
    if (isRotated)
      throw unrepresentable(
        "its grid is rotated, but its coordinates do not say where the pole is",
      );
    return undefined;
  }
  const { gridNorthPoleLatitude: bplat, gridNorthPoleLongitude: bplon } = crs;
  if (crs.northPoleGridLongitude)
    throw unrepresentable("its grid is turned about the rotated pole");
  if (bplat === 90 && bplon % 360 === 0)
    throw unrepresentable("its rotated pole, at 90°N 0°E, is how PP marks a plain grid");
  return { bplat, bplon };
}

/** LBHEM: 0 for the globe, 4 for a band that goes around it, 3 for any other area. */
function areaCode(y: Coordinate, x: Coordinate): number {
  if (x.size < 2 || !isCyclic(x)) return 3;
  const span = Math.abs(y.values[y.size - 1] - y.values[0]);
  return span + (2 * span) / (y.size - 1) > 179.99 ? 0 : 4;
}

/** Chooses a cube's rows and columns. Its coordinates of one axis or none must be in memory. */
export function storeGrid(cube: Cube, warn: (text: string) => void): StoredGrid {
  const [y, x] = chooseSides(cube);
  const isMap = y.code === AXIS.latitude && x.code === AXIS.longitude;
  const [rows, columns] = [storeSide(y, "y"), storeSide(x, "x")];
  const sites = [y, x].flatMap((side) => (side.code === AXIS.site ? storeSites(cube, side) : []));
  const stated = [y, x, ...sites].map(({ coordinate }) => coordinate);
  const pole = poleOf(stated, warn);
  return {
    dimensions: [...y.coordinate.dimensions, ...x.coordinate.dimensions],
    words: {
      lbcode: isMap ? (pole ? 101 : 1) : 10_000 + 100 * x.code + y.code,
      lbhem: isMap ? areaCode(y.coordinate, x.coordinate) : 3,
      lbrow: y.coordinate.size,
      lbnpt: x.coordinate.size,
      bzy: rows.zeroth,
      bdy: rows.step,
      bzx: columns.zeroth,
      bdx: columns.step,
      ...(pole ?? { bplat: 90, bplon: 0 }),
    },
    vectors: [columns, rows, ...sites].flatMap(({ vectors }) => vectors),
    stated,
    isRotated: pole !== undefined,
  };
}
