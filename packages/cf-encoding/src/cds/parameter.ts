import { timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import type { Parameter } from "@grib/tables";
import { isValidUnit, sameUnits } from "@grib/units";
import { formerParamId } from "./former-names";

const ECMWF = 98;

/** cfgrib's keys for the layout of the original message, which the coordinates now say. */
const LAYOUT =
  /^GRIB_(N[xyV]?|numberOfPoints|gridType|gridDefinitionDescription|missingValue|stepUnits|stepType|units|name|cfName|cfVarName|\w+InDegrees|[ij](ScansNegatively|ScansPositively|PointsAreConsecutive)|surface)$/;

function plainWords(text = ""): string {
  return text.toLowerCase().replace(/[^a-z\d]+/g, "");
}

/** An old file names its parameter only by its variable: `t2m`, or `p54.162` where it has no name. */
async function byNames({ varName = "", longName, units }: Cube): Promise<Parameter | undefined> {
  const { findParameter } = await import("@grib/tables");
  const [, number, table] = /^p(\d+)(?:\.(\d+))?$/.exec(varName) ?? [];
  if (number)
    return findParameter({
      paramId: Number(number) + (table && table !== "128" ? 1000 * Number(table) : 0),
    });
  const plainUnits = units.replaceAll("**", "");
  const shortName = varName.replace(/_000[15]$/, "");
  const paramId = formerParamId(shortName);
  const found = await findParameter(
    paramId ? { paramId } : { shortName, units: plainUnits, centre: ECMWF },
  );
  if (!found || plainWords(found.longName) === plainWords(longName)) return found;
  // ECMWF rewords long names now and then, so the units may vouch for the short name instead.
  return units !== "unknown" && isValidUnit(units) && sameUnits(units, found.units)
    ? found
    : undefined;
}

/** The units of ECMWF's amounts of water and energy, as its own files spell them. */
const AMOUNT_UNITS = /^(m|m of water equivalent|J m\*\*-2)$/;

/** The accumulated parameter whose names a variable still has, in a file that lost all other signs. */
export async function amountByNames(cube: Cube): Promise<Parameter | undefined> {
  const { units, longName, cellMethods, attributes, globalAttributes } = cube;
  // CDO keeps the code and table of edition 1, also where it has no name for them.
  if (attributes.table === 128 && /European Centre/.test(String(globalAttributes.institution))) {
    const { findParameter } = await import("@grib/tables");
    const coded = await findParameter({ paramId: Number(attributes.code) || 0 });
    if (coded?.nature === "accumulation" && cellMethods.length === 0) return coded;
  }
  if (!AMOUNT_UNITS.test(units) || !longName || cellMethods.length > 0) return undefined;
  const found = timeCoordinate(cube) && (await byNames(cube));
  const isSame = found && plainWords(found.longName) === plainWords(longName);
  return isSame && found.nature === "accumulation" ? found : undefined;
}

/** The parameter of a variable that was converted from GRIB. */
export async function parameterOf(cube: Cube): Promise<Parameter | undefined> {
  const paramId = Number(cube.codes.GRIB_paramId);
  if (!(paramId > 0)) return byNames(cube);
  const { findParameter } = await import("@grib/tables");
  return findParameter({ paramId, units: cube.units.replaceAll("**", "") });
}

/** The codes that a cube from the GRIB would have, and units and a standard name that are true. */
export function withParameter(cube: Cube, parameter: Parameter | undefined): Cube {
  const kept = Object.entries(cube.codes).filter(
    // A name such as "2 metre temperature" says more than its nominal level, the surface.
    ([name]) => !LAYOUT.test(name) && !(name === "GRIB_typeOfLevel" && parameter?.level),
  );
  const centre =
    cube.globalAttributes.GRIB_centre ?? (cube.codes.GRIB_paramId ? undefined : "ecmf");
  const given = {
    GRIB_centre: centre === "ecmf" ? ECMWF : typeof centre === "object" ? undefined : centre,
    GRIB_paramId: parameter?.paramId,
    GRIB_shortName: parameter?.shortName,
    GRIB_baseName: parameter?.baseName,
    GRIB_kind: parameter?.kind,
  };
  const stated = Object.entries(given).flatMap(([name, code]) =>
    code === undefined ? [] : [[name, code] as const],
  );
  const codes = { ...Object.fromEntries(stated), ...Object.fromEntries(kept) };
  if (!parameter) return cube.with({ codes });
  // ecCodes has units such as "(0 - 1)", and gives accumulated amounts the names of fluxes.
  const units = isValidUnit(cube.units) && cube.units !== "unknown" ? cube.units : parameter.units;
  const isAmount =
    parameter.nature === "accumulation" && cube.standardName && sameUnits(units, parameter.units);
  return cube.with({
    codes,
    units,
    standardName: isAmount ? parameter.standardName : cube.standardName,
  });
}
