import type { LazyArray } from "@grib/array";
import { GribError, option } from "@grib/errors";
import { sameCrs, sameGrid } from "@grib/geo";
import type { Grid } from "@grib/geo";
import type { CubeInit } from "@grib/model";
import { FOREIGN_AXES, standardNameIn } from "../../cartography/vectors/components";
import type { Placed } from "../grid-of";
import type { RegridOptions } from "../options";
import type { SparseWeights } from "../weights/sparse";
import { nearPoles, polarWeights, throughSpace } from "./in-space";
import type { Strand } from "./in-space";
import { componentOf, partnerOf } from "./pairs";
import type { Component } from "./pairs";

/** What moving a vector needs from the regridder. */
export interface VectorJob extends RegridOptions {
  readonly all: readonly Placed[];
  readonly target: Grid;
  /** The component, regridded as a scalar. */
  readonly asScalar: LazyArray;
  weightsOf(grid: Grid): SparseWeights;
}

function isPlain(grid: Grid): boolean {
  const whole = grid.kind === "points" ? grid.parent?.grid : grid;
  return whole !== undefined && "crs" in whole && whole.crs.kind === "latitude_longitude";
}

function sharesAxes(source: Grid, target: Grid): boolean {
  if (source.kind === "points" || target.kind === "points") return sameGrid(source, target);
  return "crs" in source && "crs" in target && sameCrs(source.crs, target.crs);
}

/** Between the rows of a regular grid, east and north are as smooth as any scalar. */
function isSmooth(source: Grid, job: VectorJob): boolean {
  if (source.kind !== "rectilinear" || !isPlain(source)) return false;
  if (job.method !== "nearest") return !job.weightsOf(source).poles;
  return Math.abs(source.y[0]) === 90 && Math.abs(source.y[source.y.length - 1]) === 90;
}

function trueValues(placed: Placed, component: Component, job: VectorJob): LazyArray {
  const { target, minValid, asScalar } = job;
  const isTurned = component.isGridRelative && !isPlain(placed.grid);
  const weightsOf = (grid: Grid) =>
    isTurned ? job.weightsOf(grid) : polarWeights(job.weightsOf(grid), target);
  if (!isTurned && isSmooth(placed.grid, job)) return asScalar;
  const weights = weightsOf(placed.grid);
  if (!weights) return asScalar;
  const partner = partnerOf(placed, job.all);
  const other = partner && componentOf(partner.cube);
  const { name } = placed.cube;
  if (!partner || !other) {
    const cure = "regrid it together with its other component, on the same levels and times";
    if (isTurned) {
      const reason = `${name} lies along its grid's axes, which are not those of the target: ${cure}`;
      throw new GribError("not-found", `${reason}, or give ${option("asScalars")}`);
    }
    job.onWarning?.({
      code: "vector-near-pole",
      message: `${name} is unreliable next to a pole: ${cure}`,
    });
    return asScalar;
  }
  const strands: Strand[] = [
    { placed, component, weights },
    {
      placed: partner,
      component: other,
      weights: weightsOf(partner.grid) ?? job.weightsOf(partner.grid),
    },
  ];
  const inSpace = throughSpace(strands, { target, axis: component.axis, minValid });
  if (!isTurned) return nearPoles(target, inSpace, asScalar);
  const message = `${name} was turned from its grid's axes to point ${component.axis ? "north" : "east"}`;
  job.onWarning?.({ code: "vector-rotated", severity: "note", message });
  return inSpace;
}

/**
 * The values of a vector component on the target, and any change to its names. It points east or
 * north, unless it lay along axes that the target has too.
 */
export function moveComponent(
  placed: Placed,
  component: Component,
  job: VectorJob,
): { data: LazyArray; changes: Partial<CubeInit> } {
  const { standardName, codes, attributes } = placed.cube;
  // Components along the axes of some third system owe nothing to either grid.
  if (FOREIGN_AXES in attributes) return { data: job.asScalar, changes: {} };
  if (component.isGridRelative && !isPlain(placed.grid) && sharesAxes(placed.grid, job.target)) {
    return { data: job.asScalar, changes: { codes } };
  }
  const renames = standardName && component.isGridRelative && !sharesAxes(placed.grid, job.target);
  return {
    data: trueValues(placed, component, job),
    changes: renames ? { standardName: standardNameIn("earth", standardName, component.axis) } : {},
  };
}
