import type { Reducer } from "@grib/array";
import { byTerms } from "@grib/array/internal";
import type { Term } from "@grib/array/internal";
import { addStates, eachPoint, eachSample } from "./each-sample";

interface Form {
  /** One that the vector kernel knows, or else a function. */
  readonly term: Term | ((value: number, weight: number) => number);
  result(sum: number, weight: number): number;
}

const asItIs = (sum: number): number => sum;

const FORMS = {
  sum: { term: { fold: "sum" }, result: asItIs },
  squares: { term: { fold: "product" }, result: asItIs },
  rootMeanSquare: { term: { fold: "product" }, result: (sum, weight) => Math.sqrt(sum / weight) },
  absolute: { term: { fold: "magnitude" }, result: (sum, weight) => sum / weight },
  geometric: {
    term: (value, weight) => weight * Math.log(value),
    result: (sum, weight) => Math.exp(sum / weight),
  },
  harmonic: {
    term: (value, weight) => (value < 0 ? NaN : weight / Math.abs(value)),
    result: (sum, weight) => weight / sum,
  },
  weights: { term: { fold: "weight" }, result: asItIs },
  squaredWeights: { term: { fold: "weight", power: 2 }, result: asItIs },
} satisfies Record<string, Form>;

/** What a sum of terms can be of. */
export type SumForm = keyof typeof FORMS;

/** A statistic that follows from one sum of terms and the sum of the weights. */
export const sumOfTerms: Reducer & { readonly form: SumForm; readonly weighted: boolean } = {
  name: "analysis.sum-of-terms",
  form: "sum",
  weighted: true,
  slots: () => 2,
  terms() {
    const { term }: Form = FORMS[this.form];
    if (typeof term === "function") return undefined;
    const terms: Term[] = [term, { fold: "weight" }];
    return this.weighted ? terms : terms.map((each) => ({ ...each, power: 0 }));
  },
  merge: addStates,
  add(state, samples) {
    const { term }: Form = FORMS[this.form];
    if (typeof term !== "function") return byTerms.add.call(this, state, samples);
    const { weighted } = this;
    return eachSample(state, samples, (slots, visit) => {
      const weight = weighted ? visit.weight : 1;
      if (weight === 0) return;
      slots[visit.at] += term(visit.value, weight);
      slots[visit.at + visit.stride] += weight;
    });
  },
  finish(state, output) {
    const form: Form = FORMS[this.form];
    eachPoint(state, output, (slot) => form.result(slot(0), slot(1)));
  },
};

/** Unit vectors that cancel to less than this have no mean direction. */
const SHORTEST_MEAN = 1e-7;

/** The mean of angles as unit vectors or, with `spread`, their circular standard deviation. */
export const directions: Reducer & { readonly turn: number; readonly spread: boolean } = {
  name: "analysis.directions",
  turn: 360,
  spread: false,
  slots: () => 3,
  merge: addStates,
  add(state, samples) {
    const radians = (2 * Math.PI) / this.turn;
    return eachSample(state, samples, (slots, { at, stride, value, weight }) => {
      slots[at] += weight * Math.sin(value * radians);
      slots[at + stride] += weight * Math.cos(value * radians);
      slots[at + 2 * stride] += weight;
    });
  },
  finish(state, output) {
    const { turn, spread } = this;
    const perRadian = turn / (2 * Math.PI);
    eachPoint(state, output, (slot) => {
      const length = Math.min(1, Math.hypot(slot(0), slot(1)) / slot(2));
      if (!(length > SHORTEST_MEAN)) return NaN;
      if (spread) return Math.sqrt(Math.abs(2 * Math.log(length))) * perRadian;
      const angle = Math.atan2(slot(0), slot(1)) * perRadian;
      // North is 0, also where rounding leaves it a hair to the west.
      return angle < -1e-12 * turn ? angle + turn : Math.max(0, angle);
    });
  },
};
