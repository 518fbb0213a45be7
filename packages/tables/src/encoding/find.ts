import { cfgribName } from "../cfgrib";
import { levelKeys, STATISTIC } from "../parameters/conditions";
import { grib2Parameter, loadGrib2Parameters } from "../parameters/grib2";
import { defined, isLocalCode, userParameter } from "../parameters/naming";
import type { ImpliedLevel, Parameter, TableOptions } from "../parameters/parameter";
import {
  ECMWF,
  everyEcmwfGrib1Table,
  everyWmoGrib2Table,
  grib1Rows,
  localGrib2Rows,
  namePairs,
} from "../storage/load";
import { allRows, type Rows } from "../storage/rows";
import type { Grib1Row, Grib2Row } from "../storage/schema";
import type { ParameterQuery } from "./encoding";
import { ecmwfEntry, entryParameter, grib1Entries } from "./grib1-rows";

// The Climate Data Store's names for these. Others, such as `r2`, are too often something else.
const NETCDF_NAMES = new Map(
  ["2t", "2d", "10u", "10v", "100u", "100v", "10si", "10fg", "ci"].map((name) => [
    cfgribName(name),
    name,
  ]),
);

const HEIGHT_ABOVE_GROUND = 103;
const NO_CENTRE = 255;

function fromGrib1(rows: Rows<Grib1Row>, centre?: number): Parameter[] {
  return grib1Entries(rows, centre).map(entryParameter);
}

function fromGrib2(rows: Rows<Grib2Row>, owner?: number): Parameter[] {
  const isLegacy = ([, row]: [string, Grib2Row]) => Number(row[4]?.tier === "legacy");
  return allRows(rows)
    .sort((a, b) => isLegacy(a) - isLegacy(b))
    .map(([key, row]) => {
      const [discipline, category, number] = key.split("/").map(Number);
      const centre = isLocalCode([discipline, category, number]) ? owner : undefined;
      return grib2Parameter(defined({ edition: 2, centre, discipline, category, number }), row);
    });
}

/** Every table in order of preference, each loaded only once it is reached. */
async function* everyTable(centre: number | undefined): AsyncGenerator<Parameter[]> {
  yield fromGrib1(await grib1Rows(ECMWF, 128), ECMWF);
  for (const rows of await everyWmoGrib2Table()) yield fromGrib2(rows);
  if (centre !== undefined && centre !== ECMWF) {
    yield fromGrib2(await localGrib2Rows(centre), centre);
    yield fromGrib1(await grib1Rows(centre, 0), centre);
  }
  for (const rows of await everyEcmwfGrib1Table()) yield fromGrib1(rows, ECMWF);
  yield fromGrib2(await localGrib2Rows(ECMWF), ECMWF);
  yield fromGrib1(await grib1Rows(undefined, 0));
}

/** The first match, unless a later one also has the units that were asked for. */
async function scan(
  { centre, units }: ParameterQuery,
  matches: (parameter: Parameter) => boolean,
): Promise<Parameter | undefined> {
  let first: Parameter | undefined;
  for await (const parameters of everyTable(centre)) {
    const found = parameters.filter(matches);
    const exact = found.find((parameter) => units === undefined || parameter.units === units);
    if (exact) return exact;
    first ??= found.at(0);
  }
  return first;
}

async function byParamId(paramId: number, query: ParameterQuery): Promise<Parameter | undefined> {
  const entry = await ecmwfEntry(paramId);
  if (entry?.row[4]?.wmo) return entryParameter(entry);
  return scan(query, (parameter) => parameter.paramId === paramId);
}

function heightLevel(height: number): ImpliedLevel {
  let scaleFactor = 0;
  const scaled = () => height * 10 ** scaleFactor;
  // To the millimetre, which also absorbs the rounding of a height that was stored as float32.
  while (scaleFactor < 3 && Math.abs(scaled() - Math.round(scaled())) > 1e-4) scaleFactor += 1;
  return { first: { type: HEIGHT_ABOVE_GROUND, scaleFactor, scaledValue: Math.round(scaled()) } };
}

async function byStandardName(name: string, query: ParameterQuery): Promise<Parameter | undefined> {
  const height = query.height === undefined ? undefined : heightLevel(query.height);
  for (const [key, pair] of allRows(await namePairs())) {
    const standardName = new Map(Object.entries(pair.aliases ?? {})).get(name) ?? name;
    if (standardName !== pair.name && standardName !== pair.amount) continue;
    const [discipline, parameterCategory, parameterNumber] = key.split("/").map(Number);
    const level = height ?? pair.level;
    const identify = await loadGrib2Parameters({ centre: NO_CENTRE, discipline });
    const statistic = standardName === pair.amount ? 1 : undefined;
    const keys = { ...levelKeys(level), [STATISTIC]: statistic };
    const parameter = identify({ ...keys, parameterCategory, parameterNumber });
    return defined({ ...parameter, standardName, level });
  }
  const found = await scan({ centre: query.centre }, (other) => other.standardName === name);
  return found && height ? { ...found, level: height } : found;
}

/** Tries the user's table, and then each member of the query in turn. */
export async function findParameter(
  query: ParameterQuery,
  { userTable = [] }: TableOptions = {},
): Promise<Parameter | undefined> {
  const { paramId, standardName, shortName } = query;
  const entry =
    userTable.find((entry) => entry.shortName === shortName) ??
    userTable.find((entry) => standardName !== undefined && entry.standardName === standardName);
  if (entry) return userParameter(entry);

  const numbered = paramId === undefined ? undefined : await byParamId(paramId, query);
  if (numbered) return numbered;
  const named = standardName ? await byStandardName(standardName, query) : undefined;
  if (named || !shortName) return named;
  const name = NETCDF_NAMES.get(shortName) ?? shortName;
  const found = await scan(query, (parameter) => parameter.shortName === name);
  // The data says that it is another quantity than the one that goes by this short name.
  const contradicts = found?.standardName && standardName && found.standardName !== standardName;
  return contradicts ? undefined : found;
}
