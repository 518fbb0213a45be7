import { GribError, option } from "@grib/errors";
import { variableFilter } from "@grib/io";
import type { Cube } from "@grib/model";
import { selectCubes } from "../selection/cubes";
import type { Selection } from "../selection/options";

/** Which variables a picture shows. `units` are for the coloured one alone. */
export interface LayerOptions extends Pick<Selection, "var" | "level" | "units"> {
  /** The two components of a vector, to draw as arrows. Without `var`, their speed is coloured. */
  readonly wind?: readonly [string, string];
  /** A variable to draw as lines. */
  readonly contours?: string;
}

/** The variable to colour, and those to draw over it, as `plot` takes them. */
export interface Layers {
  readonly cube: Cube;
  readonly wind?: readonly [Cube, Cube];
  readonly contours?: Cube;
}

function onlyCube(cubes: readonly Cube[]): Cube {
  if (cubes.length === 1) return cubes[0];
  const names = [...new Set(cubes.map(({ varName, name }) => varName ?? name))];
  const reason =
    names.length > 1
      ? `there are ${names.length} variables; choose one with ${option("var")}: ${names.slice(0, 40).join(", ")}`
      : `${names[0]} comes in ${cubes.length} parts; choose one with ${option("level")}, ${option("time")} or ${option("step")}`;
  throw new GribError("ambiguous", reason);
}

/** Finds the layers of a picture among some cubes. */
export async function layersOf(all: readonly Cube[], options: LayerOptions): Promise<Layers> {
  const { level, units } = options;
  const names = [
    ...(options.wind ?? []),
    ...(options.contours === undefined ? [] : [options.contours]),
  ];
  async function layer(name: string): Promise<Cube> {
    const named = variableFilter([name]).select(all);
    if (named.length === 0)
      throw new GribError("not-found", `the selection has no variable ${name}`);
    // A variable on one level, such as sea-level pressure, can go over a map of any other.
    const hasLevels = named.length > 1 || (named[0].findCoordinate({ axis: "Z" })?.size ?? 1) > 1;
    return onlyCube(hasLevels ? await selectCubes(named, { level }) : named);
  }
  const wind =
    options.wind && ([await layer(options.wind[0]), await layer(options.wind[1])] as const);
  const contours = options.contours === undefined ? undefined : await layer(options.contours);
  if (wind && !options.var) {
    const speed = (await import("@grib/analysis/weather")).windSpeed(...wind);
    return { cube: onlyCube(await selectCubes([speed], { units })), wind, contours };
  }
  const chosen = variableFilter(options.var ?? names).select(all);
  const others = all.filter((cube) => chosen.includes(cube) === Boolean(options.var));
  const cube = onlyCube(await selectCubes(others.length > 0 ? others : all, { level, units }));
  return { cube, wind, contours };
}
