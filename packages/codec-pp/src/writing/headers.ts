import { reshape, transpose } from "@grib/array";
import type { LazyArray, RunOptions } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { convertUnits } from "@grib/model";
import type { Cube } from "@grib/model";
import { sameUnits } from "@grib/units";
import type { PpHeader } from "../framing/header";
import { HINTED } from "../meaning/describe";
import { HYBRIDS } from "../meaning/hybrid";
import { LBVC } from "../meaning/levels";
import { PROCESS_FLAGS } from "../meaning/processing";
import { UM_SOURCE } from "../meaning/quantity";
import { sectionCodes } from "../meaning/section-axes";
import { storeGrid } from "./grid";
import { takeLabels, takeLevels } from "./levels";
import { storeProcessing } from "./processing";
import { storeQuantity } from "./quantity";
import { storeVectors } from "./record";
import { surfacesOf } from "./surfaces";
import { takeTimes } from "./times";
import { CubeView, unrepresentable } from "./view";
import type { WordsOf } from "./view";

/** A cube as a list of PP fields. */
export interface StoredCube {
  /** With `leadingAxes` axes that choose a field, and then its rows and columns. */
  readonly data: LazyArray;
  readonly leadingAxes: number;
  readonly units: string;
  readonly code: string;
  readonly header: WordsOf;
  readonly extra: Uint8Array;
}

/** The words that a cube was read with, and that no coordinate holds. */
function hintsOf({ origin }: Cube): Partial<PpHeader> {
  const hints = new Map<string, unknown>(Object.entries(origin?.hints?.pp ?? {}));
  return Object.fromEntries(HINTED.map((name) => [name, Number(hints.get(name)) || 0]));
}

function warnOfParts({ cube, warn }: CubeView): void {
  const isStated = ([name, value]: [string, unknown]) =>
    name === PROCESS_FLAGS ||
    name.startsWith("um_") ||
    name === "Conventions" ||
    value === UM_SOURCE;
  const attributes = Object.entries({ ...cube.globalAttributes, ...cube.attributes }).filter(
    (entry) => !isStated(entry),
  );
  if (attributes.length > 0) warn(`its attributes ${attributes.map(([name]) => name).join(", ")}`);
  if (cube.cellMeasures.length > 0) warn("its cell measures");
  if (cube.ancillaryVariables.length > 0) warn("its ancillary variables");
  if (cube.flags) warn("the meanings of its flags");
  for (const { standardName } of cube.formulas) {
    if (!HYBRIDS.some(({ form }) => form === standardName)) warn(`its formula ${standardName}`);
  }
}

/** Loads all coordinates but the maps, such as orography, which are written as fields if at all. */
async function withCoordinatesLoaded(cube: Cube, options: RunOptions): Promise<Cube> {
  const isMap = (dimensions: readonly string[]) =>
    dimensions.length > 1 && dimensions.includes(cube.dimensions[cube.dimensions.length - 1]);
  const loading = cube.coordinates.map(async (each) =>
    isMap(each.dimensions) ? each : each.load(options),
  );
  return cube.with({ coordinates: await Promise.all(loading) });
}

/** Decides every header of a cube, or refuses it. `warn` hears of each thing that PP cannot hold. */
export async function storeCube(
  source: Cube,
  warn: (text: string) => void,
  options: RunOptions,
): Promise<StoredCube> {
  if (source.data.dtype === "string") throw unrepresentable("it holds text");
  if (source.shape.includes(0)) throw unrepresentable("it has no values");
  const cube = await withCoordinatesLoaded(source, options);
  const grid = storeGrid(cube, warn);
  const leading = cube.dimensions.filter((name) => !grid.dimensions.includes(name));
  const view = new CubeView(cube, leading, warn);
  view.settle(...grid.stated, ...surfacesOf(cube));
  const hints = hintsOf(cube);
  const { lbproc, hours } = storeProcessing(view);
  const heights = view.peek("height");
  const isVertical = sectionCodes(grid.words.lbcode ?? 0)?.some((code) => code < 10);
  const levels: WordsOf = isVertical ? () => ({}) : takeLevels(view, hints);
  const parts = [takeTimes(view, hours), takeLabels(view), levels];
  const { lbvc, blev } = levels(0);
  const height = lbvc === LBVC.height && heights?.size === 1 ? blev : undefined;
  const onPressure = lbvc === LBVC.pressure;
  const quantity = storeQuantity(view, {
    lbproc,
    isRotated: grid.isRotated,
    onPressure,
    height,
    hints,
  });
  if (quantity.height !== undefined && lbvc === LBVC.height && height !== quantity.height) {
    throw unrepresentable(
      `its code ${quantity.code} means a height of ${quantity.height} m, and it has another`,
    );
  }
  if (heights?.size === 1 && heights.values[0] === quantity.height) view.settle(heights);
  view.finish();
  warnOfParts(view);

  const { lbcfc, lbexp, lbproj, lbtyp } = hints;
  const lbuser1 = cube.data.dtype === "bool" ? 3 : isFloat(cube.data.dtype) ? hints.lbuser1 : 2;
  const fixed = {
    lbrel: 3,
    lbcfc,
    lbexp,
    lbproj,
    lbtyp,
    lbuser1,
    lbproc,
    bmks: 1,
    ...grid.words,
    ...quantity.words,
  };
  const header: WordsOf = (field) =>
    parts.reduce((words, part) => ({ ...words, ...part(field) }), fixed);
  for (let field = 0; field < view.size; field++) header(field);

  const units =
    quantity.units && !sameUnits(cube.units, quantity.units) ? quantity.units : cube.units;
  const order = [...leading, ...grid.dimensions].map((name) => cube.dimensions.indexOf(name));
  const data = transpose(convertUnits(cube, units).data, order);
  const shape = [
    ...data.shape.slice(0, leading.length),
    grid.words.lbrow ?? 1,
    grid.words.lbnpt ?? 1,
  ];
  return {
    data: grid.dimensions.length === 2 ? data : reshape(data, shape),
    leadingAxes: leading.length,
    units,
    code: quantity.code,
    header,
    extra: storeVectors(grid.vectors),
  };
}
