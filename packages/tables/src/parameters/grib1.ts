import { ECMWF, grib1Rows } from "../storage/load";
import type { Grib1Row } from "../storage/schema";
import { bestMatch, conditionKeys } from "./conditions";
import { codeKey, defined, spellCode, unknownParameter, userEntry, userParameter } from "./naming";
import type { Grib1Code, Grib1Keys, Parameter, TableOptions } from "./parameter";

/** Which edition 1 table a message uses. */
export interface Grib1Source {
  readonly centre: number;
  readonly subCentre?: number;
  readonly tableVersion: number;
}

/** The last version of table 2 that is WMO's. Its entries from 128 on are local all the same. */
const LAST_WMO_VERSION = 3;

// Code table 3: the ground, mean sea level, depths in the soil, and the whole atmosphere.
const NOMINAL_LEVEL_TYPES = [1, 102, 111, 112, 200];

/** The parameter that a row describes. */
export function grib1Parameter(code: Grib1Code, row: Grib1Row): Parameter {
  const [paramId, shortName, longName, units, details = {}] = row;
  return defined({
    code,
    known: true,
    paramId: paramId || undefined,
    shortName: shortName || spellCode(code),
    longName,
    units,
    standardName: details.standardName,
    level: details.level,
    keys: details.wmo?.keys,
    nature: details.nature ?? "instant",
    kind: details.kind,
  });
}

/** Cloud cover on a pressure level, or 2 m temperature at 1.5 m, is not where its name implies. */
function statesOwnLevel(code: Grib1Code, row: Grib1Row, keys: Grib1Keys): boolean {
  const type = keys.indicatorOfTypeOfLevel;
  if (type === undefined || "indicatorOfTypeOfLevel" in conditionKeys(row[4]?.when)) return false;
  if (code.centre === ECMWF) return !NOMINAL_LEVEL_TYPES.includes(type) && keys.level !== 0;
  return type !== 1 && type !== 102 && type !== 200;
}

/**
 * Loads what one edition 1 table needs, and returns a function that identifies its parameters.
 * As in ecCodes, the most specific entry wins, and sub-centre 98 selects ECMWF's local tables.
 */
export async function loadGrib1Parameters(
  { centre, subCentre, tableVersion }: Grib1Source,
  { userTable }: TableOptions = {},
): Promise<(keys: Grib1Keys) => Parameter> {
  const owner = tableVersion >= 128 && subCentre === ECMWF ? ECMWF : centre;
  const isWmoTable = tableVersion >= 1 && tableVersion <= LAST_WMO_VERSION;
  const [local, wmo] = await Promise.all([
    grib1Rows(owner, tableVersion),
    isWmoTable ? grib1Rows(undefined, tableVersion) : undefined,
  ]);

  return (keys) => {
    const number = keys.indicatorOfParameter;
    const wmoCode: Grib1Code = { edition: 1, tableVersion, number };
    const localCode: Grib1Code = { ...wmoCode, centre: owner };
    const code = isWmoTable && number < 128 ? wmoCode : localCode;
    const entry = userEntry(userTable, code, centre);
    if (entry) return userParameter(entry, code);

    const localRows = local.get(codeKey(code));
    const row = bestMatch([...localRows, ...(wmo?.get(codeKey(code)) ?? [])], { ...keys });
    if (!row) return unknownParameter(code);
    const parameter = grib1Parameter(localRows.includes(row) ? localCode : code, row);
    if (!parameter.level || !statesOwnLevel(code, row, keys)) return parameter;
    // A name for a surface or the whole column speaks of it; one for a height or depth does not.
    const isMeasured = parameter.level.first.scaledValue !== undefined;
    const standardName = isMeasured ? parameter.standardName : undefined;
    return defined({ ...parameter, level: undefined, standardName });
  };
}
