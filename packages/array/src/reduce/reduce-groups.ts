import { GribError, option } from "@grib/errors";
import { lazy, LazyArray, type AnyArray } from "../lazy";
import type { Plan } from "../plan/plan";
import { formatShape, sameShape, size } from "../shape";
import { checkGroup, groupChunks } from "./groups";
import { reduceOperation } from "./operation";
import { cutsFor } from "./parts";
import type { Group, Reducer } from "./reducer";
import type { Across, Reduction } from "./reduction";

/** Options of `reduceGroups`. */
export interface ReduceOptions {
  /** A negative one counts back from the last. */
  readonly axis: number;
  /** Each gives one position of the result along `axis`. */
  readonly groups: readonly Group[];
  readonly reducer: Reducer;
  /** The least fraction of a group's samples that must be valid at a point. Default: any one. */
  readonly minValid?: number;
  /** With `false`, any missing sample makes its point missing. Default: `true`. */
  readonly skipMissing?: boolean;
  /** A weight for every value, in the array's shape. Where it is missing, so is the sample. */
  readonly pointWeights?: AnyArray;
  /** Further arrays of the same shape for the reducer, as for a correlation. */
  readonly companions?: readonly AnyArray[];
  /**
   * A second axis to reduce with the first, as for a mean over time and area. It keeps a length of 1.
   * The reducer then meets that axis as its group, once for each index of the true group.
   */
  readonly across?: Across;
}

/** The most values in a chunk of the result, unless one group alone has more. */
const CHUNK_VALUES = 2 ** 23;

function throwInvalidArgument(reason: string): never {
  throw new GribError("invalid-argument", reason);
}

function checkInputs([input, ...others]: readonly Plan[]): void {
  for (const { shape, dtype } of [input, ...others]) {
    if (dtype === "string") throw new GribError("mismatch", "the array holds text, not numbers");
    if (sameShape(shape, input.shape)) continue;
    throw new GribError(
      "mismatch",
      `an array of shape ${formatShape(input.shape)} cannot be reduced with one of ${formatShape(shape)}`,
    );
  }
}

function checkAcross(
  across: Across,
  { axis, groups }: Pick<Reduction, "axis" | "groups">,
  shape: readonly number[],
): void {
  if (across.axis === axis || shape[across.axis] === undefined) {
    throwInvalidArgument(
      `${across.axis} is not a second axis of an array of shape ${formatShape(shape)}`,
    );
  }
  const weights = across.weights && Float64Array.from(across.weights);
  if (weights && (weights.length !== shape[across.axis] || !weights.every(Number.isFinite))) {
    throwInvalidArgument(`axis ${across.axis} needs ${shape[across.axis]} finite weights`);
  }
  if (groups.some(({ divisor }) => divisor !== undefined)) {
    throwInvalidArgument("a group's divisor cannot be combined with a second axis");
  }
}

/**
 * Reduces each group of positions along an axis to one, lazily, in float64. Missing samples are
 * skipped, and a point with none left is NaN. Memory follows the size of the other axes, not of this
 * one, and the result is the same whichever part of it is read, in whatever pieces.
 *
 * @example reduceGroups(array, { axis: 0, groups: [{ indices: [0, 1] }], reducer: reducers.mean })
 */
export function reduceGroups(array: AnyArray, options: ReduceOptions): LazyArray {
  const {
    groups,
    reducer,
    minValid = 0,
    skipMissing = true,
    pointWeights,
    companions = [],
    across,
  } = options;
  const arrays = [array, ...(pointWeights ? [pointWeights] : []), ...companions];
  const inputs = arrays.map((each) => lazy(each).plan);
  checkInputs(inputs);
  const { shape, chunks } = inputs[0];
  const axis = options.axis < 0 ? options.axis + shape.length : options.axis;
  if (shape[axis] === undefined) {
    throwInvalidArgument(`an array of shape ${formatShape(shape)} has no axis ${options.axis}`);
  }
  if (!(minValid >= 0 && minValid <= 1))
    throwInvalidArgument(`${option("minValid")} must be from 0 to 1, not ${minValid}`);
  const { outputs } = reducer;
  if (outputs !== undefined && !(Number.isInteger(outputs) && outputs > 0)) {
    throwInvalidArgument(`the reducer ${reducer.name} cannot have ${outputs} outputs`);
  }
  groups.forEach((group, number) => checkGroup(group, number, shape[axis]));
  if (pointWeights && groups.some(({ divisor }) => divisor !== undefined)) {
    throwInvalidArgument(`a group's divisor cannot be combined with ${option("pointWeights")}`);
  }
  if (across) checkAcross(across, { axis, groups }, shape);

  const whole: Reduction = {
    axis,
    ...(across && { across }),
    groups: groups.map(({ indices, weights, divisor }) => ({ indices, weights, divisor })),
    reducer,
    minValid: skipMissing ? minValid : 1,
    pointWeights: pointWeights !== undefined,
  };
  const cuts = cutsFor(inputs, whole);
  const parameters = cuts ? { ...whole, cuts } : whole;
  const added = outputs === undefined ? [] : [outputs];
  const kept = across ? shape.with(across.axis, 1) : shape;
  const groupsInChunk = CHUNK_VALUES / size(kept.toSpliced(axis, 1, ...added));
  return new LazyArray({
    operation: reduceOperation,
    parameters,
    inputs,
    dtype: "float64",
    shape: kept.toSpliced(axis, 1, groups.length, ...added),
    chunks: (across ? chunks.with(across.axis, [1]) : chunks).toSpliced(
      axis,
      1,
      groupChunks(groups, chunks[axis], Math.floor(groupsInChunk)),
      ...added.map((length) => [length]),
    ),
  });
}
