import type { Grib1Code, Grib2Code, Parameter, UserParameter } from "./parameter";

type Code = Grib1Code | Grib2Code;

/** A code's numbers: `128/167`, `0/1/52`. Rows are keyed by this. */
export function codeKey(code: Code): string {
  if (code.edition === 1) return `${code.tableVersion}/${code.number}`;
  return `${code.discipline}/${code.category}/${code.number}`;
}

/** A code in words: `GRIB1 parameter 128/167 of centre 98`. */
export function describeCode(code: Code): string {
  const centre = code.centre === undefined ? "" : ` of centre ${code.centre}`;
  return `GRIB${code.edition} parameter ${codeKey(code)}${centre}`;
}

/** A name that no other code shares, and that netCDF accepts: `grib2_0_1_250_centre7`. */
export function spellCode(code: Code): string {
  const centre = code.centre === undefined ? "" : `_centre${code.centre}`;
  return `grib${code.edition}_${codeKey(code).replaceAll("/", "_")}${centre}`;
}

/** Whether any part of an edition 2 code is in the range that WMO leaves to centres. */
export function isLocalCode(parts: readonly number[]): boolean {
  return parts.some((part) => part >= 192 && part <= 254);
}

/** A copy without the members that are `undefined`, so that results survive JSON unchanged. */
export function defined<Value extends object>(value: Value): Value {
  return Object.fromEntries(Object.entries(value).filter(([, v]) => v !== undefined)) as Value;
}

/** The parameter of a code that no table has. */
export function unknownParameter(code: Code): Parameter {
  const names = { shortName: spellCode(code), longName: describeCode(code) };
  return { code, known: false, ...names, units: "unknown", nature: "instant" };
}

/** The parameter that a user's entry describes. */
export function userParameter(entry: UserParameter, code: Code = entry.code): Parameter {
  return defined({
    code,
    known: true,
    shortName: entry.shortName,
    longName: entry.longName ?? entry.shortName,
    units: entry.units ?? "unknown",
    standardName: entry.standardName,
    nature: entry.nature ?? "instant",
    kind: entry.kind,
  });
}

/** The user's entry for a code in a message from `centre`. One that names the centre wins. */
export function userEntry(
  table: readonly UserParameter[] | undefined,
  code: Code,
  centre: number | undefined,
): UserParameter | undefined {
  // The two editions' keys have different numbers of parts, so they never collide.
  const entries = (table ?? []).filter((entry) => codeKey(entry.code) === codeKey(code));
  const named = entries.filter((entry) => entry.code.centre !== undefined);
  return (
    named.find((entry) => entry.code.centre === centre || entry.code.centre === code.centre) ??
    entries.find((entry) => entry.code.centre === undefined)
  );
}
