import type { Reducer } from "@grib/array";
import { byTerms } from "@grib/array/internal";
import { eachPoint, eachSample } from "./each-sample";

/** What follows from the least and the greatest value. Packed fields need not be decoded for it. */
export const bothExtremes: Reducer & { readonly result: "range" | "middle" | "magnitude" } = {
  ...byTerms,
  name: "analysis.both-extremes",
  result: "range",
  folds: ["minimum", "maximum"],
  finish(state, output) {
    eachPoint(state, output, (slot) => {
      if (this.result === "range") return slot(1) - slot(0);
      return this.result === "middle" ? (slot(0) + slot(1)) / 2 : Math.max(-slot(0), slot(1)) + 0;
    });
  },
};

/** The least absolute value. */
export const leastMagnitude: Reducer = {
  name: "analysis.least-magnitude",
  slots: () => 1,
  start({ values }) {
    values.fill(Infinity);
  },
  add: (state, samples) =>
    eachSample(state, samples, (slots, { at, value }) => {
      slots[at] = Math.min(slots[at], Math.abs(value));
    }),
  merge({ values }, { values: later }) {
    for (let at = 0; at < values.length; at++) values[at] = Math.min(values[at], later[at]);
  },
  finish({ values }, output) {
    output.set(values);
  },
};

/** The position of the greatest of `sign` × value: the lowest position, among equals. */
export const extremePosition: Reducer & {
  readonly sign: 1 | -1;
  readonly positions: ArrayLike<number>;
} = {
  name: "analysis.extreme-position",
  sign: 1,
  positions: [],
  slots: () => 2,
  start({ values, points }) {
    values.fill(-Infinity, 0, points).fill(Infinity, points);
  },
  add(state, samples) {
    const { sign, positions } = this;
    return eachSample(state, samples, (slots, { at, stride, value, index }) => {
      const signed = sign * value;
      if (signed < slots[at] || (signed === slots[at] && positions[index] > slots[at + stride]))
        return;
      slots[at] = signed;
      slots[at + stride] = positions[index];
    });
  },
  merge({ values, points }, { values: later }) {
    for (let at = 0, position = points; at < points; at++, position++) {
      const isTie = later[at] === values[at];
      if (isTie ? later[position] > values[position] : later[at] < values[at]) continue;
      values[at] = later[at];
      values[position] = later[position];
    }
  },
  finish({ values, points }, output) {
    output.set(values.subarray(points));
  },
};
