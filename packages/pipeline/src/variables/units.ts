import type { StampOptions } from "@grib/analysis/statistics";
import { isGribError } from "@grib/errors";
import type { GribError, WarningOptions } from "@grib/errors";
import { convertUnits } from "@grib/model";
import type { Cube } from "@grib/model";
import { bridgeOf } from "@grib/model/internal";

/** What a conversion between amounts and rates may need to be told. */
export type ConversionOptions = Pick<StampOptions, "accumulation" | "stamps">;

/** Converts the variables that some units suit, and passes over the others. */
export interface UnitsTrial {
  /** What `converted` gives or, where the units do not suit the variable, what `asItIs` gives. */
  attempt<Result>(cube: Cube, converted: () => Result, asItIs: () => Result): Result;
  /** Says which variables were passed over. If that is all of them, it is an error. */
  finish(): void;
}

/** Starts converting a list of variables. */
export function unitsTrial(units: string | undefined, { onWarning }: WarningOptions): UnitsTrial {
  const passed = new Map<string, GribError>();
  let hasConverted = false;
  return {
    attempt(cube, converted, asItIs) {
      if (units === undefined) return asItIs();
      try {
        const result = converted();
        hasConverted = true;
        return result;
      } catch (error) {
        if (!isGribError(error, "mismatch")) throw error;
        const result = asItIs();
        passed.set(`${cube.varName ?? cube.name} (${cube.units})`, error);
        return result;
      }
    },
    finish() {
      const [refusal] = passed.values();
      if (!refusal) return;
      if (!hasConverted) throw refusal;
      const message = `not converted to ${units}: ${[...passed.keys()].join(", ")}`;
      onWarning?.({ code: "units-kept", severity: "note", message });
    },
  };
}

/** Cubes in some units, where those suit them. */
export async function withUnits(
  cubes: readonly Cube[],
  { units, accumulation, stamps }: ConversionOptions & { readonly units?: string },
  { onWarning }: WarningOptions,
): Promise<Cube[]> {
  if (units === undefined) return [...cubes];
  // Only amounts and rates need the statistics, which take apart running totals.
  const needsTimes = cubes.some((cube) => bridgeOf(cube, units)?.toRate);
  const analysis = needsTimes ? await import("@grib/analysis/statistics") : undefined;
  const convert = (cube: Cube): Cube =>
    analysis?.toUnits(cube, units, { accumulation, stamps, onWarning }) ??
    convertUnits(cube, units);
  const trial = unitsTrial(units, { onWarning });
  const results = cubes.map((cube) =>
    trial.attempt(
      cube,
      () => convert(cube),
      () => cube,
    ),
  );
  trial.finish();
  return results;
}
