import type { Crs } from "@grib/geo";
import { Coordinate } from "@grib/model";
import type { CoordinateInit, FieldDomain } from "@grib/model";
import { EPOCH_SECONDS } from "@grib/units";
import { VECTOR } from "../framing/extra-data";
import { isUnset } from "../framing/header";
import type { PpHeader } from "../framing/header";
import type { Entry } from "../framing/reader";
import { decimal } from "../framing/words";
import { named } from "./axes";
import { ZONAL_MEAN } from "./processing";
import { AXIS, DAYS_TO_1970, sectionAxes, sectionCodes } from "./section-axes";
import type { Timing } from "./timing";

/** The radius of the model's Earth, in metres. */
export const EARTH_RADIUS = 6_371_229;

/** A field's two axes. */
export interface FieldGrid {
  /** Equal for equal axes. */
  readonly key: string;
  readonly gridType: string;
  /** What longitude is called on this grid. */
  readonly longitude: string;
  readonly warning?: string;
  build(): FieldDomain;
}

type Naming = Omit<CoordinateInit, "points" | "bounds"> & { readonly name: string };
type Positions = { points: Float64Array; bounds?: Float64Array };

/** Rows or columns: the header's regular spacing, or else the codes of their vectors. */
function sideOf(h: PpHeader, side: "x" | "y") {
  const [count, zeroth, step] = side === "x" ? [h.lbnpt, h.bzx, h.bdx] : [h.lbrow, h.bzy, h.bdy];
  const isRegular = step !== 0 && !isUnset(step, h) && !isUnset(zeroth, h);
  const codes = [VECTOR[side], VECTOR[`${side}LowerBounds`], VECTOR[`${side}UpperBounds`]];
  return { count, zeroth, step, isRegular, codes };
}

function crsOf(header: PpHeader): Crs {
  const { lbcode, bplat, bplon } = header;
  const ellipsoid = { semiMajorAxis: EARTH_RADIUS, semiMinorAxis: EARTH_RADIUS };
  const isNorth = Math.abs(bplat - 90) < 1e-4 && Math.abs(bplon % 180) < 1e-4;
  const isBlank = isUnset(bplat, header) || (lbcode < 100 && bplat === 0 && bplon === 0);
  if (isNorth || isBlank) return { kind: "latitude_longitude", ellipsoid };
  const pole = { gridNorthPoleLatitude: decimal(bplat), gridNorthPoleLongitude: decimal(bplon) };
  return { kind: "rotated_latitude_longitude", ...pole, ellipsoid };
}

function angle(code: number, crs: Crs): Naming {
  const [plain, units] =
    code === AXIS.latitude ? ["latitude", "degrees_north"] : ["longitude", "degrees_east"];
  const name = crs.kind === "latitude_longitude" ? plain : `grid_${plain}`;
  return { name, standardName: name, units: name === plain ? units : "degrees", crs };
}

function vectorOf({ header, extra }: Entry, code: number, count: number): Float64Array | undefined {
  const vector = extra.vectors.get(code);
  const isWhole = vector?.length === count && !vector.some((value) => isUnset(value, header));
  return isWhole ? vector.map(decimal) : undefined;
}

function boundsOf(entry: Entry, codes: readonly number[], count: number): Float64Array | undefined {
  const [lower, upper] = codes.map((code) => vectorOf(entry, code, count));
  return (
    lower && upper && new Float64Array(2 * count).map((_, i) => (i & 1 ? upper : lower)[i >> 1])
  );
}

function positionsOf(entry: Entry, side: "x" | "y"): Positions | undefined {
  const { header } = entry;
  const { count, zeroth, step, isRegular, codes } = sideOf(header, side);
  const isZonal =
    side === "x" && header.lbcode < 10_000 && header.lbproc > 0 && header.lbproc & ZONAL_MEAN;
  const circle = isZonal && count === 1 ? Float64Array.of(0, 360) : undefined;
  const bounds = boundsOf(entry, codes.slice(1), count) ?? circle;
  if (!isRegular) {
    const only =
      count === 1 && !isUnset(zeroth, header) ? Float64Array.of(decimal(zeroth)) : undefined;
    const points = vectorOf(entry, codes[0], count) ?? only;
    return points && { points, bounds };
  }
  const [origin, spacing] = [decimal(zeroth), decimal(step)];
  const at = (index: number) => Math.round((origin + spacing * (index + 1)) * 1e10) / 1e10;
  const points = new Float64Array(count).map((_, i) => at(i));
  const hasBoxes = isZonal || header.lbcode === 2 || header.lbcode === 102;
  const boxes = () => new Float64Array(2 * count).map((_, i) => at((i >> 1) + (i & 1) - 0.5));
  return { points, bounds: bounds ?? (hasBoxes ? boxes() : undefined) };
}

/** The model's own time series give no vector: their rows divide the header's period evenly. */
function isSampled({ lbcode }: PpHeader, code: number, timing: Timing): boolean {
  return lbcode >= 30_000 && (code === AXIS.days || code === AXIS.days360) && timing.interval;
}

/** Whether time is one of a field's own two axes. */
export function hasTimeAxis(header: PpHeader, timing: Timing): boolean {
  const codes = sectionCodes(header.lbcode) ?? [];
  return codes.some((code) => code === AXIS.days360 || isSampled(header, code, timing));
}

function axisOf(
  entry: Entry,
  side: "x" | "y",
  code: number,
  timing: Timing,
): Naming & Partial<Positions> {
  const { header } = entry;
  const time = { name: "time", standardName: "time", units: EPOCH_SECONDS };
  if (isSampled(header, code, timing)) {
    const { count } = sideOf(header, side);
    const { start, end, calendar } = timing;
    const points = new Float64Array(count).map((_, i) => start + ((end - start) * i) / count);
    return { ...time, calendar, points };
  }
  const positions = positionsOf(entry, side);
  if (code === AXIS.days360) {
    const seconds = (days?: Float64Array) =>
      days?.map((day) => (Math.fround(day) - DAYS_TO_1970) * 86_400);
    return {
      ...time,
      calendar: "360_day",
      points: seconds(positions?.points),
      bounds: seconds(positions?.bounds),
    };
  }
  if (code !== AXIS.latitude && code !== AXIS.longitude) {
    return {
      ...(sectionAxes().get(code) ?? named(`section_axis_${code}`, "unknown")),
      ...positions,
    };
  }
  // Rounding to 32 bits can carry the last row just past a pole.
  const onGlobe = (y: number) => (Math.abs(y) > 90 && Math.abs(y) < 90.001 ? Math.sign(y) * 90 : y);
  const points = code === AXIS.latitude ? positions?.points.map(onGlobe) : positions?.points;
  return { ...angle(code, crsOf(header)), ...positions, points };
}

/** The name and the region of each site of a time series. */
function siteCoordinates(entry: Entry, count: number, codes: readonly number[]): Coordinate[] {
  const dimensions = ["site_number"];
  const limits = [
    [AXIS.latitude, VECTOR.lowerYDomain, VECTOR.upperYDomain],
    [AXIS.longitude, VECTOR.lowerXDomain, VECTOR.upperXDomain],
  ];
  const regions = limits.flatMap(([code, ...vectors]) => {
    const bounds = codes.includes(code) ? undefined : boundsOf(entry, vectors, count);
    if (!bounds) return [];
    const points = new Float64Array(count).map((_, i) => (bounds[2 * i] + bounds[2 * i + 1]) / 2);
    return new Coordinate({
      ...angle(code, crsOf(entry.header)),
      role: "auxiliary",
      dimensions,
      points,
      bounds,
    });
  });
  const points = [...entry.extra.domainTitles];
  if (points.length !== count) return regions;
  return [...regions, new Coordinate({ ...named("site_name", "no_unit"), dimensions, points })];
}

function buildDomain(
  entry: Entry,
  codes: readonly number[] | undefined,
  timing: Timing,
): FieldDomain {
  const shape = [entry.header.lbrow, entry.header.lbnpt];
  if (!codes) return { dimensions: ["y", "x"], shape, coordinates: [] };
  const axes = [axisOf(entry, "y", codes[1], timing), axisOf(entry, "x", codes[0], timing)];
  const coordinates = axes.flatMap(({ points, ...axis }) =>
    points ? new Coordinate({ ...axis, points }) : [],
  );
  const site = codes.indexOf(AXIS.site);
  if (site >= 0) coordinates.push(...siteCoordinates(entry, shape[1 - site], codes));
  return { dimensions: axes.map(({ name }) => name), shape, coordinates };
}

/** Reads LBCODE and the words that go with it. Nothing is allocated until `build`. */
export function gridOf(entry: Entry, timing: Timing): FieldGrid {
  const { header, extra } = entry;
  const { lbcode } = header;
  const section = sectionCodes(lbcode);
  const isMap = [1, 2, 101, 102].includes(lbcode);
  const codes = isMap
    ? [AXIS.longitude, AXIS.latitude]
    : section?.[0] === section?.[1]
      ? undefined
      : section;
  const crs = crsOf(header);
  const sides = [sideOf(header, "x"), sideOf(header, "y")];
  const sampled = codes?.map((code) => isSampled(header, code, timing)) ?? [];
  const isPlaced = sides.every(({ isRegular, count, codes: [code] }, i) => {
    return isRegular || sampled[i] || count === 1 || extra.vectors.get(code)?.length === count;
  });
  const spacing = sides.map(({ count, zeroth, step, isRegular }) =>
    isRegular || count === 1 ? [count, decimal(zeroth), decimal(step)] : count,
  );
  const period = sampled.includes(true) && [timing.start, timing.end, timing.calendar];
  const isZonal = header.lbproc > 0 && header.lbproc & ZONAL_MEAN;
  const variable = sides.every(({ isRegular }) => isRegular) ? "" : "varres_";
  const map =
    crs.kind === "latitude_longitude" ? `${variable || "regular_"}ll` : `${variable}rotated_ll`;
  const warning = !codes
    ? `grid code ${lbcode} (LBCODE) is not one that we know: its fields have no coordinates`
    : !isPlaced
      ? "some fields do not say where their rows or columns are: they have no coordinate for them"
      : undefined;
  return {
    key: JSON.stringify([isMap ? lbcode % 100 : lbcode, crs, spacing, extra.key, period, isZonal]),
    gridType: isMap ? map : section ? "cross_section" : `lbcode_${lbcode}`,
    longitude: angle(AXIS.longitude, crs).name,
    warning,
    build: () => buildDomain(entry, codes, timing),
  };
}
