import type { CoordinateReader } from "../../writing/cube-view";
import { unrepresentable } from "../../writing/unrepresentable";
import { axisOf, named, standard } from "../partial-metadata";
import { groupKey, numberKey, readScaled, shiftDecimal } from "../header-keys";
import type { HeaderKeys } from "../header-keys";
import type { TemplateFragment } from "./fragment";

/** The attribute that lists all bins of a spectrum, so that a selection keeps their numbers. */
const ALL_BINS = "GRIB_bins";

// Code table 4.251.
const GEOMETRIC = 1;
const ARITHMETIC = 2;

const DIRECTIONS = {
  one: "Direction",
  many: "Directions",
  scaleFactor: 3,
  coordinate: /* @__PURE__ */ named("wave_direction", "degree"),
};
const FREQUENCIES = {
  one: "Frequency",
  many: "Frequencies",
  scaleFactor: 6,
  coordinate: /* @__PURE__ */ standard("sea_surface_wave_frequency", "s-1"),
};
type Bins = typeof DIRECTIONS;

function keysOf({ one, many }: Bins): string[] {
  return [
    `wave${one}Number`,
    `numberOfWave${many}`,
    `scaleFactorOfWave${many}`,
    `wave${many}`,
    `typeOfWave${one}Sequence`,
    `numberOfWave${one}SequenceParameters`,
    `wave${one}Sequence`,
  ];
}

/** The bins as listed (templates 4.99 and 4.100), or from a formula (4.101 and 4.102). */
function readBins(keys: HeaderKeys, { one, many }: Bins): number[] {
  const factor = numberKey(keys, `scaleFactorOfWave${many}`) ?? 0;
  const listed = groupKey(keys, `wave${many}`).map((bin) =>
    shiftDecimal(numberKey(bin, `scaledValuesOfWave${many}`) ?? NaN, -factor),
  );
  const type = numberKey(keys, `typeOfWave${one}Sequence`);
  if (type !== GEOMETRIC && type !== ARITHMETIC) return listed;
  const [first, step] = groupKey(keys, `wave${one}Sequence`).map((term) =>
    readScaled(term, `Wave${one}SequenceParameter`),
  );
  return Array.from({ length: numberKey(keys, `numberOfWave${many}`) ?? 0 }, (_, i) =>
    Number((type === GEOMETRIC ? first * step ** i : first + step * i).toPrecision(12)),
  );
}

function writeBins(reader: CoordinateReader, bins: Bins): (field: number) => HeaderKeys {
  const { one, many, scaleFactor, coordinate } = bins;
  const convert = reader.toUnits(coordinate.units);
  const scaled = (value: unknown) => Math.round(shiftDecimal(Number(value), scaleFactor));
  const own = Array.from(reader.coordinate.values, (v) => scaled(convert(v)));
  const stated = reader.coordinate.attributes[ALL_BINS];
  const all = typeof stated === "object" ? stated.map(scaled) : [];
  const list = own.every((value) => all.includes(value)) ? all : own;
  const group = list.map((value) => ({ [`scaledValuesOfWave${many}`]: value }));
  return (field) => ({
    [`wave${one}Number`]: list.indexOf(own[reader.indexOf(field)]) + 1,
    [`numberOfWave${many}`]: list.length,
    [`scaleFactorOfWave${many}`]: scaleFactor,
    [`wave${many}`]: group,
  });
}

/** One bin of a two-dimensional spectrum of ocean waves. */
export const waveSpectrum: TemplateFragment = {
  trigger: "waveDirectionNumber",
  keys: /* @__PURE__ */ [DIRECTIONS, FREQUENCIES].flatMap(keysOf),
  read(keys) {
    const axes = [DIRECTIONS, FREQUENCIES].map((bins) => {
      const all = readBins(keys, bins);
      const value = all[(numberKey(keys, `wave${bins.one}Number`) ?? 0) - 1] ?? NaN;
      return axisOf({ ...bins.coordinate, attributes: { [ALL_BINS]: all } }, value);
    });
    return axes.some(({ values }) => Number.isNaN(values[0])) ? undefined : { axes };
  },
  write(view) {
    const direction = view.take(DIRECTIONS.coordinate.name);
    const frequency = view.take(FREQUENCIES.coordinate.name);
    if (!direction && !frequency) return undefined;
    if (!direction || !frequency) {
      throw unrepresentable("a wave spectrum in GRIB needs both a direction and a frequency");
    }
    const [directions, frequencies] = [
      writeBins(direction, DIRECTIONS),
      writeBins(frequency, FREQUENCIES),
    ];
    return (field) => ({ ...directions(field), ...frequencies(field) });
  },
};
