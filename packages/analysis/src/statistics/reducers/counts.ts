import type { Reducer } from "@grib/array";
import { byTerms } from "@grib/array/internal";
import { addStates, eachPoint, eachSample } from "./each-sample";

/** What a value must satisfy, in the cube's units. An absent part holds for every value. */
export interface Test {
  readonly above?: number;
  readonly atLeast?: number;
  readonly below?: number;
  readonly atMost?: number;
  readonly equals?: readonly number[];
  readonly where?: (value: number) => boolean;
}

function passes({ above, atLeast, below, atMost, equals, where }: Test, value: number): boolean {
  return (
    (above === undefined || value > above) &&
    (atLeast === undefined || value >= atLeast) &&
    (below === undefined || value < below) &&
    (atMost === undefined || value <= atMost) &&
    (equals === undefined || equals.includes(value)) &&
    (where === undefined || where(value))
  );
}

/** The least float64 above a number; NaN if there is none. */
function nextUp(number: number): number {
  if (!(number < Infinity)) return NaN;
  if (number === 0) return Number.MIN_VALUE;
  const value = Float64Array.of(number);
  new BigInt64Array(value.buffer)[0] += number > 0 ? 1n : -1n;
  return value[0];
}

/** The values that pass a test, both ends included, if they are one range. */
function rangeOf({ above, atLeast, below, atMost, equals, where }: Test) {
  if (where || (equals && equals.length !== 1)) return undefined;
  const lows = [above === undefined ? above : nextUp(above), atLeast, equals?.[0]];
  const highs = [below === undefined ? below : -nextUp(-below), atMost, equals?.[0]];
  const given = (ends: (number | undefined)[]) => ends.filter((end) => end !== undefined);
  return [Math.max(...given(lows)), Math.min(...given(highs))] as const;
}

/** How many samples pass a test or, with `fraction`, what share of the weight they have. */
export const passing: Reducer & { readonly test: Test; readonly fraction: boolean } = {
  name: "analysis.passing",
  test: {},
  fraction: false,
  slots: () => 2,
  terms() {
    const [range, power] = [rangeOf(this.test), this.fraction ? 1 : 0] as const;
    return (
      range && [
        { fold: "within", power, range },
        { fold: "weight", power },
      ]
    );
  },
  merge: addStates,
  add(state, samples) {
    const { test, fraction } = this;
    if (rangeOf(test)) return byTerms.add.call(this, state, samples);
    return eachSample(state, samples, (slots, visit) => {
      const weight = fraction ? visit.weight : 1;
      if (passes(test, visit.value)) slots[visit.at] += weight;
      slots[visit.at + visit.stride] += weight;
    });
  },
  finish(state, output) {
    eachPoint(state, output, (slot) => (this.fraction ? slot(0) / slot(1) : slot(0)));
  },
};

/** The most samples in a row that pass. Neighbours have `steps` that differ by 1. */
export const longestPassing: Reducer & { readonly test: Test; readonly steps: ArrayLike<number> } =
  {
    name: "analysis.longest-passing",
    test: {},
    steps: [],
    // The longest run, the latest run, and the step at which that ended.
    slots: () => 3,
    add(state, samples) {
      const { test, steps } = this;
      return eachSample(state, samples, (slots, { at, stride, value, index }) => {
        if (!passes(test, value)) return;
        const goesOn = Math.abs(steps[index] - slots[at + 2 * stride]) === 1;
        slots[at + stride] = goesOn ? slots[at + stride] + 1 : 1;
        slots[at + 2 * stride] = steps[index];
        slots[at] = Math.max(slots[at], slots[at + stride]);
      });
    },
    finish({ values, points }, output) {
      output.set(values.subarray(0, points));
    },
  };
