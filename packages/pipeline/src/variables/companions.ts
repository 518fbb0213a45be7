import { GribError } from "@grib/errors";
import type { Inputs } from "@grib/io";
import { timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { selectCubes } from "../selection/cubes";
import { CUBE_SELECTION } from "../selection/options";
import type { Selection } from "../selection/options";
import type { StepContext } from "../steps/step";
import { counterpart } from "./pairing";

const NOTHING: Selection = Object.fromEntries(
  Object.keys(CUBE_SELECTION).map((name) => [name, undefined]),
);

/** The parts of a selection along whose axes a cube has something to choose from. */
function partsFor(cube: Cube, given: Selection, withTimes: boolean): Selection {
  const { level, member, step, box, region, time, months, seasons, days, hours, first, last } =
    given;
  const has = (query: Parameters<Cube["findCoordinate"]>[0]) =>
    (cube.findCoordinate(query)?.size ?? 0) > 1;
  const times = timeCoordinate(cube);
  const isSeries = withTimes && times && times.size > 1 && !times.climatological;
  return {
    ...(has({ axis: "Z" }) && { level }),
    ...(has("realization") && { member }),
    ...((has({ axis: "X" }) || cube.coordinates.some(({ grid }) => grid)) && { box, region }),
    ...(isSeries && has("forecast_period") && { step }),
    ...(isSeries && { time, months, seasons, days, hours, first, last }),
  };
}

/** A second input, such as a mask, an index or analyses, to go with a step's variables. */
export interface Companions {
  /** The variables, each cut as the step's own are, where it has the axis. */
  readonly all: readonly Cube[];
  /** The only variable, or else the one that is the same quantity as a cube. */
  for(cube: Cube): Cube;
}

/** Reads a second input. With `allTimes`, the selection of times and steps does not apply to it. */
export async function loadCompanions(
  inputs: Inputs,
  selection: Selection & { readonly allTimes?: boolean },
  context: StepContext,
): Promise<Companions> {
  const name = typeof inputs === "string" ? inputs : "the second input";
  const all: Cube[] = [];
  const failures: GribError[] = [];
  for (const cube of await context.load(inputs, NOTHING)) {
    try {
      const quiet = { onWarning: undefined };
      all.push(
        ...(await selectCubes([cube], partsFor(cube, selection, !selection.allTimes), quiet)),
      );
    } catch (error) {
      if (!(error instanceof GribError) || error.code !== "not-found") throw error;
      failures.push(new GribError(error.code, error.reason, { file: name, cause: error }));
    }
  }
  if (all.length === 0) throw failures[0];
  return { all, for: (cube) => (all.length === 1 ? all[0] : counterpart(cube, all, name)) };
}
