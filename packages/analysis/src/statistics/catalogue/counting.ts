import { GribError, option } from "@grib/errors";
import type { Cube } from "@grib/model";
import { bridgeOf } from "@grib/model/internal";
import { convertValue } from "@grib/units";
import type { Statistic, StatisticDefinition } from "../collapse/statistic";
import { longestPassing, passing } from "../reducers/counts";
import type { Test } from "../reducers/counts";
import { shortName } from "../../shared/short-name";
import { senseOf } from "../../shared/temperature-sense";
import { toUnits } from "../time/amounts";
import type { StampOptions } from "../time/stamps";
import { stepsOf } from "./positional";

/** A number in the cube's units, or text with units of its own, such as `30 degC`. */
export type Threshold = number | string;

/** Which values count: those that satisfy every part given. */
export interface Condition {
  readonly above?: Threshold;
  readonly atLeast?: Threshold;
  readonly below?: Threshold;
  readonly atMost?: Threshold;
  readonly equals?: Threshold | readonly Threshold[];
  /** A test of your own. It keeps the work on the calling thread. */
  readonly where?: (value: number) => boolean;
}

const WORDS = {
  above: "above",
  atLeast: "at least",
  below: "below",
  atMost: "at most",
  equals: "equal to",
};
const LIMITS = ["above", "atLeast", "below", "atMost"] as const;

function partsOf(threshold: Threshold): { value: number; units?: string } {
  const match = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([^\d\s,.].*?)?\s*$/i.exec(
    String(threshold),
  );
  if (match) return { value: Number(match[1]), units: match.at(2) };
  const reason = `a threshold is a number, with or without units, as in "30 degC"; not "${threshold}"`;
  throw new GribError("invalid-argument", reason);
}

/** The cube as rates for thresholds that are rates, and as amounts for those that are amounts. */
function comparable(condition: Condition, cube: Cube, options: StampOptions): Cube {
  const all = [...LIMITS, "equals" as const].flatMap((key) => condition[key] ?? []).map(partsOf);
  const crossing = all.filter(({ units }) => units && bridgeOf(cube, units)?.toRate);
  const units = crossing.at(0)?.units;
  if (units === undefined) return cube;
  if (crossing.length === all.length) return toUnits(cube, units, options);
  const reason = `the thresholds of ${shortName(cube)} mix amounts and rates; give them all in ${units}`;
  throw new GribError("invalid-argument", reason);
}

function testOf(condition: Condition, cube: Cube): Test {
  // For an anomaly in K, a threshold of 2 degC is 2 K.
  const sense = { difference: senseOf(cube) === "difference" };
  const inUnits = (threshold: Threshold): number => {
    const { value, units } = partsOf(threshold);
    const inOwn = (from: string) => {
      const bridge = bridgeOf(cube, from);
      return bridge ? value / bridge.scale : convertValue(value, from, cube.units, sense);
    };
    const converted = units ? Number(inOwn(units).toPrecision(15)) : value;
    // A stored 0.1 is not above 0.1, though as float32 it is a little more.
    return cube.dtype === "float32" ? Math.fround(converted) : converted;
  };
  const { equals, where } = condition;
  const limits = LIMITS.flatMap((key) =>
    condition[key] === undefined ? [] : [[key, inUnits(condition[key])] as const],
  );
  return {
    ...Object.fromEntries(limits),
    ...(equals !== undefined && { equals: [equals].flat().map(inUnits) }),
    ...(where && { where }),
  };
}

/** `above 30 degC`, or nothing where there is no condition. */
function inWords(condition: Condition, cube?: Cube): string {
  const measure = (threshold: Threshold): string => {
    const { value, units = cube?.units ?? "1" } = partsOf(threshold);
    return /^(1|unknown|no_unit)$|table/i.test(units) ? String(value) : `${value} ${units}`;
  };
  const parts = [...LIMITS, "equals" as const].flatMap((key) =>
    condition[key] === undefined
      ? []
      : `${WORDS[key]} ${[condition[key]].flat().map(measure).join(" or ")}`,
  );
  return [...parts, ...(condition.where ? ["that pass a test"] : [])].join(" and ");
}

function counting(
  method: string,
  what: string,
  condition: Condition,
): Pick<Statistic, "method" | "suits" | "input" | "meaning"> {
  if (inWords(condition) === "") {
    throw new GribError(
      "invalid-argument",
      `a ${method.replace("_", " ")} needs a condition, such as ${option("above")} or ${option("below")}`,
    );
  }
  return {
    method,
    suits: "labels",
    input: (cube, options) => comparable(condition, cube, options),
    meaning: ({ partition: { cube } }) => ({
      units: "1",
      longName: `${what} of ${cube.name} ${inWords(condition, cube)}`,
    }),
  };
}

const sampleSize = (): Statistic => ({
  method: "count",
  weighs: "never",
  suits: "any",
  reducer: () => ({ ...passing, definedWhenEmpty: true }),
  meaning: ({ partition }) => ({
    units: "1",
    longName: `number of valid values of ${partition.cube.name}`,
  }),
});

/** The statistics that count values. */
export const COUNTING = {
  sampleSize: {
    summary: "Count valid values",
    reducers: [passing],
    create: sampleSize,
  },
  count: {
    summary: "Count valid values, or those past a threshold",
    options: ["condition"],
    reducers: [passing],
    create: (condition) =>
      inWords(condition) === ""
        ? sampleSize()
        : {
            ...counting("count", "number of values", condition),
            weighs: "never",
            reducer: ({ partition }) => ({ ...passing, test: testOf(condition, partition.cube) }),
          },
  },
  proportion: {
    summary: "Find the share of values past a threshold",
    options: ["condition"],
    reducers: [passing],
    create: (condition) => ({
      ...counting("proportion", "proportion of values", condition),
      weighs: "usual",
      reducer: ({ partition }) => ({
        ...passing,
        fraction: true,
        test: testOf(condition, partition.cube),
      }),
    }),
  },
  longestRun: {
    summary: "Find the most steps in a row past a threshold",
    options: ["condition"],
    reducers: [longestPassing],
    create: (condition) => ({
      ...counting("longest_run", "longest run of values", condition),
      weighs: "never",
      reducer: (context) => ({
        ...longestPassing,
        steps: stepsOf(context, "a run"),
        test: testOf(condition, context.partition.cube),
      }),
    }),
  },
} satisfies Record<string, StatisticDefinition<Condition>>;
