import { GribError, option } from "@grib/errors";
import { conditionKeys, qualifiers } from "../parameters/conditions";
import { codeKey, defined, describeCode } from "../parameters/naming";
import type { Grib1Code, ImpliedLevel, Parameter, Surface } from "../parameters/parameter";
import { ECMWF, everyEcmwfGrib1Table, grib1Rows, isMissingCentre } from "../storage/load";
import type { EncodingOptions, Grib1Encoding, Grib2Encoding, StoredForm } from "./encoding";
import { storedAs, translatedForm } from "./forms";
import { entryOf, grib1Entries, type Grib1Entry } from "./grib1-rows";
import { grib2Encoding } from "./grib2";

/** The version of WMO's table 2 that is written. */
const WMO_VERSION = 3;

/** Code table 4.5: a depth below the land surface, in metres. */
const SOIL_DEPTH = 106;

function surfaceValue(surface: Surface | undefined): number {
  return Number(`${surface?.scaledValue}e${-(surface?.scaleFactor ?? 0)}`);
}

function spellLevel(level: ImpliedLevel | undefined): string {
  return [level?.first, level?.second].map((s) => `${s?.type}:${surfaceValue(s)}`).join();
}

/** ECMWF leaves the level to the parameter's name, but for soil layers, in cm up to 255. */
function ecmwfLevelKeys(level: ImpliedLevel): Record<string, number> {
  if (level.first.type !== SOIL_DEPTH) return { indicatorOfTypeOfLevel: 1, level: 0 };
  const [topLevel, bottomLevel] = [level.first, level.second].map((surface) =>
    Math.min(255, Math.round(surfaceValue(surface) * 100)),
  );
  return { indicatorOfTypeOfLevel: 112, topLevel, bottomLevel };
}

function encode(code: Grib1Code, form: StoredForm, entry?: Grib1Entry): Grib1Encoding {
  const { centre, tableVersion, number } = code;
  const details = entry?.row[4];
  const implied = centre === ECMWF && details?.level ? ecmwfLevelKeys(details.level) : undefined;
  const keys = qualifiers(conditionKeys(details?.when)) ?? implied;
  return defined({ centre, tableVersion, number, keys, form });
}

/** The form that stores a parameter under an entry, if both have the same edition 2 coding. */
function formUnder(
  { row }: Grib1Entry,
  parameter: Parameter,
  target: Grib2Encoding,
): StoredForm | undefined {
  const [, , , units, { wmo, nature = "instant", level } = {}] = row;
  const key = codeKey({ edition: 2, ...target });
  if (!wmo || (wmo.code.join("/") !== key && wmo.amountCode?.join("/") !== key)) return undefined;
  if (JSON.stringify(wmo.keys) !== JSON.stringify(target.keys)) return undefined;
  if (level && spellLevel(level) !== spellLevel(target.level)) return undefined;
  const isAmount = parameter.nature === "accumulation";
  if (nature !== "instant" && nature !== parameter.nature) return undefined;
  if (wmo.accumulated && isAmount !== (nature === "accumulation")) return undefined;

  const source = (isAmount && target.accumulated) || target.plain;
  const back = translatedForm(wmo, (isAmount && wmo.accumulated) || wmo.units);
  if (source.units !== back.units) return undefined;
  const factor = source.factor / back.factor;
  // Where no density is involved, the units alone say how to get from one to the other.
  return Math.abs(factor) === 1 ? storedAs(units, factor) : { from: source.from, factor, units };
}

/** The tables that may hold a parameter, best first, each loaded only once it is reached. */
async function* candidates({ policy, centre }: EncodingOptions): AsyncGenerator<Grib1Entry[]> {
  const local = policy !== "strict";
  if (local && centre === ECMWF) yield grib1Entries(await grib1Rows(ECMWF, 128), ECMWF);
  const wmo = grib1Entries(await grib1Rows(undefined, WMO_VERSION), undefined);
  yield wmo.filter(({ code }) => code.tableVersion === WMO_VERSION);
  if (!local) return;
  if (centre !== ECMWF && !isMissingCentre(centre)) {
    yield grib1Entries(await grib1Rows(centre, WMO_VERSION), centre);
    return;
  }
  for (const rows of await everyEcmwfGrib1Table()) yield grib1Entries(rows, ECMWF);
}

function search(
  entries: readonly Grib1Entry[],
  parameter: Parameter,
  target: Grib2Encoding | undefined,
): Grib1Encoding | undefined {
  const same = entries.find(
    ({ row }) => row[0] === parameter.paramId && row[3] === parameter.units,
  );
  const sign = Math.sign(target?.plain.factor ?? 1);
  if (same) return encode(same.code, storedAs(parameter.units, sign), same);
  if (!target) return undefined;
  // An entry that implies the level says more than one that leaves it open.
  const ranked = entries.toSorted((a, b) => Number(!a.row[4]?.level) - Number(!b.row[4]?.level));
  for (const entry of ranked) {
    const form = formUnder(entry, parameter, target);
    if (form) return encode(entry.code, form, entry);
  }
  return undefined;
}

/** The parameter's own code, or else the user's, or else the best that the tables hold. */
export async function grib1Encoding(
  parameter: Parameter,
  options: EncodingOptions = {},
): Promise<Grib1Encoding> {
  const { code, paramId } = parameter;
  const allowed = ({ centre }: Grib1Code) => options.policy !== "strict" || centre === undefined;
  if (code.edition === 1 && allowed(code)) {
    const entry = paramId !== undefined && parameter.level && (await entryOf(code, paramId));
    return encode(code, storedAs(parameter.units), entry || undefined);
  }
  for (const entry of options.userTable ?? []) {
    if (entry.code.edition !== 1 || entry.shortName !== parameter.shortName) continue;
    if (allowed(entry.code)) return encode(entry.code, storedAs(entry.units ?? parameter.units));
  }

  const hasGrib2 = code.edition === 2 || (paramId && (await entryOf(code, paramId))?.row[4]?.wmo);
  const target = hasGrib2
    ? await grib2Encoding(parameter, { ...options, policy: "wmo" })
    : undefined;
  for await (const entries of candidates(options)) {
    const encoding = search(entries, parameter, target);
    if (encoding) return encoding;
  }
  throw new GribError(
    "unrepresentable",
    `${parameter.shortName} (${describeCode(code)}) has no ` +
      `${options.policy === "strict" ? "WMO " : ""}code in GRIB1. Save it as GRIB2, or pass a ` +
      `parameter table (${option("userTable")}) with a line that gives the short name ${parameter.shortName} a table ` +
      `version and number`,
  );
}
