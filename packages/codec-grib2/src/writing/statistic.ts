import { STATISTIC, statisticOfMethod, unstatable } from "@grib/codec-common/internal";
import type { GribWriting } from "@grib/codec-common";
import { fitsForm, valueForm } from "@grib/codec-common/internal/writing";
import type { CubeProduct, ValueForm } from "@grib/codec-common/internal/writing";
import type { CellMethod } from "@grib/model";
import type { Grib2Encoding } from "@grib/tables";
import { formatDuration, parseDuration } from "@grib/units";
import type { Duration } from "@grib/units";

/** One range of template 4.8, as far as it is the same for all fields of a cube. */
export interface Range {
  readonly statistic: number;
  readonly increment?: Duration;
  /** Of an inner range, where it is known. */
  readonly length?: Duration;
  /** For the inner range of a climatology: the cycle of which it takes a part. */
  readonly within?: string;
}

/** How a cube's statistics in time are stated, and the code and units that go with that. */
export interface Statistic {
  /** Outermost first; none for an instant. */
  readonly ranges: readonly Range[];
  readonly code: Pick<Grib2Encoding, "discipline" | "category" | "number">;
  readonly form: ValueForm;
  /** `accumulation`, `average of maximum`. */
  readonly words: string;
}

const WORDS: Readonly<Record<number, string | undefined>> = {
  [STATISTIC.mean]: "average",
  [STATISTIC.accumulation]: "accumulation",
  [STATISTIC.summation]: "summation",
  [STATISTIC.missing]: "over an interval",
};
const SUM: CellMethod = { method: "sum", coordinates: ["time"] };

function durationIn(text: string | undefined): Duration | undefined {
  try {
    return text === undefined ? undefined : parseDuration(text);
  } catch {
    // CF allows any text here, and the increment is optional.
    return undefined;
  }
}

function statisticOf(method: CellMethod, isAmount: boolean, product: CubeProduct): number {
  if (method.method === "sum") {
    const isSampled = method.intervals !== undefined && product.parameter.nature !== "accumulation";
    return isAmount || !isSampled ? STATISTIC.accumulation : STATISTIC.summation;
  }
  const code = statisticOfMethod(method.method);
  if (code !== undefined) return code;
  if (method.method === "percentile" && "percentileValue" in product.qualifiers(0)) {
    return STATISTIC.missing;
  }
  throw unstatable(`GRIB has no code for a ${method.method} in time; save it as netCDF`);
}

function rangesOf(
  methods: readonly CellMethod[],
  sums: "amounts" | "rates" | "either",
  product: CubeProduct,
): Range[] {
  const ranges = methods.map((method, depth): Range => {
    const isInnerSum = depth === 0 && method.method === "sum";
    const statistic =
      isInnerSum && sums === "rates"
        ? STATISTIC.summation
        : statisticOf(method, isInnerSum && sums === "amounts", product);
    const outer = methods.at(depth + 1);
    const stated = method.period ?? (isInnerSum ? undefined : outer?.intervals?.[0]);
    const spacing = method.over ? `1 ${method.over}` : method.intervals?.[0];
    return {
      statistic,
      increment: statistic === STATISTIC.accumulation ? undefined : durationIn(spacing),
      length: durationIn(stated),
      within: method.within,
    };
  });
  return ranges.reverse();
}

function wordsOf(ranges: readonly Range[], methods: readonly CellMethod[]): string {
  const words = ranges.map(({ statistic, length }, depth) => {
    const word =
      WORDS[statistic] ?? methods[methods.length - 1 - depth].method.replaceAll("_", " ");
    return depth > 0 && length ? `${word} over ${formatDuration(length)}` : word;
  });
  return words.join(" of ");
}

/** Chooses the ranges, the code and the units together. */
export function chooseStatistic(
  product: CubeProduct,
  encoding: Grib2Encoding,
  options: GribWriting,
): Statistic {
  const { times, warn } = product;
  const { cube } = product.view;
  const { accumulated, plain } = encoding;
  const isProbability = "probabilityType" in product.qualifiers(0);
  const all = isProbability ? [] : cube.cellMethods;
  const stated = times.methods.at(0)?.method === "sum";
  const isAmount =
    accumulated !== undefined && (isProbability ? stated : fitsForm(cube.units, accumulated, all));
  // Amounts are sums in time, whether or not the cube says so.
  const methods = isAmount && !stated ? [SUM, ...times.methods] : times.methods;
  const result = (chosen: readonly CellMethod[], form: ValueForm, code: Statistic["code"]) => {
    const sums = !accumulated ? "either" : isAmount ? "amounts" : "rates";
    const known = rangesOf(chosen, sums, product);
    const ranges = known.length === 0 && times.bounded ? [{ statistic: STATISTIC.missing }] : known;
    if (ranges.length > 0 && !times.bounded) {
      warn(
        "unknown-period",
        "its times have no bounds, so its intervals are written with no length",
      );
    }
    return { ranges, form, code, words: wordsOf(ranges, chosen) };
  };
  const units = isProbability ? (isAmount ? accumulated : plain).from : cube.units;
  if (!isAmount) return result(methods, valueForm(units, plain, all), encoding);

  const amounts = valueForm(units, accumulated, all);
  const [sum, mean] = methods;
  const period = durationIn(sum.period);
  const isMeanRate = methods.length === 2 && mean.method === "mean" && !mean.over && !mean.within;
  if (isMeanRate && period?.months === 0 && period.seconds > 0 && options.timeRanges !== "nested") {
    const rate = valueForm(`(${units})/s`, plain, all);
    const form = { ...rate, from: units, scale: rate.scale / period.seconds };
    return result(
      [{ ...mean, intervals: mean.intervals ?? [formatDuration(period)] }],
      form,
      encoding,
    );
  }
  if (methods.length > 1 && !period && !sum.within) {
    warn(
      "unknown-period",
      "the time that each amount covers is not known, and is written as missing",
    );
  }
  return result(methods, amounts, methods.length === 1 ? (accumulated.code ?? encoding) : encoding);
}
