import type { Attributes, AttributeValue, Flags, Metadata } from "@grib/model";
import { isValidUnit } from "@grib/units";
import { attributeValue, numbersOf, STRUCTURAL, textOf, wordsOf } from "../dataset/attributes";
import type { Entry } from "../dataset/catalogue";
import type { RawAttributes } from "../dataset/dataset";
import type { Reading } from "./reading";

/** The modifiers of CF appendix C. */
const MODIFIERS = ["detection_minimum", "number_of_observations", "standard_error", "status_flag"];
/** What CF 3.1 still allows for dimensionless levels. */
const LEVEL_UNITS = ["level", "layer", "sigma_level"];

/** Attributes as a cube holds them, less those that only describe storage. */
export function plainAttributes(raw: RawAttributes, taken: readonly string[] = []): Attributes {
  return Object.fromEntries(
    Object.entries(raw)
      .filter(([name]) => !STRUCTURAL.has(name) && !taken.includes(name))
      .map(([name, value]) => [name, attributeValue(value)]),
  );
}

function flagsOf({ attributes, problems, data }: Entry): Flags | undefined {
  const meanings = wordsOf(attributes, "flag_meanings");
  const [values, masks] = ["flag_values", "flag_masks"].map((name) => {
    const numbers = numbersOf(attributes, name);
    // On an `_Unsigned` variable they are written with a sign.
    const span = data.dtype.startsWith("u") ? 2 ** Number(data.dtype.slice(4)) : 0;
    return name in attributes ? numbers.map((code) => (code < 0 ? code + span : code)) : undefined;
  });
  if (meanings.length === 0 && !values && !masks) return undefined;
  if ([values, masks].every((codes) => !codes || codes.length === meanings.length)) {
    return { meanings, ...(values && { values }), ...(masks && { masks }) };
  }
  problems.push("its flags and flag_meanings differ in number");
  return undefined;
}

function noted(given: string | null | undefined, stored: string | undefined): string | undefined {
  return given === undefined ? stored : (given ?? undefined);
}

/** A variable's names, units, flags and other attributes, less those that the caller has `taken`. */
export function metadataOf(
  reading: Reading,
  entry: Entry,
  taken: readonly string[] = [],
): Metadata & { readonly attributes: Attributes; readonly flags?: Flags } {
  const { notes = {}, problems } = entry;
  const flags = flagsOf(entry);
  const attributes: Record<string, AttributeValue> = {
    ...plainAttributes(entry.attributes, [
      ...taken,
      ...(notes.added ?? []),
      ...(flags ? ["flag_meanings", "flag_values", "flag_masks"] : []),
      ...(entry.data.dtype === "bool" ? ["dtype"] : []),
    ]),
    ...notes.attributes,
  };
  let standardName = noted(notes.standardName, textOf(entry.attributes, "standard_name"));
  let longName = noted(notes.longName, textOf(entry.attributes, "long_name"));
  if (standardName === "unknown" && !reading.isOurs) standardName = undefined;
  const [name, modifier, ...rest] = standardName?.split(/\s+/) ?? [];
  const isSound = rest.length === 0 && (!modifier || MODIFIERS.includes(modifier));
  if (standardName && !(isSound && reading.isStandardName(name))) {
    problems.push(`"${standardName}" is not in the standard name table`);
    if (!reading.isOurs) {
      if (longName) attributes.invalid_standard_name = standardName;
      longName ??= standardName;
      standardName = undefined;
    }
  }
  const units = notes.units ?? textOf(entry.attributes, "units");
  if (units && units !== "unknown" && !LEVEL_UNITS.includes(units) && !isValidUnit(units)) {
    problems.push(`the units "${units}" are not known to UDUNITS`);
  }
  const varName = notes.stored === entry.name ? noted(notes.varName, entry.name) : entry.name;
  return { standardName, longName, varName, units, attributes, ...(flags && { flags }) };
}
