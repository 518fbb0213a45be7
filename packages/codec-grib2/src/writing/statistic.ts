import { STATISTIC, statisticOfMethod, unrepresentable } from "@grib/codec-common/internal";
import type { GribWriting } from "@grib/codec-common";
import { fitsForm, valueForm } from "@grib/codec-common/internal/writing";
import type { CubeProduct, ValueForm } from "@grib/codec-common/internal/writing";
import { amountSeconds } from "@grib/model";
import type { CellMethod, Cube } from "@grib/model";
import { bridgeOf, hoursOfDay, statedDuration } from "@grib/model/internal";
import type { Grib2Encoding } from "@grib/tables";
import { formatDuration, multiplyUnits } from "@grib/units";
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
  throw unrepresentable(`GRIB has no code for a ${method.method} in time; save it as netCDF`);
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
      // An accumulation has no samples, unless it adds up amounts that have gaps between them.
      increment:
        statistic === STATISTIC.accumulation && depth === 0 ? undefined : statedDuration(spacing),
      length: statedDuration(stated),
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

/** A cube's units as a mass of water if its code has a mass, and as a depth if that has a depth. */
function unitsLike(cube: Cube, { accumulated, plain }: Grib2Encoding): string {
  const bridges = [accumulated, plain].map((form) => form && bridgeOf(cube, form.from));
  const toDepth = bridges.find((bridge) => bridge?.toRate === 0)?.toDepth;
  return toDepth ? multiplyUnits(cube.units, `(1000 kg m-3)^${-toDepth}`) : cube.units;
}

/** The form of a mean of amounts as a rate, if the cube says what time they cover. */
function asRate(
  { view }: CubeProduct,
  perSecond: ValueForm,
  period?: Duration,
): ValueForm | undefined {
  if (period?.months === 0) return { ...perSecond, scale: perSecond.scale / period.seconds };
  // Amounts that run on through the day have no period, and are no rate at one hour of it.
  const covered = period && amountSeconds(view.cube);
  if (!covered) return undefined;
  const { coordinate, seconds } = covered;
  const indexOf = view.indexer(coordinate);
  return { ...perSecond, secondsOf: (field) => seconds[indexOf(field)] };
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
  const own = isProbability ? cube.units : unitsLike(cube, encoding);
  const isAmount =
    accumulated !== undefined && (isProbability ? stated : fitsForm(own, accumulated, all));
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
    const from = isProbability ? form.from : cube.units;
    return { ranges, form: { ...form, from }, code, words: wordsOf(ranges, chosen) };
  };
  const units = isProbability ? (isAmount ? accumulated : plain).from : own;
  if (!isAmount) {
    // The mean at one hour of the day is one range, however long each day's value took.
    const isByHour = methods.map(({ method }) => method).join() === "mean,mean" && hoursOfDay(cube);
    return result(isByHour ? methods.slice(1) : methods, valueForm(units, plain, all), encoding);
  }

  const amounts = valueForm(units, accumulated, all);
  const [sum, mean] = methods;
  const period = statedDuration(sum.period);
  const isMeanRate = methods.length === 2 && mean.method === "mean" && !mean.over && !mean.within;
  const isRate = isMeanRate && period && options.timeRanges !== "nested";
  const rate = isRate && asRate(product, valueForm(`(${units})/s`, plain, all), period);
  if (rate) {
    const spaced = { ...mean, intervals: mean.intervals ?? [formatDuration(period)] };
    return result([spaced], rate, encoding);
  }
  if (methods.length > 1 && !period && !sum.within) {
    warn(
      "unknown-period",
      "the time that each amount covers is not known, and is written as missing",
    );
  }
  return result(methods, amounts, methods.length === 1 ? (accumulated.code ?? encoding) : encoding);
}
