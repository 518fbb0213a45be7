import type { GribField } from "../framing/field";
import { dateOf, formatSteps } from "../meaning/timing";
import type { EditionKeys, KeyLookup, StoredKey } from "./entries";

/** ecCodes' other names for stored keys. */
export const ALIASES: Readonly<Record<string, string | undefined>> = {
  edition: "editionNumber",
  class: "marsClass",
  stream: "marsStream",
  type: "marsType",
  dataType: "marsType",
  expver: "experimentVersionNumber",
  number: "perturbationNumber",
  totalNumber: "numberOfForecastsInEnsemble",
  system: "systemNumber",
  method: "methodNumber",
  date: "dataDate",
  time: "dataTime",
  levelType: "typeOfLevel",
  param: "paramId",
  numberOfPoints: "numberOfDataPoints",
  Ni: "Nx",
  Nj: "Ny",
  Nx: "Ni",
  Ny: "Nj",
};

/** The stored keys that are angles, and so have a twin that ends in `InDegrees`. */
export const ANGLE =
  /^(latitude|longitude|[ij]DirectionIncrement$|La[DP]|Lo[VP]|Latin|orientation)/;

const SCANNING_FLAGS = [
  "iScansNegatively",
  "jScansPositively",
  "jPointsAreConsecutive",
  "alternativeRowScanning",
];

function angles(stored: readonly StoredKey[], perDegree: number): Record<string, unknown> {
  const found = stored.filter(({ name }) => ANGLE.test(name) && !name.endsWith("InDegrees"));
  return Object.fromEntries(
    found.map(({ name, value }) => [
      `${name}InDegrees`,
      typeof value === "number" ? value / perDegree : null,
    ]),
  );
}

function validity(time: number): Record<string, unknown> {
  if (Number.isNaN(time)) return {};
  const { year, month, day, hour, minute } = dateOf(time);
  return { validityDate: year * 10_000 + month * 100 + day, validityTime: hour * 100 + minute };
}

/** A step in hours as a number, and any other as text with its unit. */
function step(seconds: number): number | string {
  const text = formatSteps([seconds]);
  return /^-?\d+$/.test(text) ? Number(text) : text;
}

/** The keys that ecCodes works out from the stored ones. */
export function computedKeys(
  field: GribField,
  stored: readonly StoredKey[],
  { edition, lookup }: { edition: EditionKeys; lookup: KeyLookup },
): Record<string, unknown> {
  const { parameter } = field.meaning;
  const scanningMode = lookup("scanningMode");
  const flags = typeof scanningMode === "number" ? SCANNING_FLAGS : [];
  return {
    shortName: field.shortName,
    name: field.name,
    units: field.units,
    paramId: parameter.paramId ?? 0,
    cfName: field.description.metadata.standardName ?? "unknown",
    typeOfLevel: field.typeOfLevel,
    level: field.level,
    dataTime: Number(lookup("hour")) * 100 + Number(lookup("minute")),
    ...validity(field.end),
    stepType: field.stepType,
    stepRange: field.stepRange,
    startStep: step(field.start - field.referenceTime),
    endStep: step(field.end - field.referenceTime),
    step: step(field.end - field.referenceTime),
    gridType: field.gridType,
    numberOfDataPoints: field.points ?? null,
    ...angles(stored, edition.perDegree(lookup)),
    ...Object.fromEntries(
      flags.map((name, bit) => [name, (Number(scanningMode) >> (7 - bit)) & 1]),
    ),
    uvRelativeToGrid: Number(field.meaning.grid.storedIfKnown()?.gridRelativeWinds ?? false),
    packingType: field.packingType,
    bitsPerValue: field.bitsPerValue,
    packingError: field.packingError,
    ...(lookup("marsClass") !== undefined && { number: lookup("perturbationNumber") ?? 0 }),
    count: field.number,
    offset: field.messageOffset,
    ...edition.computed(lookup),
  };
}
