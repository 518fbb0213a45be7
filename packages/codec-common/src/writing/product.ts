import { reshape, transpose } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { horizontalGrid } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import type { ImpliedLevel, Keys, Parameter } from "@grib/tables";
import { fromHex } from "../framing/grid-section";
import type { GridToStore } from "../grids/stored-grid";
import { FRAGMENTS } from "../meaning/fragments/list";
import { remainderOf } from "../meaning/fragments/remainder";
import type { HeaderKeys } from "../meaning/header-keys";
import { COMPONENT_NAMES } from "../meaning/parameter";
import { statisticOfMethod } from "../meaning/statistics";
import { impliedLevel, levelOf, NO_SURFACE, surface, writeLevelKeys } from "../meaning/surfaces";
import { CubeView } from "./cube-view";
import { codedLevel, namedLevel, takeLevels } from "./levels";
import type { LevelOfField } from "./levels";
import { takeMarsLabels } from "./mars-labels";
import type { GribWriteOptions, Warn } from "./options";
import { centreOf, parameterOf } from "./parameters";
import { isValidTime, takeTimes } from "./times";
import type { CubeTimes } from "./times";
import { unrepresentable } from "./unrepresentable";

/** A cube as a list of GRIB fields, in terms that both editions share. */
export interface CubeProduct {
  readonly view: CubeView;
  /** The values, with the axes of `view.leading` first and then the grid's. */
  readonly data: LazyArray;
  readonly grid: GridToStore;
  readonly centre?: number;
  readonly parameter: Parameter;
  readonly times: CubeTimes;
  readonly marsLabels: ReturnType<typeof takeMarsLabels>;
  readonly warn: Warn;
  /** The level of each field. The chosen code's own level counts only where the cube has none. */
  levels(implied?: ImpliedLevel): LevelOfField;
  /** The keys of a field's product template besides its parameter, level and time. */
  qualifiers(field: number): HeaderKeys;
  /** The grid section that the cube was read with, if that was in the given edition. */
  gridHint(edition: 1 | 2): Uint8Array | undefined;
}

const GROUND = 1;
const ABOVE_GROUND = 103;
const SCALAR_POSITION = /^(grid_)?(latitude|longitude)$|^projection_[xy]_coordinate$/;

function hasGridRelativeWinds(view: CubeView): boolean {
  const name = view.cube.standardName ?? "";
  if (name.startsWith("grid_") || COMPONENT_NAMES.some((pair) => pair[1] === name)) return true;
  return !/eastward|northward/.test(name) && view.numberCode("uvRelativeToGrid") === 1;
}

/** The axes that are not horizontal, those of time first: readers such as CDO need that order. */
function leadingAxes(cube: Cube, horizontal: readonly string[]): string[] {
  const temporal = cube.coordinates.filter(({ calendar }) => calendar).flatMap((c) => c.dimensions);
  const others = cube.dimensions.filter((name) => !horizontal.includes(name));
  const isTime = (name: string) => temporal.includes(name) || name === "forecast_period";
  return [...others.filter(isTime), ...others.filter((name) => !isTime(name))];
}

async function viewOf(cube: Cube, horizontal: readonly string[], options: GribWriteOptions) {
  const isPositional = ({ name, dimensions, crs }: Coordinate) =>
    crs !== undefined ||
    SCALAR_POSITION.test(name) ||
    dimensions.some((d) => horizontal.includes(d));
  const own = cube.coordinates.filter((coordinate) => !isPositional(coordinate));
  const running = { signal: options.signal };
  const loaded = await Promise.all(own.map((coordinate) => coordinate.load(running)));
  return new CubeView(cube, leadingAxes(cube, horizontal), loaded);
}

/** Refuses an axis that GRIB cannot state, and warns of all else that the file will lack. */
function checkUnstated(view: CubeView, horizontal: readonly string[], warn: Warn): void {
  const { cube } = view;
  const { axes, coordinates, methods } = view.unstated;
  if (axes.length > 0) {
    throw unrepresentable(
      `GRIB cannot state its axis ${axes[0]}; select one point of it, or save it as netCDF`,
    );
  }
  const timeAxes = cube.coordinates.filter(isValidTime).flatMap(({ dimensions }) => dimensions);
  // Labels such as the month or the season follow from the time.
  const followsTime = ({ dimensions }: Coordinate) =>
    dimensions.length > 0 && dimensions.every((name) => timeAxes.includes(name));
  const isMap = ({ name, dimensions, crs, grid, mesh, axis }: Coordinate) =>
    dimensions.some((d) => horizontal.includes(d)) &&
    !(crs ?? grid ?? mesh) &&
    !(axis === "X" || axis === "Y" || SCALAR_POSITION.test(name));
  // The surface under hybrid levels is a field of its own in GRIB.
  const terms = cube.formulas.flatMap((formula) => Object.values(formula.terms));
  const lost = [
    ...[
      ...coordinates.filter((c) => !followsTime(c)),
      ...cube.coordinates.filter((c) => isMap(c) && !terms.includes(c.name)),
    ].map(({ name }) => `coordinate ${name}`),
    ...methods.map(({ method, coordinates: over }) => `${method} over ${over.join(" and ")}`),
    ...cube.ancillaryVariables.map(
      (v) => `ancillary variable ${v.standardName ?? v.varName ?? ""}`,
    ),
  ];
  if (lost.length > 0) warn("not-stated", `GRIB has no place for ${lost.join(", ")}; netCDF has`);
}

function gridHintOf({ origin }: Cube, edition: number): Uint8Array | undefined {
  const hint = origin?.hints?.[`grib${edition}`];
  const isHint = typeof hint === "object" && hint !== null && "gridSection" in hint;
  return isHint && typeof hint.gridSection === "string" ? fromHex(hint.gridSection) : undefined;
}

/** Works out what each field of a cube must say. */
export async function productOf(
  cube: Cube,
  options: GribWriteOptions,
  warn: Warn,
): Promise<CubeProduct> {
  if (cube.dtype === "string") throw unrepresentable("GRIB holds numbers, and not text");
  if (cube.shape.includes(0)) throw unrepresentable("it has no values");
  const horizontal = horizontalGrid(cube);
  if (!horizontal) {
    throw unrepresentable(
      "it has no horizontal grid, which every GRIB field needs; save it as netCDF",
    );
  }
  const view = await viewOf(cube, horizontal.dimensions, options);
  const centre = await centreOf(view);
  const times = takeTimes(view, options, warn);
  const own = takeLevels(view, centre);
  const fragments = FRAGMENTS.flatMap((fragment) => fragment.write(view) ?? []);
  const remainder = remainderOf(view);
  const qualifiers = (field: number) =>
    fragments.reduce<HeaderKeys>((keys, fragment) => ({ ...keys, ...fragment(field) }), remainder);
  const marsLabels = takeMarsLabels(view);
  checkUnstated(view, horizontal.dimensions, warn);

  const levels = (implied?: ImpliedLevel): LevelOfField => {
    if (own) return own;
    const coded = codedLevel(view);
    const isOpen = coded?.first.type === NO_SURFACE && options.assumeSurface;
    const level =
      (isOpen ? undefined : coded) ??
      (implied && impliedLevel(implied)) ??
      namedLevel(view, centre) ??
      levelOf(surface(options.assumeSurface ? GROUND : NO_SURFACE));
    return () => level;
  };
  const [first, last] = [0, view.size - 1].map(levels());
  const isOneHeight = first.first.type === ABOVE_GROUND && first.first.value === last.first.value;
  const keys = {
    ...writeLevelKeys(first),
    ...qualifiers(0),
    typeOfStatisticalProcessing: statisticOfMethod(times.methods.at(0)?.method ?? ""),
    typeOfGeneratingProcess: view.numberCode("typeOfGeneratingProcess"),
  } as Keys;
  const clues = { centre, keys, height: isOneHeight ? first.first.value : undefined };
  const order = [...view.leading, ...horizontal.dimensions].map((n) => cube.dimensions.indexOf(n));
  const ordered = transpose(cube.data, order);
  return {
    view,
    data: horizontal.dimensions.length > 0 ? ordered : reshape(ordered, [...ordered.shape, 1]),
    grid: { grid: horizontal.grid, gridRelativeWinds: hasGridRelativeWinds(view) },
    centre,
    parameter: await parameterOf(view, clues, { options, warn }),
    times,
    marsLabels,
    warn,
    levels,
    qualifiers,
    gridHint: (edition) => gridHintOf(cube, edition),
  };
}
