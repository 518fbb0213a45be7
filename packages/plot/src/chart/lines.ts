import type { Cube } from "@grib/model";
import { quantileSorted } from "d3-array";
import { schemeTableau10 } from "d3-scale-chromatic";
import { finiteRange } from "../colour/range";
import type { Range } from "../colour/range";
import { roleOf } from "../figure/arrange";
import type { PanelAxes } from "../figure/arrange";
import { swatch } from "../figure/colour-bar";
import type { Design, Drawing } from "../figure/painter";
import type { PlotOptions } from "../options";
import { boxData, clipped, element, pathData, stroke, textWidth } from "../svg/markup";
import type { Point } from "../svg/markup";
import { roundTicks } from "../words/numbers";
import { titles } from "../words/titles";
import { CHART_MARGINS, chartFrame } from "./frame";
import { axisRuler, titled } from "./rulers";
import type { AxisRuler } from "./rulers";

const BLUE = "#1f5a96";
/** Longer series have a dot only where a value has no neighbour. */
const MOST_DOTS = 40;

/** Turns a series into unbroken runs of points on the chart. */
type Tracer = (values: Float64Array) => Point[][];

function tracer(
  { points, gaps, isList }: AxisRuler,
  place: (at: number, value: number) => Point,
): Tracer {
  return (values) => {
    const runs: Point[][] = [[]];
    values.forEach((value, at) => {
      if (Number.isFinite(value)) runs[runs.length - 1].push(place(points[at], value));
      if (!Number.isFinite(value) || isList || gaps?.has(at)) runs.push([]);
    });
    return runs.filter(({ length }) => length > 0);
  };
}

function line(runs: readonly Point[][], colour: string, width: number, hasDots = false): string {
  const dots = runs
    .filter(({ length }) => hasDots || length === 1)
    .flat()
    .map(([cx, cy]) => element("circle", { cx, cy, r: width + 0.9, fill: colour }));
  const data = runs.map((run) => pathData(run)).join("");
  return stroke(data, width, { stroke: colour, class: "line" }) + dots.join("");
}

const lineKey = (label: string, colour: string, width: number) => ({
  label,
  mark: stroke("M0 0H24", width, { stroke: colour }),
});

/** Every member as a thin line, over bands between percentiles, under the median. */
function plume(members: readonly Float64Array[], trace: Tracer): Drawing {
  const sorted = Array.from(members[0], (_, at) =>
    members
      .map((member) => member[at])
      .filter(Number.isFinite)
      .sort((a, b) => a - b),
  );
  const percentile = (percent: number): Point[][] =>
    trace(Float64Array.from(sorted, (values) => quantileSorted(values, percent / 100) ?? NaN));
  const bands = [
    { low: 10, high: 90, fill: "#d5e4f3" },
    { low: 25, high: 75, fill: "#a3c4e5" },
  ];
  const areas = bands.map(({ low, high, fill }) => {
    const upper = percentile(high);
    const rings = percentile(low).map((run, at) =>
      pathData([...run, ...upper[at].toReversed()], true),
    );
    return element("path", { d: rings.join(""), fill });
  });
  const threads = members.map((member) => line(trace(member), "#5b6b7b", 0.5));
  return {
    markup: [
      ...areas,
      element("g", { opacity: 0.6 }, threads.join("")),
      line(percentile(50), BLUE, 2),
    ].join(""),
    keys: [
      lineKey("Median", BLUE, 2),
      ...bands.map(({ low, high, fill }) => swatch(`${low}th to ${high}th percentile`, fill)),
      lineKey(`${members.length} members`, "#5b6b7b", 0.5),
    ],
  };
}

/** What sets each slice along an axis apart from the others. */
function lineNames(cube: Cube, dimension: string, count: number): string[] {
  const named = cube.coordinates.find(
    (each) => each.isText && each.dimensions.join() === dimension,
  );
  if (named && new Set(named.labels).size === count) return [...named.labels];
  const words = Array.from({ length: count }, (_, at) => {
    const { level, period, details } = titles(cube.isel({ [dimension]: at }));
    return [level, period, ...details];
  });
  const differs = (word: string): boolean => !words.every((others) => others.includes(word));
  return words.map((own, at) => own.filter(differs).join(", ") || `${dimension} ${at}`);
}

function padded([low, high]: Range, part: number): Range {
  return [low - part * (high - low), high + part * (high - low)];
}

/** Series, which run across, and profiles, which stand upright. */
export function lineDesign(whole: Cube, { kind, axes }: PanelAxes, options: PlotOptions): Design {
  const along = axes[axes.length - 1];
  const isProfile = kind === "profile";
  return {
    aspect: isProfile ? 0.85 : 2.1,
    margins: CHART_MARGINS,
    painter:
      (size) =>
      ({ cube, values, range }) => {
        const ruler = axisRuler(cube, along);
        const { length } = ruler.points;
        const { name, units } = titles(cube);
        const isLong = textWidth(titled(name, units)) > (isProfile ? size.width : size.height);
        const measure = {
          ruler: { title: isLong && units ? units : titled(name, units), ticks: roundTicks },
          range: options.range ?? padded(range, 0.05),
        };
        const position = {
          ruler,
          range: padded(finiteRange(ruler.points) ?? [0, 1], length > MOST_DOTS ? 0 : 0.03),
        };
        const frame = isProfile
          ? chartFrame(measure, position, size)
          : chartFrame(position, measure, size);
        const trace = tracer(ruler, (at, value) =>
          isProfile ? [frame.x(value), frame.y(at)] : [frame.x(at), frame.y(value)],
        );
        const series = Array.from({ length: values.length / length }, (_, at) =>
          values.subarray(at * length, (at + 1) * length),
        );
        const colours = series.length > 1 ? schemeTableau10 : [BLUE];
        const width = length > size.width / 2 ? 1 : 1.6;
        const names = () => (series.length > 1 ? lineNames(cube, axes[0], series.length) : []);
        const { markup, keys } =
          series.length > 1 && roleOf(whole, axes[0]) === "member"
            ? plume(series, trace)
            : {
                markup: series
                  .map((each, at) => line(trace(each), colours[at], width, length <= MOST_DOTS))
                  .join(""),
                keys: names().map((label, at) => lineKey(label, colours[at], 2)),
              };
        const zero = isProfile
          ? `M${frame.x(0).toFixed(1)} 0V${size.height}`
          : `M0 ${frame.y(0).toFixed(1)}H${size.width}`;
        const base = range[0] < 0 && range[1] > 0 ? stroke(zero, 0.7, { stroke: "#888888" }) : "";
        return { markup: frame.grid + clipped(boxData(size), base, markup) + frame.axes, keys };
      },
  };
}
