import { withoutIdentity } from "@grib/model";
import type { Cube, CubeInit } from "@grib/model";

/** Codes that say who made the data, and on what surface it is, but not what it is. */
const NOT_OF_PARAMETER =
  /^GRIB_(centre|subCentre|class|stream|dataType|system|method|experimentVersionNumber|typeOfLevel|typeOf(First|Second)FixedSurface|typeOf(ProcessedData|GeneratingProcess)|generatingProcessIdentifier|significanceOfReferenceTime|productionStatusOfProcessedData)$/;
const OF_LEVEL = /^GRIB_(typeOfLevel|typeOf(First|Second)FixedSurface|level|pv|NV)$|^level$/;

/** The entries that all the records have alike. */
function shared<Value>(records: readonly Readonly<Record<string, Value>>[]): Record<string, Value> {
  const isShared = ([key, value]: [string, Value]): boolean =>
    records.every((record) => String(record[key]) === String(value));
  return Object.fromEntries(Object.entries(records[0]).filter(isShared));
}

function filtered<Value>(record: Readonly<Record<string, Value>>, keeps: (key: string) => boolean) {
  return Object.fromEntries(Object.entries(record).filter(([key]) => keeps(key)));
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
  const attributes = filtered(
    shared(sources.map((source) => withoutIdentity(source).attributes)),
    (key) => !/^(units_metadata|positive|bin_edges)$/.test(key),
  );
  const files = [...new Set(sources.flatMap(({ origin }) => origin?.files ?? []))];
  return withoutIdentity(domain, {
    cellMethods: [],
    codes: filtered(shared(sources.map(({ codes }) => codes)), (key) => NOT_OF_PARAMETER.test(key)),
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
    codes: { ...cube.codes, GRIB_typeOfLevel: "surface", GRIB_typeOfFirstFixedSurface: 1 },
  });
}

/** Forgets what codes and attributes say of a cube's level, once a coordinate says otherwise. */
export function withoutLevelCodes(cube: Cube): Cube {
  const keeps = (key: string): boolean => !OF_LEVEL.test(key);
  return cube.with({
    codes: filtered(cube.codes, keeps),
    attributes: filtered(cube.attributes, keeps),
  });
}
