import { GribError, option } from "@grib/errors";
import { fluxSense } from "../parameters/flux-sense";
import { codeKey, defined, describeCode, isLocalCode, userEntry } from "../parameters/naming";
import type { Grib2Code, Parameter } from "../parameters/parameter";
import {
  ECMWF,
  ECMWF_DISCIPLINE,
  isMissingCentre,
  localGrib2Rows,
  namePairs,
  wmoGrib2Rows,
} from "../storage/load";
import type { Translation } from "../storage/schema";
import type { EncodingOptions, Grib2Encoding } from "./encoding";
import { storedAs, translatedForm } from "./forms";
import { ecmwfEntry, entryOf } from "./grib1-rows";

/** Every centre whose tables we hold publishes them as version 1. */
const LOCAL_TABLES_VERSION = 1;

function localTo(centre: number | undefined): Grib2Encoding["local"] {
  return centre === undefined ? undefined : { centre, tablesVersion: LOCAL_TABLES_VERSION };
}

function translate(parameter: Parameter, translation: Translation): Grib2Encoding {
  const { code, units, accumulated, amountCode, keys } = translation;
  const [discipline, category, number] = code;
  const amount = amountCode && {
    discipline: amountCode[0],
    category: amountCode[1],
    number: amountCode[2],
  };
  return defined({
    discipline,
    category,
    number,
    local: isLocalCode(code) ? localTo(parameter.code.centre) : undefined,
    level: parameter.level,
    keys,
    plain: translatedForm(translation, units),
    accumulated: accumulated
      ? defined({ ...translatedForm(translation, accumulated), code: amount })
      : undefined,
  });
}

/** −1 where the standard name and the centre disagree on which way a flux is positive. */
async function fluxSign(parameter: Parameter, centre?: number): Promise<number> {
  const { code, standardName } = parameter;
  if (!standardName || code.edition !== 2 || code.centre !== undefined) return 1;
  const pairs = (await namePairs()).get(codeKey(code));
  const sense = pairs.find(({ name, amount }) => [name, amount].includes(standardName))?.sense;
  return sense && sense !== (fluxSense(centre) ?? "down") ? -1 : 1;
}

/** An edition 2 parameter under its own code. */
async function keepCode(
  parameter: Parameter,
  code: Grib2Code,
  { centre, userTable }: EncodingOptions,
): Promise<Grib2Encoding> {
  const { discipline, category, number } = code;
  const tables = await (code.centre === undefined
    ? wmoGrib2Rows(discipline)
    : localGrib2Rows(code.centre, discipline));
  const rows = userEntry(userTable, code, centre) ? [] : tables.get(codeKey(code));
  const isAmount = parameter.nature === "accumulation";
  const rate = rows.find(
    ([, , , units, details]) =>
      details?.accumulated && parameter.units === (isAmount ? details.accumulated : units),
  );
  const accumulated = rate?.[4]?.accumulated;
  const sign = await fluxSign(parameter, centre);
  const isLocal = isLocalCode([discipline, category, number]);
  return defined({
    discipline,
    category,
    number,
    local: localTo(code.centre ?? (isLocal ? (centre ?? 255) : undefined)),
    level: parameter.level,
    keys: parameter.keys,
    plain: storedAs(rate?.[3] ?? parameter.units, sign),
    accumulated: accumulated ? storedAs(accumulated, sign) : undefined,
  });
}

async function choose(
  parameter: Parameter,
  options: EncodingOptions,
): Promise<Grib2Encoding | undefined> {
  const { code, paramId } = parameter;
  const prefersWmo = options.policy !== "origin";
  if (code.edition === 2) {
    const translates = prefersWmo && code.centre === ECMWF && paramId !== undefined;
    const row = translates ? (await ecmwfEntry(paramId))?.row : undefined;
    if (!row?.[4]?.wmo || row[3] !== parameter.units) return keepCode(parameter, code, options);
    return translate({ ...parameter, level: parameter.level ?? row[4].level }, row[4].wmo);
  }

  for (const entry of options.userTable ?? []) {
    if (entry.code.edition !== 2 || entry.shortName !== parameter.shortName) continue;
    const units = entry.units ?? parameter.units;
    return keepCode({ ...parameter, units, keys: undefined }, entry.code, options);
  }

  const details = paramId === undefined ? undefined : (await entryOf(code, paramId))?.row[4];
  const own = details?.origin === "wmo" ? details.wmo : details?.origin;
  const byRule: Translation | undefined =
    code.centre === ECMWF && parameter.known
      ? { code: [ECMWF_DISCIPLINE, code.tableVersion, code.number], units: parameter.units }
      : undefined;
  const translation = prefersWmo
    ? (details?.wmo ?? own ?? byRule)
    : (own ?? byRule ?? details?.wmo);
  return translation && translate(parameter, translation);
}

/** The encoding that the policy prefers. Throws where it allows none. */
export async function grib2Encoding(
  parameter: Parameter,
  options: EncodingOptions = {},
): Promise<Grib2Encoding> {
  const encoding = await choose(parameter, options);
  const what = `${parameter.shortName} (${describeCode(parameter.code)})`;
  if (!encoding) {
    throw new GribError(
      "unrepresentable",
      `${what} has no GRIB2 code. Save it as GRIB1 or netCDF, or pass a parameter table (${option("userTable")}) with ` +
        `a line that gives the short name ${parameter.shortName} a discipline, category and number`,
    );
  }
  if (encoding.local && options.policy === "strict") {
    const { centre } = encoding.local;
    const whose = isMissingCentre(centre) ? "a local code" : `centre ${centre}'s local code`;
    throw new GribError(
      "unrepresentable",
      `${what} has no WMO code in GRIB2, and ${option("codes", "strict")} refuses local ones. ` +
        `Use ${option("codes", "wmo")} to save it under ${whose} ${codeKey({ edition: 2, ...encoding })}`,
    );
  }
  return encoding;
}
