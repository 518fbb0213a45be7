import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { variableFilter } from "@grib/io";
import { extract, flattenCube } from "@grib/model";
import type { Condition, Coordinate, Cube } from "@grib/model";
import { describeCoordinate, matchCells } from "@grib/model/internal";
import { withUnits } from "../variables/units";
import type { ConversionOptions } from "../variables/units";
import { criteriaOf } from "./criteria";
import type { Criterion } from "./criteria";
import type { Selection } from "./options";
import { selectPlaces } from "./places";

/** The variables with any of some names, or all. A name that none has is an error. */
export function selectVariables(
  cubes: readonly Cube[],
  names: readonly string[] | undefined,
): Cube[] {
  const filter = variableFilter(names);
  const kept = filter.select(cubes);
  filter.check();
  return kept;
}

/** Whether the chosen cells of a coordinate on two axes are whole rows of the same columns. */
function formsBlock(coordinate: Coordinate, condition: Condition): boolean {
  const mask = matchCells(coordinate, condition);
  const width = coordinate.shape[1];
  const chosen = [...mask.keys()].filter((i) => mask[i]);
  const count = (placeOf: (i: number) => number) => new Set(chosen.map(placeOf)).size;
  return chosen.length === count((i) => Math.floor(i / width)) * count((i) => i % width);
}

function applyCriterion(cube: Cube, criterion: Criterion): Cube[] {
  const coordinate = criterion.find(cube);
  if (!coordinate) return [];
  const { name, dimensions } = coordinate;
  const condition = criterion.condition(coordinate);
  // One valid time lies on a diagonal of runs and steps, so those become one axis.
  const isDiagonal =
    dimensions.length === 2 && coordinate.calendar && !formsBlock(coordinate, condition);
  const source = isDiagonal ? flattenCube(cube, dimensions, "forecast") : cube;
  return extract([source], { coordinates: { [name]: condition } });
}

function nothingLeft(cubes: readonly Cube[], criteria: readonly Criterion[]): GribError {
  if (cubes.length === 0)
    return new GribError("not-found", "the input has no variable that can be read");
  const found = cubes.flatMap((cube) =>
    criteria.flatMap((criterion) => criterion.find(cube) ?? []),
  );
  const there = [...new Set(found.map((each) => `${each.name} ${describeCoordinate(each)}`))];
  const hint = there.length > 0 ? there.slice(0, 6).join("; ") : "no such coordinate";
  return new GribError("not-found", `nothing matches the selection; the input has ${hint}`);
}

/** The selected parts of cubes, in the units that are asked for. It is an error if nothing is left. */
export async function selectCubes(
  all: readonly Cube[],
  selection: Selection & ConversionOptions,
  { onWarning }: WarningOptions = {},
): Promise<Cube[]> {
  const named = selectVariables(all, selection.var);
  const criteria = criteriaOf(selection);
  const chosen = criteria.reduce(
    (cubes, criterion) => cubes.flatMap((cube) => applyCriterion(cube, criterion)),
    named,
  );
  if (chosen.length === 0) throw nothingLeft(named, criteria);
  return withUnits(await selectPlaces(chosen, selection, { onWarning }), selection, { onWarning });
}
