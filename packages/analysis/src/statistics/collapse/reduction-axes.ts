import { dense, elementwise, index, lazy, reduceGroups, reshape, transpose } from "@grib/array";
import type { AnyArray, Group, LazyArray, Reducer } from "@grib/array";
import { sizeAlong } from "../groups/partition";
import { spreadOver } from "../weights/align";
import type { OnAxes } from "../weights/align";
import type { Factor } from "../weights/sizes";
import { plainValues } from "../weights/weights";
import type { Grouping } from "./grouping";

/** The axes of a grouping: the cube's, with the partition's joined and those across joined. */
interface ReductionAxes {
  /** For each axis, the cube's axes that make it up. */
  readonly axes: readonly (readonly string[])[];
  readonly axis: number;
  /** -1 where nothing goes across. */
  readonly acrossAxis: number;
}

function layoutOf({ partition: { cube, dimensions }, across }: Grouping): ReductionAxes {
  const axes = cube.dimensions.flatMap((name) => {
    const joined = [dimensions, across].find((names) => names.includes(name)) ?? [name];
    return joined[0] === name ? [joined] : [];
  });
  if (dimensions.length === 0) axes.unshift(dimensions);
  return { axes, axis: axes.indexOf(dimensions), acrossAxis: axes.indexOf(across) };
}

/** The axes of a result, and the place among them of the groups' axis, where one is left. */
export function resultAxes(grouping: Grouping): string[] {
  const { axes, axis, acrossAxis } = layoutOf(grouping);
  const { dimension } = grouping.partition;
  return axes.flatMap((names, at) =>
    at === axis ? (dimension ?? []) : at === acrossAxis ? [] : names,
  );
}

/** What to reduce, with what weights. */
export interface Inputs {
  readonly values: LazyArray;
  readonly factors: readonly Factor[];
  readonly companion?: OnAxes;
  readonly minValid?: number;
}

/** The product of some factors at each position of some axes. */
function product(
  factors: readonly Factor[],
  { partition: { cube } }: Grouping,
  to: readonly string[],
) {
  const each = factors.flatMap(
    (factor) => plainValues({ ...factor, data: spreadOver(factor, cube, to) }) ?? [],
  );
  return each.length === 0 ? undefined : each.reduce((a, b) => a.map((value, i) => value * b[i]));
}

function weighted(groups: readonly Group[], weights: Float64Array | undefined): readonly Group[] {
  if (!weights) return groups;
  return groups.map(({ indices, weights: own }) => ({
    indices,
    weights: new Float64Array(indices.length).map((_, i) => weights[indices[i]] * (own?.[i] ?? 1)),
  }));
}

/**
 * Prepares a reduction, and gives a function that runs a reducer on it. The result has the axes of
 * `resultAxes`, after a first one for the outputs of a reducer that has some.
 */
export function reduction(grouping: Grouping, inputs: Inputs): (reducer: Reducer) => LazyArray {
  const { partition, across } = grouping;
  const { cube, dimensions } = partition;
  const { axes, axis, acrossAxis } = layoutOf(grouping);
  const shape = axes.map((names) => sizeAlong(cube, names));
  const laidOut = ({ data, dimensions }: OnAxes): AnyArray =>
    reshape(spreadOver({ data: lazy(data), dimensions }, cube, axes.flat()), shape);

  // Weights that vary along the reduced axes alone need not be repeated for every value.
  const held = inputs.factors.map((factor) => {
    const values = plainValues(factor);
    return {
      isPlain: values !== undefined,
      factor: values ? { ...factor, data: dense(values, factor.data.shape) } : factor,
    };
  });
  const within = (names: readonly string[]) =>
    held
      .filter(
        ({ isPlain, factor }) =>
          isPlain &&
          factor.dimensions.length > 0 &&
          factor.dimensions.every((name) => names.includes(name)),
      )
      .map(({ factor }) => factor);
  const [ofGroups, ofAcross] = [within(dimensions), within(across)];
  const ofPoints = held
    .filter(({ factor }) => !ofGroups.includes(factor) && !ofAcross.includes(factor))
    .map(({ factor }) => laidOut(factor));
  const values = laidOut({ data: inputs.values, dimensions: cube.dimensions });
  const options = {
    axis,
    groups: weighted(partition.groups(), product(ofGroups, grouping, dimensions)),
    across:
      acrossAxis < 0
        ? undefined
        : { axis: acrossAxis, weights: product(ofAcross, grouping, across) },
    pointWeights:
      ofPoints.length === 0 ? undefined : ofPoints.reduce((a, b) => elementwise("multiply", a, b)),
    companions: inputs.companion && [laidOut(inputs.companion)],
    minValid: inputs.minValid,
  };
  const picks = axes.map((_, at) =>
    at === acrossAxis || (at === axis && partition.dimension === undefined) ? 0 : null,
  );
  return (reducer) => {
    const result = reduceGroups(values, { ...options, reducer });
    if (reducer.outputs === undefined) return index(result, picks);
    const order = [...result.shape.keys()].filter((at) => at !== axis + 1);
    return index(transpose(result, [axis + 1, ...order]), [null, ...picks]);
  };
}
