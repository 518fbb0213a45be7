import { GribError } from "@grib/errors";
import { decodeTimes, horizontalGrid, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube, HorizontalGrid } from "@grib/model";
import { conversion, sameUnits, areConvertible } from "@grib/units";
import { nice, ticks } from "d3-array";
import { bulkRange, finiteRange, sampleOf } from "../colour/range";
import { drawField, readValues } from "../field/surface";
import { colourScale } from "../colour/scale";
import { drawable } from "../figure/arrange";
import type { Key } from "../figure/painter";
import type { PlotOptions } from "../options";
import { stroke } from "../svg/markup";
import { formatNumber } from "../words/numbers";
import { titles, valueInWords } from "../words/titles";
import { ARROW_SPACING, arrowData, arrowPainter, drawArrows } from "./arrows";
import { mapSurface } from "./surface";
import type { View } from "./view";

/** Something drawn over a map. */
export interface Overlay {
  /** Draws the part that goes with one field of the map. */
  draw(field: Cube): Promise<string>;
  key(field: Cube): Key;
}

function comparable(coordinate: Coordinate, units: string): readonly (string | number)[] {
  if (coordinate.isText) return coordinate.labels;
  if (coordinate.calendar) return [...decodeTimes(coordinate).points];
  const isOther = areConvertible(coordinate.units, units) && !sameUnits(coordinate.units, units);
  const { scale, offset } = isOther ? conversion(coordinate.units, units) : { scale: 1, offset: 0 };
  return Array.from(coordinate.values, (value) => Math.fround(value * scale + offset));
}

/** The one field of a cube that has the time, level and member of another. */
function matching(cube: Cube, { dimensions }: HorizontalGrid, field: Cube): Cube {
  const picks = cube.dimensions.flatMap((name, axis): [string, number][] => {
    if (dimensions.includes(name)) return [];
    if (cube.shape[axis] === 1) return [[name, 0]];
    const time = timeCoordinate(cube);
    const along = cube.coordinates.filter((each) => each.dimensions.join() === name);
    const own = along.find((each) => each === time) ?? cube.dimensionCoordinate(name) ?? along[0];
    const wanted = own && (own === time ? timeCoordinate(field) : field.findCoordinate(own.name));
    if (wanted?.size !== 1) {
      const reason = `${cube.name} has ${cube.shape[axis]} values of ${name}, and ${field.name} does not say which to draw; select one`;
      throw new GribError("ambiguous", reason);
    }
    const place = comparable(own, own.units).indexOf(comparable(wanted, own.units)[0]);
    if (place >= 0) return [[name, place]];
    throw new GribError("not-found", `${cube.name} has nothing for ${valueInWords(wanted)}`);
  });
  return cube.isel(Object.fromEntries(picks));
}

async function placed(given: Cube, options: PlotOptions): Promise<[Cube, HorizontalGrid]> {
  const cube = await drawable(given, options);
  const found = horizontalGrid(cube);
  if (found) return [cube, found];
  throw new GribError("not-found", `${cube.name} has no latitudes and longitudes`);
}

/** The level and period of an overlay, where they are not those of the map. */
function differences(own: Cube, field: Cube): string[] {
  const [mine, theirs] = [titles(own), titles(field)];
  return (["level", "period"] as const).flatMap((part) =>
    mine[part] && mine[part] !== theirs[part] ? mine[part] : [],
  );
}

/** Contour lines. Those of one level keep the interval that suits its first field. */
export async function contourOverlay(
  given: Cube,
  view: View,
  options: PlotOptions,
): Promise<Overlay> {
  const [cube, found] = await placed(given, options);
  const surface = mapSurface(found.grid, view);
  const steps = new Map<string, number>();
  return {
    async draw(field) {
      const own = matching(cube, found, field);
      const values = await readValues(own, found.dimensions, options);
      const [low, high] = finiteRange(values) ?? [0, 0];
      const [first, second] = ticks(...bulkRange(values, [low, high]), 14);
      const step = steps.get(titles(own).level) ?? Number((second - first).toPrecision(1));
      if (!(step > 0)) return "";
      steps.set(titles(own).level, step);
      const count = Math.min(100, Math.ceil((high - low) / step) + 1);
      const levels = Array.from({ length: Math.max(2, count) }, (_, at) =>
        Number(((Math.floor(low / step) + 1 + at) * step).toPrecision(12)),
      );
      const scale = { ...colourScale([low, high], {}, { levels }), missing: "none" };
      return drawField(surface, values, { scale, style: "lines" });
    },
    key(field) {
      const own = matching(cube, found, field);
      const { name, units } = titles(own);
      const label = [units ? `${name} (${units})` : name, ...differences(own, field)].join(", ");
      return { label, mark: stroke("M0 0H24", 0.9) };
    },
  };
}

/** Arrows, all to the scale that suits the first field. Grid-relative components are turned first. */
export async function windOverlay(
  given: readonly [Cube, Cube],
  view: View,
  options: PlotOptions,
): Promise<Overlay> {
  const { rotateWinds } = await import("@grib/analysis/cartography");
  const [[along, found], [across]] = [
    await placed(given[0], options),
    await placed(given[1], options),
  ];
  const pair = rotateWinds(along, across, "earth", { onWarning: options.onWarning });
  const paint = arrowPainter(found.grid, view);
  let keySpeed = 0;
  return {
    async draw(field) {
      const read = (cube: Cube) =>
        readValues(matching(cube, found, field), found.dimensions, options);
      const [u, v] = [await read(pair[0]), await read(pair[1])];
      const speeds = sampleOf(u.map((east, at) => Math.hypot(east, v[at]))).sort();
      keySpeed ||= nice(0, speeds[Math.floor(0.97 * speeds.length)] || 1, 4)[1];
      return paint(u, v, keySpeed);
    },
    key(field) {
      const own = matching(pair[0], found, field);
      const speed = `${formatNumber(keySpeed)} ${titles(own).units}`.trim();
      return {
        label: [speed, ...differences(own, field)].join(", "),
        mark: drawArrows(arrowData([ARROW_SPACING / 2, 0], [ARROW_SPACING, 0])),
      };
    },
  };
}
