import { cast } from "@grib/array";
import type { AnyArray, LazyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import { gridPositions, hasPositions } from "@grib/geo";
import type { Grid } from "@grib/geo";
import type { Cube, CubeInit } from "@grib/model";
import { methodFor, moveValues } from "../shared/move-values";
import { intermediateTarget, synthesize } from "./spectral/to-grid";
import { axesOf, onDomain } from "./domain";
import type { Target } from "./domain";
import { applyWeights, checkMinValid } from "./apply/apply";
import { findPlacedGrid, placedGrid } from "./grid-of";
import type { Placed } from "./grid-of";
import { checkMethod, givesCellMeans } from "./methods";
import type { RegridMethod } from "./methods";
import type { Regridder, RegridOptions } from "./options";
import { moveComponent } from "./vectors/move";
import { componentOf } from "./vectors/pairs";
import { touchesSource } from "./weights/sparse";
import { WeightStore } from "./weights/store";

const ellipsoidOf = (grid: Grid) => ("crs" in grid ? grid.crs.ellipsoid : undefined);

/** The body of a `Regridder`. */
export class TargetRegridder implements Regridder {
  private readonly target: Target;
  private readonly options: RegridOptions;
  private readonly method: RegridMethod;
  private readonly store: WeightStore;

  constructor(target: Target, options: RegridOptions) {
    this.target = target;
    this.options = options;
    this.method = options.method ?? "linear";
    checkMethod(this.method);
    checkMinValid(options.minValid);
    if (options.extrapolate && givesCellMeans(this.method)) {
      throw new GribError("invalid-argument", `${this.method} regridding cannot extrapolate`);
    }
    // This throws the error that says why the target has no positions.
    if (!hasPositions(target.grid)) gridPositions(target.grid);
    this.store = new WeightStore(target.grid, options);
  }

  regrid(cube: Cube): Promise<Cube>;
  regrid(cubes: readonly Cube[]): Promise<Cube[]>;
  async regrid(input: Cube | readonly Cube[]): Promise<Cube | Cube[]> {
    const given = "coordinates" in input ? [input] : input;
    const found = await Promise.all(given.map((cube) => findPlacedGrid(cube)));
    const placed = found.filter((each) => each !== undefined);
    if (placed.length === 0 && given.length > 0) await placedGrid(given[0]);

    const via = (each: Placed) => intermediateTarget(each.grid, this.target.grid, this.method);
    const gridded = synthesize(placed, (each) => via(each) ?? this.target, this.options);
    const results = found.map((source, at) => {
      if (!source) {
        this.warn("no-grid", `${given[at].name} has no horizontal grid, and was left as it is`);
        return given[at];
      }
      const each = gridded[placed.indexOf(source)];
      return each !== source && !via(source) ? each.cube : this.move(each, gridded);
    });
    return "coordinates" in input ? results[0] : results;
  }

  toBytes(): Uint8Array {
    return this.store.toBytes();
  }

  private move(placed: Placed, all: readonly Placed[]): Cube {
    const { cube, grid } = placed;
    const { minValid, asScalars } = this.options;
    if (cube.dtype === "string") {
      throw new GribError("unsupported", `${cube.name} holds text, which cannot be regridded`);
    }
    const method = asScalars ? this.method : methodFor(cube, this.method, this.options);
    const weights = this.store.get(grid, method);
    if (!touchesSource(weights)) {
      this.warn(
        "no-overlap",
        `the target lies wholly outside the grid of ${cube.name}, so every value is missing`,
      );
    }
    const target = this.target.grid;
    if (ellipsoidOf(target) && !ellipsoidOf(grid)) {
      const message = `${cube.name} names no figure of the Earth, and is taken to share the target's`;
      this.warn("earth-assumed", message, "note");
    }

    const move = (
      values: AnyArray,
      axes = axesOf(cube.dimensions, placed.dimensions) as readonly number[],
    ) => applyWeights(values, weights, { axes, minValid });
    const component = asScalars ? undefined : componentOf(cube);
    let data: LazyArray = move(cube.data);
    let changes: Partial<CubeInit> = method === "nearest" ? {} : { flags: undefined };
    if (component) {
      const weightsOf = (from: Grid) => this.store.get(from, method);
      ({ data, changes } = moveComponent(placed, component, {
        ...this.options,
        all,
        target,
        asScalar: data,
        weightsOf,
      }));
    } else if (method === "nearest") data = cast(data, cube.dtype);
    else if (!asScalars) data = moveValues(cube, move);
    return onDomain(placed, { data, move, domain: this.target.domain(ellipsoidOf(grid)) }).with(
      changes,
    );
  }

  private warn(code: string, message: string, severity?: "note"): void {
    this.options.onWarning?.({ code, message, severity });
  }
}
