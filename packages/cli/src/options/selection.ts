import type { StampOptions } from "@grib/analysis";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { convertUnits, cubeFromField, describeCoordinate, extract, matches } from "@grib/model";
import type { Condition, Conditions, Coordinate, Cube, Field } from "@grib/model";
import { bridgeOf } from "@grib/model/internal";
import { areConvertible, convertValue, parseTimeSpan, parseUnit } from "@grib/units";
import type { Calendar, TimeSpan } from "@grib/units";
import { InvalidArgumentError, Option } from "commander";
import { selectPlaces } from "./places";
import type { PlaceSelection } from "./places";
import { list, numbers, validated } from "./values";

/** The flags that choose fields. */
export interface FieldSelection {
  readonly level?: string[];
  readonly member?: number[];
  readonly step?: number[];
  readonly time?: string[];
}

/** The flags that choose and change parts of cubes. */
export interface CubeSelection
  extends FieldSelection, PlaceSelection, Pick<StampOptions, "accumulation" | "stamps"> {
  readonly units?: string;
}

function box(text: string): number[] {
  const edges = numbers(text);
  const [, south, , north] = edges;
  if (edges.length !== 4)
    throw new InvalidArgumentError("Give four numbers: west,south,east,north.");
  if (south > north || south < -90 || north > 90) {
    throw new InvalidArgumentError("The order is west,south,east,north, with south below north.");
  }
  return edges;
}

/** The options that choose fields. */
export function fieldSelectionOptions(): Option[] {
  return [
    new Option("--level <levels>", "such as 850,500 (pressures are in hPa) or 2m").argParser(list),
    new Option("--member <numbers>", "ensemble members").argParser(numbers),
    new Option("--step <hours>", "forecast steps; an interval goes by its end").argParser(numbers),
    new Option("--time <periods>", "such as 2019, 2019-03/2019-06 or 2019-03-01T12").argParser(
      list,
    ),
  ];
}

/** The options that choose and change parts of cubes. */
export function cubeSelectionOptions(): Option[] {
  return [
    new Option("--box <w,s,e,n>", "a box in degrees, which may cross the date line").argParser(box),
    new Option("--region <file>", "keep what is within the polygons of a GeoJSON file"),
    new Option(
      "--units <units>",
      "convert to these units, such as degC, mm/day or 'W m-2'",
    ).argParser(validated(parseUnit)),
  ];
}

function levelCondition(levels: readonly string[], { units }: Coordinate): Condition {
  const isPressure = areConvertible(units, "hPa");
  return levels.flatMap((text): Condition => {
    const [, number, given] = /^([-+\d.e]*\d)?\s*(.*)$/.exec(text) ?? [];
    if (number === undefined || (given && !areConvertible(given, units))) return [];
    return { value: Number(number), units: given || (isPressure ? "hPa" : units) };
  });
}

/** Conditions on everything but time and place; nothing for a cube that lacks such a coordinate. */
function conditionsOf(cube: Cube, { level, member, step }: FieldSelection): Conditions | undefined {
  const vertical = level && cube.findCoordinate({ axis: "Z" });
  if (level && !vertical) return undefined;
  const period = step && cube.findCoordinate("forecast_period");
  const hours =
    period && areConvertible(period.units, "hours") ? convertValue(1, period.units, "hours") : 1;
  // Steps in days are rounded, but by far less than a second.
  const isStep = (value: number) => step?.some((each) => Math.abs(each - value * hours) < 1e-4);
  return {
    ...(vertical && { [vertical.name]: levelCondition(level, vertical) }),
    ...(member && { realization: member }),
    ...(step && {
      forecast_period: ({ point, bounds }) => isStep(Number(bounds?.at(-1) ?? point)) === true,
    }),
  };
}

function nothingLeft(cubes: readonly Cube[], flags: CubeSelection): GribError {
  if (cubes.length === 0)
    return new GribError("not-found", "the input has no variable that can be read");
  const asked = [
    flags.level && { axis: "Z" as const },
    flags.member && "realization",
    flags.step && "forecast_period",
    flags.time && "time",
  ];
  const found = cubes.flatMap((cube) =>
    asked.flatMap((query) => (query && cube.findCoordinate(query)) || []),
  );
  const there = [...new Set(found.map((each) => `${each.name} ${describeCoordinate(each)}`))];
  const hint = there.length > 0 ? there.slice(0, 6).join("; ") : "no such coordinate";
  return new GribError("not-found", `nothing matches the selection; the input has ${hint}`);
}

/** The selected parts of cubes. It is an error if nothing is left. */
export async function selectCubes(
  all: readonly Cube[],
  flags: CubeSelection,
  { onWarning }: WarningOptions = {},
): Promise<Cube[]> {
  const { time, units } = flags;
  const chosen = all.flatMap((cube) => {
    const conditions = conditionsOf(cube, flags);
    return conditions
      ? extract([cube], { coordinates: { ...conditions, ...(time && { time }) } })
      : [];
  });
  if (chosen.length === 0) throw nothingLeft(all, flags);
  const cubes = await selectPlaces(chosen, flags, { onWarning });
  if (!units) return cubes;
  if (!cubes.some((cube) => bridgeOf(cube, units)?.toRate)) {
    return cubes.map((cube) => convertUnits(cube, units));
  }
  const { toUnits } = await import("@grib/analysis");
  return cubes.map((cube) => toUnits(cube, units, { ...flags, onWarning }));
}

/** A test of stored fields that agrees with `selectCubes`, and builds few cubes to do so. */
export function fieldTest(flags: FieldSelection): (field: Field) => boolean {
  const { level, member, step, time } = flags;
  const spans = new Map<Calendar, TimeSpan[]>();
  const placed = new Map<string, boolean>();
  function inTime(
    { start, end, description: { calendar } }: Field,
    periods: readonly string[],
  ): boolean {
    const known = spans.get(calendar) ?? periods.map((text) => parseTimeSpan(text, calendar));
    spans.set(calendar, known);
    return known.some((span) => start >= span.start && start < span.end && end <= span.end);
  }
  function inPlace(field: Field): boolean {
    const key = `${field.description.key} ${field.scalars.join()}`;
    if (!placed.has(key)) {
      const cube = cubeFromField({
        ...field,
        description: { ...field.description, domain: () => NO_GRID, finish: undefined },
      });
      const coordinates = conditionsOf(cube, { level, member });
      placed.set(key, coordinates !== undefined && matches(cube, { coordinates }));
    }
    return placed.get(key) === true;
  }
  return (field) =>
    (!time || inTime(field, time)) &&
    (!step || step.includes((field.end - field.referenceTime) / 3600)) &&
    (!(level ?? member) || inPlace(field));
}

/** Stands in for a field's grid, which has no bearing on its level and may be one that we refuse. */
const NO_GRID = { dimensions: [], shape: [], coordinates: [] };
