import { without } from "./coded";
import type { Codes } from "./coded";

/** Codes that say by themselves which quantity a cube holds. */
export const IDENTITY_CODES = ["GRIB_paramId", "um_stash_source"];

/** Codes that say how a quantity was stored or labelled, and not what it is. */
const STORAGE_CODES = [
  "edition",
  "shortName",
  "baseName",
  "cfVarName",
  "tablesVersion",
  "localTablesVersion",
  "subCentre",
  "stream",
  "totalNumber",
  "generatingProcessIdentifier",
  "backgroundProcess",
  "hoursAfterDataCutoff",
  "minutesAfterDataCutoff",
  "significanceOfReferenceTime",
  "productionStatusOfProcessedData",
  "typeOfProcessedData",
  "productDefinitionTemplateNumber",
];

/** Codes that differ between GRIB's editions for one parameter. */
const EDITION_CODES =
  /^GRIB_(table2Version|indicatorOfParameter|discipline|parameter(Category|Number))$/;

/** Codes that say who made the data, and on what surface it is, but not what it is. */
const OF_PRODUCER =
  /^GRIB_(centre|subCentre|class|stream|dataType|system|method|experimentVersionNumber|typeOfLevel|typeOf(First|Second)FixedSurface|typeOf(ProcessedData|GeneratingProcess)|generatingProcessIdentifier|significanceOfReferenceTime|productionStatusOfProcessedData)$/;

/**
 * The codes that show two variables to be different quantities, each with its two values. `byCode`
 * says that an identity code has shown them to be one parameter, in whichever edition.
 */
export function conflictingCodes(
  a: Codes,
  b: Codes,
  { byCode }: { readonly byCode: boolean },
): [key: string, a: string | number, b: string | number][] {
  // Winds along the grid are marked, and winds that are not marked blow east and north.
  const [first, second] = [a, b].map((codes): Codes => ({ GRIB_uvRelativeToGrid: 0, ...codes }));
  const conflicts = (key: string): boolean => {
    const [value, other] = [first[key], second[key]];
    // One format gives a centre as 98 and another as "ecmf".
    if (value === other || typeof value !== typeof other) return false;
    if (STORAGE_CODES.includes(key.replace("GRIB_", ""))) return false;
    if (byCode && EDITION_CODES.test(key)) return false;
    // The control and the perturbed forecasts are members of one ensemble.
    return !(key === "GRIB_dataType" && [value, other].sort().join() === "cf,pf");
  };
  return Object.keys(first)
    .filter(conflicts)
    .map((key) => [key, first[key], second[key]]);
}

/** Attributes less those of GRIB and the Unified Model, for a result that is another quantity. */
export function withoutFormatKeys<Value>(
  attributes: Readonly<Record<string, Value>>,
): Record<string, Value> {
  return without(attributes, /^(GRIB_|um_stash_source$|STASH$)/);
}

/** The codes that still hold for a quantity calculated from others: who made it, and its surface. */
export function producerCodes(codes: Codes): Codes {
  return Object.fromEntries(Object.entries(codes).filter(([key]) => OF_PRODUCER.test(key)));
}

/** Codes less those that name the parameter, for another parameter of the same product. */
export function withoutParameter(codes: Codes): Codes {
  return without(codes, /param|shortName|table2Version|discipline/i);
}
