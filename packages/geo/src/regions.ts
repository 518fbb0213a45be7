import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { Pair } from "./projections/projection";

/** A named part of the Earth. */
export interface Region {
  readonly name: string;
  /**
   * Each polygon is an outline and then its holes, as `[longitude, latitude]` in degrees. Edges are
   * straight in those two, and longitudes run on past 180 where a ring crosses the date line.
   */
  readonly polygons: readonly (readonly (readonly Pair[])[])[];
}

/** Options of `geoJsonRegions`. */
export interface GeoJsonOptions extends WarningOptions {
  /** The property that names a feature. Default: `name` in any case, else the feature's `id`. */
  readonly nameProperty?: string;
}

type Json = Readonly<Record<string, unknown>>;

const NO_AREA = ["Point", "MultiPoint", "LineString", "MultiLineString"];
const MAX_NESTING = 16;

function throwInvalidRegion(where: string, reason: string): never {
  throw new GribError("syntax", `${where} ${reason}`);
}

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function listOf(value: unknown, where: string, what: string): readonly unknown[] {
  return Array.isArray(value) ? value : throwInvalidRegion(where, `needs a list of ${what}`);
}

function positionOf(value: unknown, where: string): Pair {
  const [x, y] = listOf(value, where, "[longitude, latitude] pairs in each ring");
  if (typeof x !== "number" || typeof y !== "number") {
    throwInvalidRegion(
      where,
      `has the position ${JSON.stringify(value).slice(0, 60)}, which is not two numbers`,
    );
  }
  if (!(Math.abs(x) <= 720 && Math.abs(y) <= 90.001)) {
    throwInvalidRegion(
      where,
      `has the position [${x}, ${y}]. GeoJSON gives longitude, then latitude, in degrees`,
    );
  }
  return [x, y];
}

/** The turns to add after an edge. RFC 7946 wants rings cut at the date line, but few people do so. */
function turnsAfter(from: number, to: number, where: string, options: WarningOptions): number {
  const jump = Math.abs(to - from);
  const isCut = (Math.abs(from) === 180 || Math.abs(to) === 180) && jump <= 270;
  if (jump <= 180 || jump >= 360 - 1e-6 || isCut) return 0;
  const edge = `${where} has an edge from longitude ${from} to ${to}`;
  if (jump <= 270) {
    const reason = `${edge}, which could go either way round. Add a position part of the way along`;
    throw new GribError("ambiguous", reason);
  }
  const message = `${edge}, which is taken the short way round. For the long way, add positions along it`;
  options.onWarning?.({ code: "short-way-round", message });
  return Math.sign(from - to);
}

function ringOf(value: unknown, where: string, options: WarningOptions): Pair[] {
  const given = listOf(value, where, "positions in each ring").map((at) => positionOf(at, where));
  if (given.length < 3) throwInvalidRegion(where, "has a ring of fewer than three positions");
  let turns = 0;
  const ring = [...given, given[0]].map(([x, y], i): Pair => {
    if (i > 0) turns += turnsAfter(given[i - 1][0], x, where, turns === 0 ? options : {});
    return [x + 360 * turns, y];
  });
  if (Math.abs(turns) > 1)
    throwInvalidRegion(where, "has a ring that goes round the Earth more than once");
  if (turns === 0) return ring;
  // A ring that goes once round the Earth encloses the nearer pole.
  const pole = given.reduce((sum, [, y]) => sum + y, 0) < 0 ? -90 : 90;
  return [...ring, [ring[0][0] + 360 * turns, pole], [ring[0][0], pole], ring[0]];
}

function polygonsOf(
  geometry: unknown,
  where: string,
  options: WarningOptions,
  depth = 0,
): Pair[][][] {
  if (geometry === null) return [];
  if (!isObject(geometry) || depth > MAX_NESTING)
    throwInvalidRegion(where, "has no geometry that can be read");
  const { type, coordinates } = geometry;
  if (type === "GeometryCollection") {
    const parts = listOf(geometry.geometries, where, "geometries");
    return parts.flatMap((part) => polygonsOf(part, where, options, depth + 1));
  }
  if (NO_AREA.some((name) => name === type)) return [];
  if (type !== "Polygon" && type !== "MultiPolygon") {
    throwInvalidRegion(
      where,
      `has the type ${JSON.stringify(type)}, not Polygon, MultiPolygon, Feature or FeatureCollection`,
    );
  }
  return (type === "Polygon" ? [coordinates] : listOf(coordinates, where, "polygons"))
    .map((rings) => listOf(rings, where, "rings").map((ring) => ringOf(ring, where, options)))
    .filter((rings) => rings.length > 0);
}

function nameOf(feature: Json, number: number, { nameProperty }: GeoJsonOptions): string {
  const properties = isObject(feature.properties) ? feature.properties : {};
  const keys = Object.keys(properties);
  if (nameProperty !== undefined && !keys.includes(nameProperty)) {
    const reason = `feature ${number} has no property ${nameProperty}; it has ${keys.join(", ") || "none"}`;
    throw new GribError("not-found", reason);
  }
  const key = nameProperty ?? keys.find((each) => each.toLowerCase() === "name");
  const name = [key && properties[key], feature.id].find((each) => each === 0 || each);
  return String(typeof name === "string" || typeof name === "number" ? name : number);
}

/** GeoJSON from before RFC 7946 can name another reference system. */
function checkSystem({ crs }: Json): void {
  const name = isObject(crs) && isObject(crs.properties) ? crs.properties.name : undefined;
  if (typeof name !== "string" || /(CRS:?8[34]|\b(4326|4258|4269|4283|4979|7844))$/i.test(name))
    return;
  const reason = `the positions are in ${name}. Export them as longitude and latitude (EPSG:4326)`;
  throw new GribError("unsupported", reason);
}

/** The regions of a parsed GeoJSON geometry, feature or collection: one for each feature. */
export function geoJsonRegions(geoJson: unknown, options: GeoJsonOptions = {}): Region[] {
  if (!isObject(geoJson))
    throwInvalidRegion("GeoJSON", "is an object with a type, such as FeatureCollection");
  checkSystem(geoJson);
  const isCollection = geoJson.type === "FeatureCollection";
  const features = isCollection ? listOf(geoJson.features, "a collection", "features") : [geoJson];
  const all = features.map((feature, i): Region => {
    const where = isCollection ? `feature ${i + 1}` : "the GeoJSON";
    if (!isObject(feature)) throwInvalidRegion(where, "is not an object");
    const geometry = feature.type === "Feature" ? feature.geometry : feature;
    return {
      name: nameOf(feature, i + 1, options),
      polygons: polygonsOf(geometry, where, options),
    };
  });
  const regions = all.filter(({ polygons }) => polygons.length > 0);
  if (regions.length === 0) {
    throw new GribError("not-found", "the GeoJSON holds no polygon; points and lines have no area");
  }
  if (regions.length < all.length) {
    const message = `${all.length - regions.length} of ${all.length} features hold no polygon, and are left out`;
    options.onWarning?.({ code: "not-a-polygon", message });
  }
  return regions;
}
