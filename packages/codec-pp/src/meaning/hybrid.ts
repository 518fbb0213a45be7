import { index, reshape, stack } from "@grib/array";
import type { LazyArray } from "@grib/array";
import type { WarningOptions } from "@grib/errors";
import { Coordinate } from "@grib/model";
import type { Cube, CubeMetadata, Field } from "@grib/model";
import { cubeFromField } from "@grib/model/internal";
import { countOver, indexer } from "./positions";
import { staggering } from "./staggering";

interface Hybrid {
  readonly form: string;
  /** The names of the level's own term, and of the field at the surface that it follows. */
  readonly level: string;
  readonly surface: string;
  readonly units: string;
  readonly stash: readonly string[];
  readonly terms: Readonly<Record<string, string>>;
}

/** The two kinds of hybrid level. */
export const HYBRIDS: readonly Hybrid[] = [
  {
    form: "atmosphere_hybrid_height_coordinate",
    level: "level_height",
    surface: "surface_altitude",
    units: "m",
    stash: ["m01s00i033"],
    terms: { a: "level_height", b: "sigma", orog: "surface_altitude" },
  },
  {
    form: "atmosphere_hybrid_sigma_pressure_coordinate",
    level: "level_pressure",
    surface: "surface_air_pressure",
    units: "Pa",
    stash: ["m01s00i409", "m01s00i001"],
    terms: { ap: "level_pressure", b: "sigma", ps: "surface_air_pressure" },
  },
];

/** The surface fields on one grid, under each key by which a hybrid field may look for one. */
interface Supply {
  readonly name?: string;
  readonly example: Cube;
  readonly fields: Map<string, () => LazyArray>;
  count: number;
}

/** Whether a field is orography or surface pressure. */
export function isSurface({ standardName, codes }: CubeMetadata): boolean {
  const code = String(codes?.um_stash_source);
  return HYBRIDS.some(({ surface, stash }) => standardName === surface && stash.includes(code));
}

/** For each position: its member, time and run, and then ever less of them. */
function keysOf(cube: Cube, leading: readonly string[]): (position: number) => string[] {
  const [member, time, run] = ["realization", "time", "forecast_reference_time"].map((name) => {
    const coordinate = cube.findCoordinate(name);
    if (!coordinate?.dimensions.every((dimension) => leading.includes(dimension))) return () => "";
    const at = indexer(cube, leading, coordinate);
    const { values, boundValues } = coordinate;
    return (position: number) => {
      const i = at(position);
      return boundValues ? `${boundValues[2 * i]}/${boundValues[2 * i + 1]}` : `${values[i]}`;
    };
  });
  return (position) => {
    const [m, t, r] = [member(position), time(position), run(position)];
    return [`${m},${t},${r}`, `time ${t}`, `run ${r}`];
  };
}

function gather(cubes: readonly Cube[]): Supply[] {
  const supplies = new Map<string, Supply>();
  for (const cube of cubes) {
    const own = cube.dimensions.slice(-2).map((name) => cube.findCoordinate(name));
    const key = JSON.stringify([
      cube.standardName,
      own.map((axis) => [axis?.crs, axis?.values.join()]),
    ]);
    const supply: Supply = supplies.get(key) ?? {
      name: cube.standardName,
      example: cube,
      fields: new Map(),
      count: 0,
    };
    supplies.set(key, supply);
    const leading = cube.dimensions.slice(0, -2);
    const keys = keysOf(cube, leading);
    const count = countOver(cube, leading);
    const flat = reshape(cube.data, [count, ...cube.shape.slice(-2)]);
    for (let i = 0; i < count; i++) {
      const field = () => index(flat, [i]);
      for (const name of keys(i)) if (!supply.fields.has(name)) supply.fields.set(name, field);
    }
    supply.count += count;
  }
  return [...supplies.values()];
}

/** The surface under each of a cube's times and members; one field, where they all share it. */
function surfaceFrom({ fields, count }: Supply, cube: Cube, hybrid: Hybrid) {
  const levels = cube.coordinate(hybrid.level).dimensions;
  const pseudo = cube.findCoordinate("pseudo_level")?.dimensions ?? [];
  const leading = cube.dimensions
    .slice(0, -2)
    .filter((name) => ![...levels, ...pseudo].includes(name));
  const keys = keysOf(cube, leading);
  const only = count === 1 ? [...fields.values()][0] : undefined;
  const found = Array.from({ length: countOver(cube, leading) }, (_, position) => {
    const [exact, ...loose] = keys(position).map((key) => fields.get(key));
    // Pressure belongs to one time. Orography is often written once for each run, or only once.
    return (
      exact ?? (hybrid.surface === "surface_altitude" ? (loose.find(Boolean) ?? only) : undefined)
    );
  });
  if (!found.every((field) => field !== undefined)) return undefined;
  if (found.every((field) => field === found[0])) return { leading: [], data: found[0]() };
  const data = stack(found.map((field) => field()));
  const shape = leading.map((name) => countOver(cube, [name]));
  return { leading, data: reshape(data, [...shape, ...data.shape.slice(1)]) };
}

/** Where a cube's surface may come from. */
export interface Surroundings extends WarningOptions {
  /** All cubes of the load. */
  readonly others: readonly Cube[];
  /** The surface fields of the cube's first file, which a filter may have kept out of the load. */
  readonly surfaces: readonly Field[];
}

const gathered = /* @__PURE__ */ new WeakMap<object, { length: number; supplies: Supply[] }>();

function suppliesIn<Item>(
  items: readonly Item[],
  cubes: (items: readonly Item[]) => Cube[],
): Supply[] {
  const known = gathered.get(items);
  const supplies = known?.length === items.length ? known.supplies : gather(cubes(items));
  gathered.set(items, { length: items.length, supplies });
  return supplies;
}

/** Gives a cube on hybrid levels its orography or surface pressure, and the formula that uses it. */
export function withSurface(cube: Cube, { others, surfaces, onWarning }: Surroundings): Cube {
  const hybrid = HYBRIDS.find(({ level }) => cube.findCoordinate(level));
  if (!hybrid || isSurface(cube)) return cube;
  const { form, level, surface, units, terms } = hybrid;
  const loaded = suppliesIn(others, (cubes) => cubes.filter(isSurface));
  const fromFile = () =>
    suppliesIn(surfaces, (fields) => fields.map((field) => cubeFromField(field)));
  const useFile = !loaded.some(({ name }) => name === surface) && cube.origin?.files?.length === 1;
  const supplies = (useFile ? fromFile() : loaded).filter(({ name }) => name === surface);
  const choices = supplies
    .flatMap((supply) => {
      const move = staggering(supply.example, cube);
      return move ? [{ supply, move }] : [];
    })
    .sort((a, b) => a.move.axes - b.move.axes);
  for (const { supply, move } of choices) {
    const found = surfaceFrom(supply, cube, hybrid);
    if (!found) continue;
    const dimensions = [...found.leading, ...cube.dimensions.slice(-2)];
    const points = move.apply(found.data);
    return cube.with({
      coordinates: [
        ...cube.coordinates,
        new Coordinate({ standardName: surface, units, dimensions, points }),
      ],
      formulas: [{ standardName: form, terms, coordinate: level }],
    });
  }
  const lack =
    supplies.length === 0
      ? "was loaded"
      : choices.length === 0
        ? "covers its grid"
        : "is there for each of its times";
  const message = `${cube.name} is on hybrid levels, but no ${surface} (${hybrid.stash[0]}) ${lack}, so the levels cannot be placed`;
  onWarning?.({ code: "no-hybrid-surface", severity: "note", message });
  return cube;
}
