import { fromOperation } from "@grib/array";
import { scalesSpectralWinds, withoutParameter } from "@grib/codes/internal";
import { GribError } from "@grib/errors";
import { DEFAULT_EARTH, gridShape, regularGaussianGrid, sameGrid } from "@grib/geo";
import type { Grid, SpectralGrid } from "@grib/geo";
import { MAX_DEGREE } from "@grib/kernels/harmonics";
import { convertUnits, gridDomain, withoutIdentity } from "@grib/model";
import type { Cube } from "@grib/model";
import { withTrailingAxes } from "../apply/fields";
import { axesOf, onDomain } from "../domain";
import type { Target } from "../domain";
import type { Placed } from "../grid-of";
import { givesCellMeans } from "../methods";
import type { RegridMethod } from "../methods";
import type { RegridOptions } from "../options";
import { componentOf, sameButForGrid } from "../vectors/pairs";
import { synthesisOperation } from "./operation";
import type { RowGrid, SynthesisParameters } from "./parameters";

const WINDS = [
  { standardName: "eastward_wind", longName: "U component of wind", varName: "u" },
  { standardName: "northward_wind", longName: "V component of wind", varName: "v" },
];

function hasEvenRows(grid: Grid): grid is RowGrid {
  if (!("crs" in grid) || grid.crs.kind !== "latitude_longitude") return false;
  if (grid.kind !== "rectilinear") return grid.kind === "reduced" || grid.kind === "healpix";
  const { x } = grid;
  const step = (x[x.length - 1] - x[0]) / (x.length - 1) || 0;
  return x.every((longitude, at) => Math.abs(longitude - x[0] - at * step) < 5e-5);
}

/**
 * The Gaussian grid by way of which harmonics reach a target, unless they can be summed at its own
 * points. Up to T319 it has at least eight points to the shortest wave.
 */
export function intermediateTarget(
  source: Grid,
  target: Grid,
  method: RegridMethod,
): Target | undefined {
  if (source.kind !== "spectral" || (!givesCellMeans(method) && hasEvenRows(target)))
    return undefined;
  const waves = source.k + 1;
  const grid = regularGaussianGrid(Math.max(160, Math.min(640, 2 * waves), Math.ceil(waves / 2)));
  return { grid, domain: () => gridDomain(grid) };
}

/** 0 for vorticity, 1 for divergence, and -1 for anything else. */
function roleOf({ standardName = "", varName }: Cube): number {
  if (/^atmosphere_(upward_)?relative_vorticity$/.test(standardName) || varName === "vo") return 0;
  return standardName === "divergence_of_wind" || varName === "d" ? 1 : -1;
}

/** Vorticity and divergence, if a cube is one of such a pair. */
function windPair(one: Placed, all: readonly Placed[]): Placed[] | undefined {
  const role = roleOf(one.cube);
  if (role < 0) return undefined;
  const other = all.find(
    (each) =>
      roleOf(each.cube) === 1 - role && sameGrid(each.grid, one.grid) && sameButForGrid(one, each),
  );
  if (other) return role === 0 ? [one, other] : [other, one];
  const lacking = role === 0 ? "divergence" : "vorticity";
  throw new GribError(
    "not-found",
    `winds need the ${lacking} too, with the truncation, levels and times of ${one.cube.name}`,
  );
}

function transform(
  sources: readonly Placed[],
  target: Target,
  parameters: SynthesisParameters,
): Cube {
  const inputs = sources.map(({ cube, dimensions }) =>
    withTrailingAxes(
      (parameters.wind ? convertUnits(cube, "s-1") : cube).data,
      axesOf(cube.dimensions, dimensions),
    ),
  );
  const leading = inputs[0].shape.slice(0, -1);
  const data = fromOperation(synthesisOperation, parameters, {
    inputs,
    dtype: inputs[0].dtype,
    shape: [...leading, ...gridShape(target.grid)],
    chunks: leading.map(() => 1),
  });
  const cube = onDomain(sources[0], { data, domain: target.domain() });
  // The error of a packed coefficient says nothing of the error at a point.
  return cube.with({
    origin: cube.origin && { ...cube.origin, packingError: undefined, hints: undefined },
  });
}

function checkTruncation({ k }: SpectralGrid): void {
  if (k < MAX_DEGREE) return;
  throw new GribError("limit", `the truncation ${k} is past the limit of ${MAX_DEGREE - 1}`);
}

/** The same cubes, with each spectral one summed on its target, lazily. */
export function synthesize(
  all: readonly Placed[],
  targetOf: (source: Placed) => Target,
  { winds, asScalars, onWarning }: RegridOptions,
): Placed[] {
  if (winds && !all.some(({ cube, grid }) => grid.kind === "spectral" && roleOf(cube) >= 0)) {
    throw new GribError("not-found", "winds need spectral vorticity and divergence (vo and d)");
  }
  return all.map((placed) => {
    const { grid: source, cube } = placed;
    if (source.kind !== "spectral") return placed;
    checkTruncation(source);
    const target = targetOf(placed);
    const { grid } = target;
    if (!hasEvenRows(grid))
      throw new GribError("unsupported", "harmonics are summed along parallels only");
    const where = { grid, dimensions: target.domain().dimensions };
    const pair = winds && windPair(placed, all);
    if (pair) {
      const wind = {
        axis: roleOf(cube) === 0 ? 0 : 1,
        radius: DEFAULT_EARTH.semiMajorAxis,
      } as const;
      const result = transform(pair, target, { source, target: grid, overCosine: true, wind });
      return {
        ...where,
        cube: withoutIdentity(result, {
          ...WINDS[wind.axis],
          units: "m s-1",
          codes: withoutParameter(result.codes),
        }),
      };
    }
    const overCosine =
      !asScalars && scalesSpectralWinds(cube) && /wind$/.test(componentOf(cube)?.family ?? "");
    if (overCosine) {
      const message = `${cube.name} was divided by the cosine of latitude, which ECMWF's spectral winds include`;
      onWarning?.({ code: "spectral-wind", severity: "note", message });
    }
    return { ...where, cube: transform([placed], target, { source, target: grid, overCosine }) };
  });
}
