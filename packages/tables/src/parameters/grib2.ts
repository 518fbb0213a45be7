import {
  ECMWF,
  localGrib2Rows,
  namePairs,
  subCentreGrib2Rows,
  wmoGrib2Rows,
} from "../storage/load";
import type { Grib2Row, NamePair, Tier } from "../storage/schema";
import {
  bestMatch,
  conditionKeys,
  innermostStatistic,
  levelOf,
  qualifiers,
  STATISTIC,
  STATISTIC_NATURES,
} from "./conditions";
import { fluxSense } from "./flux-sense";
import {
  codeKey,
  defined,
  isLocalCode,
  spellCode,
  unknownParameter,
  userEntry,
  userParameter,
} from "./naming";
import type { Grib2Code, Grib2Keys, Keys, Parameter, TableOptions } from "./parameter";

/** Which edition 2 tables a message uses. */
export interface Grib2Source {
  readonly centre: number;
  readonly subCentre?: number;
  readonly discipline: number;
}

const ACCUMULATION = 1;
const LAST_OLD_VERSION = 33;
const NO_MASTER_TABLE = 255;

function chooseRow(rows: readonly Grib2Row[], keys: Keys, centre: number): Grib2Row | undefined {
  // ECMWF renamed many parameters with master table 34, and ecCodes keeps the old names for it alone.
  const isOld = centre === ECMWF && Number(keys.tablesVersion ?? 0) <= LAST_OLD_VERSION;
  const [current, other]: Tier[] = isOld ? ["old", "new"] : ["new", "old"];
  const order: (Tier | undefined)[][] = [[undefined, current], ["legacy"], [other], ["table"]];
  for (const tiers of order) {
    const candidates = rows.filter((row) => tiers.includes(row[4]?.tier));
    const row = bestMatch(candidates, keys);
    if (row) return row;
  }
  return undefined;
}

/** The parameter that a row describes, under a statistic that the row need not name. */
export function grib2Parameter(code: Grib2Code, row: Grib2Row, statistic?: number): Parameter {
  const [paramId, shortName, longName, units, details = {}] = row;
  const implied = conditionKeys(details.when);
  const accumulates = statistic === ACCUMULATION;
  const accumulated = accumulates ? details.accumulated : undefined;
  const nature = details.nature ?? STATISTIC_NATURES[innermostStatistic(implied) ?? NaN];
  return defined({
    code,
    known: true,
    paramId: paramId || undefined,
    shortName: shortName || spellCode(code),
    longName,
    units: accumulated ?? units,
    standardName: accumulated ? undefined : details.standardName,
    level: levelOf(implied),
    keys: qualifiers(implied),
    nature: nature ?? (accumulates ? "accumulation" : "instant"),
    kind: details.kind,
  });
}

function fitsLevel({ level, also }: NamePair, keys: Keys): boolean {
  if (!level) return true;
  const found = levelOf(keys);
  if (!found) return false;
  if (also?.includes(found.first.type)) return true;
  return found.first.type === level.first.type && found.second?.type === level.second?.type;
}

/** The CF name of a WMO code, provided that the field holds the code's plain quantity. */
function pairedName(
  parameter: Parameter,
  field: { keys: Keys; centre: number; rows: readonly Grib2Row[]; pairs: readonly NamePair[] },
): string | undefined {
  const bare = field.rows.find((row) => row[4]?.tier === "table");
  if (!bare || parameter.keys || typeof field.keys.probabilityType === "number") return undefined;
  const pair = field.pairs.find(
    (pair) =>
      !pair.writeOnly &&
      (!pair.sense || pair.sense === fluxSense(field.centre)) &&
      fitsLevel(pair, field.keys),
  );
  if (parameter.units === bare[3]) return pair?.name;
  return parameter.units === bare[4]?.accumulated ? pair?.amount : undefined;
}

/**
 * Loads what one discipline of one centre needs, and returns a function that identifies edition 2
 * parameters. As in ecCodes, the most specific entry wins, so 0/0/0 at 2 m is `2t`. Unlike ecCodes,
 * it never reads another centre's local code as ECMWF's, unless the sub-centre is 98.
 */
export async function loadGrib2Parameters(
  { centre, subCentre, discipline }: Grib2Source,
  { userTable }: TableOptions = {},
): Promise<(keys: Grib2Keys) => Parameter> {
  const owner = subCentre === ECMWF ? ECMWF : centre;
  const [wmo, local, subCentres, pairs] = await Promise.all([
    wmoGrib2Rows(discipline),
    localGrib2Rows(owner, discipline),
    subCentreGrib2Rows(centre, subCentre),
    namePairs(),
  ]);

  return (keys) => {
    const { parameterCategory: category, parameterNumber: number } = keys;
    const isLocal =
      isLocalCode([discipline, category, number]) || keys.tablesVersion === NO_MASTER_TABLE;
    const wmoCode: Grib2Code = { edition: 2, discipline, category, number };
    const code = isLocal ? { ...wmoCode, centre: owner } : wmoCode;
    const entry = userEntry(userTable, code, centre);
    if (entry) return userParameter(entry, code);

    const key = codeKey(code);
    const wmoRows = isLocal ? [] : wmo.get(key);
    const rows = [...local.get(key), ...wmoRows];
    const row = subCentres.get(key).at(0) ?? chooseRow(rows, keys, owner);
    if (!row) return unknownParameter(code);

    const parameter = grib2Parameter(code, row, innermostStatistic(keys));
    const base = chooseRow(rows, { ...keys, [STATISTIC]: undefined }, owner);
    const hasBase = base && base[1] !== row[1] && base[3] === parameter.units;
    const field = { keys, centre, rows: wmoRows, pairs: pairs.get(key) };
    return defined({
      ...parameter,
      baseName: (hasBase && base[1]) || undefined,
      standardName: parameter.standardName ?? pairedName(parameter, field),
    });
  };
}
