import { wrapLongitude } from "@grib/geo";
import { DEGREE } from "@grib/geo/internal";
import { range } from "d3-array";
import { finiteRange } from "../colour/range";
import { stroke, text, textWidth } from "../svg/markup";
import type { Point } from "../svg/markup";
import { formatLatitude, formatLongitude } from "../words/numbers";
import type { Line } from "./coastlines";
import { linesData, placesIn } from "./view";
import type { View } from "./view";

/** Parallels and meridians. */
export interface Graticule {
  readonly lines: string;
  /** They lie outside the frame. */
  readonly labels: string;
  /** About how many degrees of latitude a pixel spans. */
  readonly resolution: number;
}

const STEPS = [
  0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 20, 30, 60, 90,
];
const SIZE = 11;

/** The least round number of degrees that is no less than some. */
export function degreeStep(least: number): number {
  return STEPS.find((step) => step >= least) ?? 90;
}

function multiples(low: number, high: number, step: number): number[] {
  return range(Math.ceil(low / step), Math.floor(high / step) + 1).map((count) => count * step);
}

/** The ranges of longitude and latitude in sight. */
function sight(view: View) {
  const along = (length: number) => new Float64Array(41).map((_, at) => (length * at) / 40);
  const { longitudes, latitudes } = placesIn(view, along(view.width), along(view.height));
  const middle = view.inverse(view.width / 2, view.height / 2)[0] || 0;
  const turned = longitudes.map((longitude) => wrapLongitude(longitude, middle - 180));
  const [west, east] = finiteRange(turned) ?? [-180, 180];
  const [south, north] = finiteRange(latitudes) ?? [-90, 90];
  const isCircle = east - west > 330;
  return { west: isCircle ? -180 : west, east: isCircle ? 180 : east, south, north };
}

/** Where multiples of a step fall along a side of the frame, which `read` gives pixel by pixel. */
function crossings(length: number, step: number, read: (at: number) => number): [number, number][] {
  const found: [position: number, value: number][] = [];
  for (let at = 0, before = read(0); at < length; at++) {
    const raw = read(at + 1);
    const after = Number.isNaN(before) ? raw : wrapLongitude(raw, before - 180);
    const [value] = multiples(Math.min(before, after), Math.max(before, after), step);
    if (value !== undefined) found.push([at + ((value - before) / (after - before) || 0), value]);
    before = raw;
  }
  return found;
}

/** Labels in order along a side, less those that would touch the one before. */
function spaced(marks: readonly (readonly [Point, string])[], side: "left" | "bottom"): string[] {
  let end = -Infinity;
  return marks.flatMap(([[x, y], label]) => {
    const [middle, half] = side === "left" ? [y, 8] : [x, textWidth(label, SIZE) / 2 + 4];
    if (middle - half < end) return [];
    end = middle + half;
    return side === "left"
      ? text(label, [x - 6, y], { size: SIZE, anchor: "end" })
      : text(label, [x, y + 12], { size: SIZE });
  });
}

function labelsOf(view: View, across: number, up: number): string[] {
  const { width, height, shape, meridian = 0, forward, inverse } = view;
  if (shape === "globe") return [];
  if (shape === "cap") {
    const pole = inverse(width / 2, height / 2)[1] > 0 ? 1 : -1;
    const rim = multiples(-179, 180, across).map((longitude) => {
      const [x, y] = forward(longitude, 89 * pole);
      const angle = Math.atan2(y - height / 2, x - width / 2);
      const label = formatLongitude(longitude);
      const place: Point = [
        width / 2 + (width / 2 + 5 + textWidth(label, SIZE) / 2) * Math.cos(angle),
        height / 2 + (height / 2 + 11) * Math.sin(angle),
      ];
      return text(label, place, { size: SIZE });
    });
    const rings = multiples(-89, 89, up).flatMap((latitude) => {
      const place = forward(across / 2, latitude);
      const isShown = Math.hypot(place[0] - width / 2, place[1] - height / 2) < width / 2 - 14;
      return isShown ? text(formatLatitude(latitude), place, { size: 10, halo: true }) : [];
    });
    return [...rim, ...rings];
  }
  const left: [Point, string][] =
    shape === "world"
      ? multiples(-89, 89, up)
          .reverse()
          .map((y) => [
            [
              forward(meridian - 179.999, y)[0] - 6 * Math.abs(Math.sin(y * DEGREE)),
              forward(0, y)[1],
            ],
            formatLatitude(y),
          ])
      : crossings(height, up, (y) => inverse(0, y)[1]).map(([y, value]) => [
          [0, y],
          formatLatitude(value),
        ]);
  const bottom: [Point, string][] =
    shape === "world"
      ? multiples(meridian - 179, meridian + 179, across).map((x) => [
          forward(x, -90),
          formatLongitude(x),
        ])
      : crossings(width, across, (x) => inverse(x, height - 0.01)[0]).map(([x, value]) => [
          [x, height],
          formatLongitude(value),
        ]);
  return [...spaced(left, "left"), ...spaced(bottom, "bottom")];
}

/** The graticule of a view, with lines at round numbers of degrees. */
export function graticule(view: View): Graticule {
  const { west, east, south, north } = sight(view);
  const { width, height, shape } = view;
  const isRound = shape === "cap" || shape === "globe";
  // With a pole in sight every meridian is, but few of them reach the bottom, where the labels are.
  const corners = [0, width].map((x) => view.inverse(x, height)[0]);
  const span = (!shape && Math.abs(wrapLongitude(corners[1] - corners[0]))) || Infinity;
  const aroundPole = east - west === 360 && span > 10 ? span / 3 : Infinity;
  const across = isRound
    ? 30
    : degreeStep(
        Math.min(((east - west) * 85) / width, width > 400 ? 60 : 90, Math.max(20, aroundPole)),
      );
  const up =
    shape === "world" || shape === "globe"
      ? 30
      : degreeStep(Math.min(30, ((north - south) * (isRound ? 110 : 65)) / height));
  const [left, right] = east - west < 360 ? [west - across, east + across] : [west, east];
  const [bottom, top] = [Math.max(-90, south - up), Math.min(90, north + up)];
  const between = (low: number, high: number): number[] =>
    range(73).map((at) => low + ((high - low) * at) / 72);
  const lines: Line[] = [
    ...multiples(left, right - 1e-9, across).map((x): Line =>
      between(bottom, top).map((y) => [x, y]),
    ),
    ...multiples(bottom, top, up).map((y): Line => between(left, right).map((x) => [x, y])),
  ];
  return {
    lines: stroke(linesData(view, lines), 0.5, { stroke: "#777777", "stroke-opacity": 0.55 }),
    labels: labelsOf(view, across, up).join(""),
    resolution: (north - south) / height,
  };
}
