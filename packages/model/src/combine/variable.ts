import { conflictingCodes, IDENTITY_CODES } from "@grib/codes/internal";
import { CALENDAR_ATTRIBUTES, isReferenceTime, sameUnits } from "@grib/units";
import { formatCellMethods } from "../cube/cell-methods";
import type { Cube } from "../cube/cube";
import type { AttributeValue, CellMethod } from "../cube/metadata";
import { formatAttribute } from "../display/values";
import type { Difference } from "./options";

/** Attributes that change what the values mean. All others, such as `history`, may differ. */
const MEANINGFUL_ATTRIBUTES = [
  "positive",
  "units_metadata",
  "standard_error_multiplier",
  "realization",
  "source_id",
  "model_id",
  "experiment_id",
  "variant_label",
  "realization_index",
  "driving_source_id",
  "driving_model_id",
  "driving_experiment_id",
];

function differ(property: string, a?: AttributeValue, b?: AttributeValue): Difference {
  const show = (value?: AttributeValue): string =>
    value === undefined ? "none" : formatAttribute(value);
  return { property, values: [show(a), show(b)] };
}

function conflict(
  property: string,
  a?: AttributeValue,
  b?: AttributeValue,
): Difference | undefined {
  if (a === undefined || b === undefined) return undefined;
  return formatAttribute(a) === formatAttribute(b) ? undefined : differ(property, a, b);
}

function nameDifference(a: Cube, b: Cube, byCode: boolean): Difference | undefined {
  const standard = conflict("name", a.standardName, b.standardName);
  if (standard || byCode) return standard;
  const keys = (["standardName", "longName", "varName"] as const).filter((key) => a[key] && b[key]);
  const agreed = keys.filter((key) => a[key] === b[key]);
  if (agreed.length === 0) return a.name === b.name ? undefined : differ("name", a.name, b.name);
  // Long names are reworded between versions of a data set.
  const settled = agreed.includes("standardName") && agreed.includes("varName");
  return (
    conflict("variable name", a.varName, b.varName) ??
    (settled ? undefined : conflict("long name", a.longName, b.longName))
  );
}

function codeDifference(
  a: Cube,
  b: Cube,
  byCode: boolean,
  ignore: readonly string[],
): Difference | undefined {
  const found = conflictingCodes(a.codes, b.codes, { byCode }).find(
    ([key]) => !ignore.includes(key),
  );
  return found && differ(`code ${found[0]}`, found[1], found[2]);
}

function statistics(cube: Cube): CellMethod[] {
  return cube.cellMethods
    .filter(({ method }) => method !== "point")
    .map((each) => ({
      ...each,
      coordinates: each.coordinates.map((name) => cube.findCoordinate(name)?.name ?? name).sort(),
    }));
}

function methodDifference(a: Cube, b: Cube): Difference | undefined {
  const [first, second] = [statistics(a), statistics(b)];
  const core = (each: CellMethod): string =>
    formatCellMethods([{ ...each, intervals: undefined, comment: undefined }]);
  const agree = (x: CellMethod, y: CellMethod): boolean =>
    core(x) === core(y) &&
    !conflict("", x.intervals, y.intervals) &&
    !conflict("", x.comment, y.comment);
  if (first.length === second.length && first.every((each, i) => agree(each, second[i])))
    return undefined;
  const [x, y] = [a, b].map(({ cellMethods }) => formatCellMethods(cellMethods) || undefined);
  return differ("cell methods", x, y);
}

function attribute(cube: Cube, key: string): AttributeValue | undefined {
  return cube.attributes[key] ?? cube.globalAttributes[key];
}

/** What the attributes say of the calendar, where the values themselves are dates. */
function calendarOf({ units, attributes }: Cube): string | undefined {
  if (!isReferenceTime(units)) return undefined;
  const stated = CALENDAR_ATTRIBUTES.flatMap((key) => attributes[key] ?? []).join(" ");
  return /^(gregorian)?$/.test(stated) ? "standard" : stated;
}

function flagsOf({ flags }: Cube): string | undefined {
  return flags && JSON.stringify([flags.meanings, flags.values, flags.masks]);
}

/** Why two cubes do not hold the same quantity; `undefined` if they do. */
export function variableDifference(
  a: Cube,
  b: Cube,
  ignore: readonly string[] = [],
): Difference | undefined {
  const shared = IDENTITY_CODES.filter(
    (key) => key in a.codes && key in b.codes && !ignore.includes(key),
  );
  const clash = shared
    .map((key) => conflict(`code ${key}`, a.codes[key], b.codes[key]))
    .find(Boolean);
  if (clash) return a.name === b.name ? clash : differ("name", a.name, b.name);
  const byCode = shared.length > 0;
  const isText = [a, b].map(({ dtype }) => dtype === "string");
  return (
    nameDifference(a, b, byCode) ??
    (sameUnits(a.units, b.units) ? undefined : differ("units", a.units, b.units)) ??
    conflict("calendar", calendarOf(a), calendarOf(b)) ??
    methodDifference(a, b) ??
    codeDifference(a, b, byCode, ignore) ??
    (isText[0] === isText[1] ? undefined : differ("type", a.dtype, b.dtype)) ??
    (flagsOf(a) === flagsOf(b) ? undefined : differ("flags", flagsOf(a), flagsOf(b))) ??
    MEANINGFUL_ATTRIBUTES.filter((key) => !ignore.includes(key))
      .map((key) => conflict(`attribute ${key}`, attribute(a, key), attribute(b, key)))
      .find(Boolean)
  );
}

/** Whether two cubes hold the same quantity: names, units, statistics and codes agree. */
export function isCompatible(
  a: Cube,
  b: Cube,
  options: { readonly ignore?: readonly string[] } = {},
): boolean {
  return variableDifference(a, b, options.ignore) === undefined;
}

/** Words by which other cubes of the same quantity can be found. */
export function identities(cube: Cube): string[] {
  const codes = IDENTITY_CODES.flatMap((key) =>
    key in cube.codes ? `${key} ${cube.codes[key]}` : [],
  );
  return [...codes, cube.name, cube.longName, cube.varName].filter((word) => word !== undefined);
}

/** The positions of the cubes of each quantity. Each distinct description is compared only once. */
export function groupByVariable(cubes: readonly Cube[], ignore?: readonly string[]): number[][] {
  const groups: { examples: Cube[]; members: number[] }[] = [];
  const byProfile = new Map<string, (typeof groups)[number]>();
  const byWord = new Map<string, Set<(typeof groups)[number]>>();
  cubes.forEach((cube, position) => {
    const { standardName, longName, varName, units, codes, cellMethods, flags, dtype } = cube;
    const meaning = MEANINGFUL_ATTRIBUTES.map((key) => attribute(cube, key));
    const profile = JSON.stringify([
      standardName,
      longName,
      varName,
      units,
      codes,
      cellMethods,
      flags,
      dtype,
      meaning,
      calendarOf(cube),
    ]);
    let group = byProfile.get(profile);
    if (!group) {
      const words = identities(cube);
      group = words
        .flatMap((word) => [...(byWord.get(word) ?? [])])
        .find(({ examples }) => examples.every((each) => !variableDifference(each, cube, ignore)));
      if (!group) groups.push((group = { examples: [], members: [] }));
      group.examples.push(cube);
      byProfile.set(profile, group);
      for (const word of words) byWord.set(word, (byWord.get(word) ?? new Set()).add(group));
    }
    group.members.push(position);
  });
  return groups.map(({ members }) => members);
}
