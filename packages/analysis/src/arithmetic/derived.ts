import { producerCodes, SURFACE_CODES, withoutLevel } from "@grib/codes/internal";
import { withoutIdentity } from "@grib/model";
import type { Cube, CubeInit } from "@grib/model";

/** The entries that all the records have alike. */
function shared<Value>(records: readonly Readonly<Record<string, Value>>[]): Record<string, Value> {
  const isShared = ([key, value]: [string, Value]): boolean =>
    records.every((record) => String(record[key]) === String(value));
  return Object.fromEntries(Object.entries(records[0]).filter(isShared));
}

/**
 * A new quantity on a domain. Of its sources it keeps only what all agree on and what does not name
 * a parameter. It has no cell methods but those given.
 */
export function derivedCube(
  domain: Cube,
  sources: readonly Cube[],
  changes: Partial<CubeInit>,
): Cube {
  const { units_metadata, positive, bin_edges, ...attributes } = shared(
    sources.map((source) => withoutIdentity(source).attributes),
  );
  const files = [...new Set(sources.flatMap(({ origin }) => origin?.files ?? []))];
  return withoutIdentity(domain, {
    cellMethods: [],
    codes: producerCodes(shared(sources.map(({ codes }) => codes))),
    globalAttributes: shared(sources.map(({ globalAttributes }) => globalAttributes)),
    origin: files.length > 0 ? { files } : undefined,
    ...changes,
    attributes: { ...attributes, ...changes.attributes },
  });
}

/** ECMWF files `lnsp` under model level 1, but what is made from it is at the surface. */
export function atTrueLevel(cube: Cube): Cube {
  if (cube.varName !== "lnsp" || cube.findCoordinate("model_level_number")?.size !== 1) return cube;
  const isLevel = /^(model_level_number|level_pressure|sigma)$/;
  return cube.with({
    coordinates: cube.coordinates.filter(({ name }) => !isLevel.test(name)),
    codes: { ...cube.codes, ...SURFACE_CODES },
  });
}

/** Forgets what codes and attributes say of a cube's level, once a coordinate says otherwise. */
export function withoutLevelCodes(cube: Cube): Cube {
  return cube.with({ codes: withoutLevel(cube.codes), attributes: withoutLevel(cube.attributes) });
}
