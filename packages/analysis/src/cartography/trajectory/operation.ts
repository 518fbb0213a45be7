import { index, LazyArray, regionShape, size } from "@grib/array";
import type { Context, Operation, Plan, Region } from "@grib/array";
import { GribError } from "@grib/errors";
import type { SparseMatrix } from "@grib/kernels/weights";
import { emptySteps, fractionBetween, setStep } from "../interpolate/steps";
import type { InterpolationOptions, Steps } from "../interpolate/steps";
import { applyWeights } from "../../regridding/apply/apply";
import { joinRegions, leadingPart, valuesOf } from "../../regridding/apply/fields";
import type { Values } from "../../regridding/apply/fields";
import { forEntries, MatrixBuilder } from "../../regridding/weights/sparse";
import type { SparseWeights } from "../../regridding/weights/sparse";

/** The wanted values of a coordinate that differs from column to column, such as a model level's pressure. */
export interface LevelSearch extends InterpolationOptions {
  readonly name: string;
  readonly wanted: Float64Array;
}

/**
 * How a path crosses an array whose axes are: those kept, one for each of `steps`, the levels if
 * there is a `search`, and those of `weights`. A second input then holds each sample's column.
 */
export interface Path {
  readonly steps: readonly Steps[];
  readonly search?: LevelSearch;
  /** One row for each sample. */
  readonly weights?: SparseWeights;
  readonly minValid?: number;
}

/** One stored field, and the samples that have a share in it. */
interface Visit {
  readonly field: readonly number[];
  readonly samples: number[];
  readonly shares: number[];
}

/** The part of a value that float32 loses. */
const NOISE = 2 ** -23;

/** Where each wanted value is in its column. `columns` runs over kept positions, levels and samples. */
function searchColumns(
  columns: Values,
  levels: number,
  wanted: Float64Array,
  search: LevelSearch,
): Steps {
  const count = wanted.length;
  const steps = emptySteps(columns.length / levels);
  steps.fraction.forEach((_, at) => {
    const value = wanted[at % count];
    const first = Math.floor(at / count) * levels * count + (at % count);
    let best = [0, 0, NaN];
    let least = Infinity;
    for (let level = 0; level < Math.max(1, levels - 1) && least > 0; level++) {
      const next = Math.min(level + 1, levels - 1);
      const ends = [columns[first + level * count], columns[first + next * count]];
      const fraction = fractionBetween(value, ends, Math.abs(value) * NOISE);
      const miss =
        fraction >= 0 && fraction <= 1 ? 0 : Math.min(...ends.map((end) => Math.abs(end - value)));
      if (miss < least) [best, least] = [[level, next, fraction], miss];
    }
    if (least > 0 && least < Infinity && search.outside === "error") {
      throw new GribError("not-found", `${search.name} ${value} is outside the levels there`);
    }
    setStep(steps, at, best, search);
  });
  return steps;
}

/** The share of one position of an axis in a step. */
function shareOf({ lower, upper, fraction }: Steps, at: number, position: number): number {
  return (
    (lower[at] === position ? 1 - fraction[at] : 0) + (upper[at] === position ? fraction[at] : 0)
  );
}

/** The fields that some samples need. `levels` has a step for each kept position and sample. */
function visitsOf(
  { steps }: Path,
  [start, stop]: readonly number[],
  levels?: Steps,
): Iterable<Visit> {
  const visits = new Map<string, Visit>();
  for (let sample = start; sample < stop; sample++) {
    if (steps.some(({ fraction }) => Number.isNaN(fraction[sample]))) continue;
    const choices = steps.map(({ lower, upper }) => new Set([lower[sample], upper[sample]]));
    if (levels) {
      const used = new Set<number>();
      for (let at = sample - start; at < levels.lower.length; at += stop - start) {
        if (!Number.isNaN(levels.fraction[at])) used.add(levels.lower[at]).add(levels.upper[at]);
      }
      choices.push(used);
    }
    const fields = choices.reduce<number[][]>(
      (all, own) => all.flatMap((field) => [...own].map((at) => [...field, at])),
      [[]],
    );
    for (const field of fields) {
      const visit = visits.get(field.join()) ?? { field, samples: [], shares: [] };
      visits.set(field.join(), visit);
      visit.samples.push(sample);
      visit.shares.push(
        steps.reduce((share, each, axis) => share * shareOf(each, sample, field[axis]), 1),
      );
    }
  }
  return visits.values();
}

function someRows(weights: SparseWeights, rows: readonly number[]): SparseWeights {
  const take = (matrix: SparseMatrix): SparseMatrix => {
    const taken = new MatrixBuilder(rows.length, matrix.columns);
    rows.forEach((row, at) =>
      forEntries(matrix, row, (column, weight) => taken.add(at, column, weight)),
    );
    return taken.finish();
  };
  const shares = weights.poles && take(weights.poles.shares);
  const poles =
    weights.poles && shares?.indices.length ? { means: weights.poles.means, shares } : undefined;
  return { ...weights, targetShape: [rows.length], factors: weights.factors.map(take), poles };
}

/** The values of one field at its samples, for each kept position. Without weights, one serves all samples. */
async function readVisit(
  plan: Plan<Path>,
  kept: Region,
  { field, samples }: Visit,
  context: Context,
): Promise<Values> {
  const { weights, minValid } = plan.parameters;
  const slice = index(new LazyArray(plan.inputs[0]), [...kept.start.map(() => null), ...field]);
  if (!weights) return valuesOf(await context.read(slice.plan, kept));
  const axes = [...slice.shape.keys()].slice(kept.start.length);
  const sampled = applyWeights(slice, someRows(weights, samples), { axes, minValid });
  return valuesOf(
    await context.read(sampled.plan, joinRegions(kept, { start: [0], stop: [samples.length] })),
  );
}

/** Samples an array along a path, reading each field that it touches once. */
export const pathOperation: Operation<Path> = {
  name: "analysis.path",
  async read(plan, region, context) {
    const { steps, search, weights } = plan.parameters;
    const last = plan.shape.length - 1;
    const kept = leadingPart(region, last);
    const [start, stop] = [region.start[last], region.stop[last]];
    const count = stop - start;
    let levels: Steps | undefined;
    if (search) {
      const depth = plan.inputs[1].shape[last];
      const columns = await context.read(
        plan.inputs[1],
        joinRegions(kept, { start: [0, start], stop: [depth, stop] }),
      );
      levels = searchColumns(valuesOf(columns), depth, search.wanted.subarray(start, stop), search);
    }
    // Zero times a fraction is zero, but NaN for a sample that is outside.
    const sums = new Float64Array(size(regionShape(region))).map(
      (_, at) =>
        0 *
        steps.reduce(
          (sum, { fraction }) => sum + fraction[start + (at % count)],
          levels?.fraction[at] ?? 0,
        ),
    );
    for (const visit of visitsOf(plan.parameters, [start, stop], levels)) {
      const values = await readVisit(plan, kept, visit, context);
      const { samples, shares, field } = visit;
      for (let row = 0; row < sums.length / count; row++) {
        for (let k = 0; k < samples.length; k++) {
          const at = row * count + samples[k] - start;
          const share = shares[k] * (levels ? shareOf(levels, at, field[steps.length]) : 1);
          if (share !== 0) sums[at] += share * values[weights ? row * samples.length + k : row];
        }
      }
    }
    const result = context.allocate(
      plan.dtype === "float32" ? "float32" : "float64",
      regionShape(region),
    );
    result.data.set(sums);
    return result;
  },
  divisible: () => false,
};
