import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { nice, ticks as roundValues } from "d3-array";
import { schemeTableau10 } from "d3-scale-chromatic";
import { labelled, roundTicks } from "../words/numbers";
import type { Tick } from "../words/numbers";
import { formatColour, lightened, parseColour, sampleColours } from "./maps";
import type { Rgb } from "./maps";
import { bulkRange, finiteRange, widened } from "./range";
import type { Range } from "./range";

/** Options of `colourScale`. */
export interface ColourOptions {
  /** One of `COLOUR_MAPS`. Default: by the quantity. */
  readonly colours?: string;
  /** The values at the two ends. Default: round ones that hold all but far outliers. */
  readonly range?: Range;
  /** Bands of flat colour: about so many round ones, or these edges. Default: a smooth ramp. */
  readonly levels?: number | readonly number[];
  /** Whether zero is in the middle. Default: for anomalies, and values well on both sides of it. */
  readonly diverging?: boolean;
  /** Lightens the colours, so that black lines show on all of them. A plot with overlays does. */
  readonly pale?: boolean;
}

/** Which colour each value has. */
export interface ColourScale {
  readonly range: Range;
  readonly diverging: boolean;
  /** Whether some values are below the range, and above it. They have the colours of its ends. */
  readonly exceeded: readonly [below: boolean, above: boolean];
  /** Round values or the names of categories, each with its place along the bar from 0 to 1. */
  readonly ticks: readonly (Tick & { readonly position: number })[];
  /** CSS colours that divide the bar equally, from low to high. */
  readonly colours: readonly string[];
  /** The edges of the bands, if there are bands. */
  readonly levels?: readonly number[];
  /** Whether the values are codes, between which nothing lies. */
  readonly categorical: boolean;
  /** The CSS colour of missing data. */
  readonly missing: string;
  /** The CSS colour of a value. */
  colour(value: number): string;
  /** RGBA pixels: one for each value, or for each of `cells`, where -1 is transparent. */
  paint(values: ArrayLike<number>, cells?: Int32Array): Uint8ClampedArray<ArrayBuffer>;
}

/** What of a cube chooses its colours. */
export type Quantity = Partial<
  Pick<Cube, "standardName" | "longName" | "varName" | "units" | "attributes" | "flags">
>;

interface Bands extends Pick<ColourScale, "range" | "ticks" | "levels"> {
  readonly palette: readonly Rgb[];
  /** The place in the palette of a value that is not NaN, or -1. */
  readonly band: (value: number) => number;
}

const MISSING: Rgb = [190, 190, 190];
/** With missing and transparent, these fit the palette of a PNG. */
const RAMP_SIZE = 250;
const MOST_LEVELS = 100;
/** The part of a range by which packing may leave values past a natural limit, as rain below zero. */
const SLACK = 1e-4;

function namesOf({ standardName, longName, varName }: Quantity): string {
  return [standardName, longName, varName].join(" ").replaceAll("_", " ").toLowerCase();
}

function diverges(quantity: Quantity, [low, high]: Range): boolean {
  const isAnomaly = /anomal|\bbias\b/.test(namesOf(quantity)) || quantity.attributes?.anomaly_base;
  if (isAnomaly) return true;
  // The zero of these units is no more special than any other value.
  if (/^(deg(rees?)?_?[CF]|°[CF]|celsius|dBZ?)$/i.test(quantity.units ?? "")) return false;
  return Math.min(-low, high) > (high - low) / 6;
}

function defaultColours(quantity: Quantity, diverging: boolean): string {
  const isWater = /precipitation|\brain|snowfall|runoff/.test(namesOf(quantity));
  if (diverging) return isWater ? "brown-green" : "blue-red";
  return isWater ? "rain" : "viridis";
}

/** Refuses a range or levels that cannot be right. */
export function checkColourOptions({ range, levels, colours }: ColourOptions): void {
  const ascends = (values: readonly number[]): boolean =>
    values.every((value, at) => Number.isFinite(value) && !(value <= values[at - 1]));
  if (colours !== undefined) sampleColours(colours, 1);
  if (range && !(range.length === 2 && ascends(range))) {
    const reason = `a range is a number and then a greater one, not ${range.join(", ")}`;
    throw new GribError("invalid-argument", reason);
  }
  if (levels === undefined) return;
  const count = typeof levels === "number" ? levels : levels.length;
  if (!(count >= 2 && count <= MOST_LEVELS) || (typeof levels !== "number" && !ascends(levels))) {
    const reason = `levels are a count from 2 to ${MOST_LEVELS}, or that many ascending numbers`;
    throw new GribError("invalid-argument", `${reason}, not ${String(levels)}`);
  }
}

function ramp(range: Range, colours: string): Bands {
  const [low, high] = range;
  const perValue = RAMP_SIZE / (high - low);
  return {
    range,
    palette: sampleColours(colours, RAMP_SIZE),
    ticks: roundTicks(range, 7).map((tick) => ({
      ...tick,
      position: (tick.value - low) / (high - low),
    })),
    band: (value) => Math.max(0, Math.min(RAMP_SIZE - 1, Math.floor((value - low) * perValue))),
  };
}

function banded(levels: readonly number[], colours: string, diverging: boolean): Bands {
  const count = levels.length - 1;
  // A diverging map changes hue at zero, however many bands are on each side.
  const below = levels.filter((level) => level < 0).length;
  const side = Math.max(below, count - below);
  const palette =
    diverging && levels.includes(0)
      ? sampleColours(colours, 2 * side).slice(side - below, side - below + count)
      : sampleColours(colours, count);
  return {
    range: [levels[0], levels[count]],
    levels,
    palette,
    ticks: labelled(levels).map((tick, at) => ({ ...tick, position: at / count })),
    band(value) {
      let band = 0;
      while (band < count - 1 && value >= levels[band + 1]) band++;
      return band;
    },
  };
}

function categories(
  codes: readonly number[],
  meanings: readonly string[],
  colours?: string,
): Bands {
  const places = new Map(codes.map((code, at) => [code, at]));
  return {
    range: finiteRange(codes) ?? [0, 1],
    // The tenth of these colours is a grey, too like that of missing data.
    palette:
      colours === undefined && codes.length < 10
        ? schemeTableau10.slice(0, codes.length).map(parseColour)
        : sampleColours(colours ?? "viridis", codes.length),
    ticks: codes.map((value, at) => ({
      value,
      label: meanings[at]?.replaceAll("_", " ") ?? String(value),
      position: (at + 0.5) / codes.length,
    })),
    band: (value) => places.get(value) ?? -1,
  };
}

function numericBands(bulk: Range, colours: string, diverging: boolean, options: ColourOptions) {
  const { levels, range } = options;
  if (typeof levels === "object") return banded(levels, colours, diverging);
  const reach = Math.max(-bulk[0], bulk[1]) || 1;
  const [low, high] = diverging ? [-reach, reach] : widened(bulk);
  // Without the slack, 100.0001 % would stretch the bar to 105.
  const slack = (high - low) * SLACK;
  const round = range ?? nice(low + slack, high - slack, levels ?? 16);
  if (levels === undefined) return ramp(round, colours);
  const inner = roundValues(round[0], round[1], levels);
  return banded([...new Set([round[0], ...inner, round[1]])], colours, diverging);
}

/**
 * The colours for some values, which may be just `[lowest, highest]`. NaN is missing.
 * @example colourScale(values, cube).paint(values, cells)
 */
export function colourScale(
  values: ArrayLike<number>,
  quantity: Quantity = {},
  options: ColourOptions = {},
): ColourScale {
  checkColourOptions(options);
  const whole = finiteRange(values);
  const given = typeof options.levels === "object" ? finiteRange(options.levels) : options.range;
  const bulk = given ?? (whole ? bulkRange(values, whole) : ([0, 1] as const));
  const { flags } = quantity;
  const codes = flags?.masks || given || !flags?.values?.length ? undefined : flags.values;
  // A diverging ramp whose middle is not zero would mislead.
  const hasMiddle =
    !given ||
    (typeof options.levels === "object" ? options.levels.includes(0) : -bulk[0] === bulk[1]);
  const diverging = !codes && (options.diverging ?? (hasMiddle && diverges(quantity, bulk)));
  const colours = options.colours ?? defaultColours(quantity, diverging);
  const {
    palette: full,
    band,
    ...bands
  } = codes
    ? categories(codes, flags?.meanings ?? [], options.colours)
    : numericBands(bulk, colours, diverging, options);
  const palette = options.pale ? full.map(lightened) : full;
  const rgb = (value: number): Rgb =>
    Number.isNaN(value) ? MISSING : (palette[band(value)] ?? MISSING);
  const [low, high] = bands.range;
  const slack = (high - low) * SLACK;
  return {
    ...bands,
    diverging,
    categorical: codes !== undefined,
    exceeded: whole && !codes ? [whole[0] < low - slack, whole[1] > high + slack] : [false, false],
    colours: palette.map(formatColour),
    missing: formatColour(MISSING),
    colour: (value) => formatColour(rgb(value)),
    paint(field, cells) {
      const count = (cells ?? field).length;
      const pixels = new Uint8ClampedArray(4 * count);
      for (let at = 0; at < count; at++) {
        const cell = cells ? cells[at] : at;
        if (cell < 0) continue;
        const colour = rgb(field[cell]);
        pixels[4 * at] = colour[0];
        pixels[4 * at + 1] = colour[1];
        pixels[4 * at + 2] = colour[2];
        pixels[4 * at + 3] = 255;
      }
      return pixels;
    },
  };
}
