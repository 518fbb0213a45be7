import type { Cube, TimeAxis } from "@grib/model";
import type { FamilyId } from "../table/families";
import { DAY, HOUR, statedRuns } from "../times";
import type { Signs } from "./signs";

/** What a variable's headers say of its family. */
export interface Candidates {
  /** The families that they allow. More than one means that the signs point both ways. */
  readonly families: readonly FamilyId[];
  /** The family to take if totals turn out not to run. Without one, each covers the file's step. */
  readonly stepwise?: FamilyId;
  /** Whether the headers leave no doubt, so that no values need be read. */
  readonly isFirm?: boolean;
  /** Whether even a single family is taken only if the values bear it out. */
  readonly needsValues?: boolean;
}

/** CERRA is made by SMHI. */
const CERRA_CENTRE = /^(eswi|82)$/;
const LAST_ERA5_MEMBER = 9;

/** ERA5's forecasts start at 06 and 18 UTC, and last at most 18 hours. */
function hasEra5Runs({ points }: TimeAxis, runs: Float64Array): boolean {
  return runs.every(
    (start, i) => Math.abs(start % (DAY / 2)) === 6 * HOUR && points[i] - start <= 18 * HOUR,
  );
}

function ofOtherCentre({ otherCentre = "", dataType }: Signs, hasRuns: boolean): Candidates {
  if (!CERRA_CENTRE.test(otherCentre)) return { families: [] };
  if (dataType === "an") return { families: ["cerra-land"] };
  // Valid times alone do not tell a forecast's third hour from the sixth of the one before.
  return { families: ["cerra"], needsValues: !hasRuns };
}

/** The Store names the stream in the `history` of ERA5's hours, and not in that of ERA5-Land's. */
function ofStore(signs: Signs): Candidates {
  const { stream, gridStep, stepType, isSplitByStepType, lacksStepType } = signs;
  const both = { families: ["era5-land", "era5"], stepwise: "era5" } as const;
  const land = { families: ["era5-land"], stepwise: "era5" } as const;
  if (stream === undefined) return (gridStep ?? 0.1) === 0.1 ? land : both;
  if (gridStep === 0.1 && lacksStepType && stream !== "oper") return land;
  if (gridStep === 0.1 && !isSplitByStepType && !stepType?.startsWith("avg")) return both;
  return { families: ["era5"], stepwise: "era5", isFirm: true };
}

function ofEnsemble(cube: Cube, { maker }: Signs): Candidates {
  const members = cube.findCoordinate("realization");
  const isLarger = members && !members.isText && members.values.some((n) => n > LAST_ERA5_MEMBER);
  if (isLarger) return { families: ["forecast"] };
  const stepwise = "era5-ensemble";
  if (maker === "archive") return { families: ["cera-20c", stepwise], stepwise };
  return { families: [stepwise], stepwise, isFirm: maker === "store" };
}

/** The grids, in degrees, on which the older reanalyses were published. */
const OLD_GRIDS: Readonly<Record<number, FamilyId | undefined>> = {
  0.75: "era-interim",
  1.125: "era-20c",
};

/** What the headers of a variable say of its family. `times` are those of all its files. */
export function candidatesOf(
  cube: Cube,
  time: TimeAxis,
  { signs, times }: { readonly signs: Signs; readonly times: readonly number[] },
): Candidates {
  const { maker, gridStep, stream = "", dataType = "" } = signs;
  const runs = statedRuns(cube, time);
  if (signs.otherCentre !== undefined) return ofOtherCentre(signs, runs !== undefined);
  const isEnsemble =
    cube.findCoordinate("realization") || /^e[ms]$/.test(dataType) || stream.startsWith("e");
  if (runs && !hasEra5Runs(time, runs)) {
    return { families: [gridStep === 0.1 && !isEnsemble ? "era5-land" : "forecast"] };
  }
  if (isEnsemble) return ofEnsemble(cube, signs);
  const era5 = { families: ["era5"], stepwise: "era5" } as const;
  if (runs) return era5;
  if (maker === "store") return ofStore(signs);
  // ERA5-Land's grid is 0.1 degrees, but ERA5 can be ordered on that grid too.
  if ((gridStep ?? 0.1) === 0.1) return { ...era5, families: ["era5-land", "era5"] };
  const isThreeHourly = times.every((at) => at % (3 * HOUR) === 0);
  if (maker === "old-store" || signs.stepType || !isThreeHourly) return era5;
  const older = OLD_GRIDS[gridStep ?? 0];
  if (maker !== "archive") return older ? { ...era5, families: [older] } : era5;
  return older ? { families: [older] } : { ...era5, families: ["era-interim", "era-20c", "era5"] };
}
